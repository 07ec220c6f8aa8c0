/** What the problems on a network share: named objectives and constraints. */
@NullMarked
package org.varlab.internal.model;

import org.jspecify.annotations.NullMarked;
