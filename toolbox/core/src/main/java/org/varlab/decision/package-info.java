/** Weights, fuzzy goals and compromises over any problem. */
@NullMarked
package org.varlab.decision;

import org.jspecify.annotations.NullMarked;
