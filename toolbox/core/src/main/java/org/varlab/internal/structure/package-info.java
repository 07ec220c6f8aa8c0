/** What a problem can tell a method beyond its values, through {@code Problem.structure}. */
@NullMarked
package org.varlab.internal.structure;

import org.jspecify.annotations.NullMarked;
