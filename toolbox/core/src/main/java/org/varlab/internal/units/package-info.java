/** Notices that a case was typed in kW or ohms, and converts it. */
@NullMarked
package org.varlab.internal.units;

import org.jspecify.annotations.NullMarked;
