/** The convex relaxations of a dispatch problem, from which its lower bounds are proven. */
@NullMarked
package org.varlab.internal.relaxation;

import org.jspecify.annotations.NullMarked;
