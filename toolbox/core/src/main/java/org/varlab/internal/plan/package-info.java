/** Plans for radial feeders: their encoding, their evaluator and the search that suits them. */
@NullMarked
package org.varlab.internal.plan;

import org.jspecify.annotations.NullMarked;
