/** The normalisations over which a choice is tried. */
@NullMarked
package org.varlab.internal.scales;

import org.jspecify.annotations.NullMarked;
