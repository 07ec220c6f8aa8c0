/** Thermal units, and their economic dispatch without a network. */
@NullMarked
package org.varlab.economic;

import org.jspecify.annotations.NullMarked;
