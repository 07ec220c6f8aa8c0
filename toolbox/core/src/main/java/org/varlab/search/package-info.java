/** Problems, optimisers and dominance, with no electricity in them. */
@NullMarked
package org.varlab.search;

import org.jspecify.annotations.NullMarked;
