/** The solvers of radial feeders, and the trees that they work on. */
@NullMarked
package org.varlab.internal.radial;

import org.jspecify.annotations.NullMarked;
