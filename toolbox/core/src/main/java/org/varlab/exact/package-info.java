/** How good an answer can be: local optima, reference fronts and lower bounds. */
@NullMarked
package org.varlab.exact;

import org.jspecify.annotations.NullMarked;
