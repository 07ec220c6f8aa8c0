/** Power flows and their indices. */
@NullMarked
package org.varlab.flow;

import org.jspecify.annotations.NullMarked;
