/** Reactive dispatch, regulator and capacitor placement, and the named benchmarks. */
@NullMarked
package org.varlab.problem;

import org.jspecify.annotations.NullMarked;
