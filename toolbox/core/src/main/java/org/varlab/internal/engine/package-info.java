/** What the power flows need inside, and their tables. */
@NullMarked
package org.varlab.internal.engine;

import org.jspecify.annotations.NullMarked;
