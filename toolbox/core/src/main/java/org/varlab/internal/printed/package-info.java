/** Tables of solutions as papers print them, read as far as that is possible with no network. */
@NullMarked
package org.varlab.internal.printed;

import org.jspecify.annotations.NullMarked;
