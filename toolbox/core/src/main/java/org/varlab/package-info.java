/** What every package shares: the version, and the exception for bad input. */
@NullMarked
package org.varlab;

import org.jspecify.annotations.NullMarked;
