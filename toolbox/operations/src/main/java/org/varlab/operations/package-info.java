/** What needs a native solver: linear models that you write yourself, and unit commitment. */
@NullMarked
package org.varlab.operations;

import org.jspecify.annotations.NullMarked;
