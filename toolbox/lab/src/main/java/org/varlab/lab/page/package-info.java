/** Self-contained HTML pages of executed notebooks. */
@NullMarked
package org.varlab.lab.page;

import org.jspecify.annotations.NullMarked;
