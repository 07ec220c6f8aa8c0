/** The immutable network, with units in its names. */
@NullMarked
package org.varlab.grid;

import org.jspecify.annotations.NullMarked;
