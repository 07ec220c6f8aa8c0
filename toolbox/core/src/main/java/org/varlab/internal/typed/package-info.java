/**
 * Networks that people type as tables: finding them, naming their columns, settling their units.
 */
@NullMarked
package org.varlab.internal.typed;

import org.jspecify.annotations.NullMarked;
