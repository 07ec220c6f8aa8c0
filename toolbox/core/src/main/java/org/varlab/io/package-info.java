/** File formats and named cases. */
@NullMarked
package org.varlab.io;

import org.jspecify.annotations.NullMarked;
