/** Formats that hold a whole case, and the cases that have names. */
@NullMarked
package org.varlab.internal.cases;

import org.jspecify.annotations.NullMarked;
