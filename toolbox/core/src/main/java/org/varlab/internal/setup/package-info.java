/** The set-up of a network problem as data, which a result records. */
@NullMarked
package org.varlab.internal.setup;

import org.jspecify.annotations.NullMarked;
