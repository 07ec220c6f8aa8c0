/** The commands of {@code varlab}. */
@NullMarked
package org.varlab.lab.cli;

import org.jspecify.annotations.NullMarked;
