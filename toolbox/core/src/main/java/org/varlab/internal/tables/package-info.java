/** The labels and tables of solutions, which are the same wherever a solution is shown. */
@NullMarked
package org.varlab.internal.tables;

import org.jspecify.annotations.NullMarked;
