/** Tablesaw tables and XChart plots of every result. */
@NullMarked
package org.varlab.view;

import org.jspecify.annotations.NullMarked;
