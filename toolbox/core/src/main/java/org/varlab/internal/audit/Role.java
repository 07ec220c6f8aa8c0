package org.varlab.internal.audit;

import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.sheet.Unit;

/**
 * What one line of a table means on a problem.
 *
 * @param name the control's or the claim's name; for a line that is not used, a clause on why
 * @param unit the unit in which its figures are read
 * @param factor what brings them to the problem's unit
 */
record Role(Line line, Use use, String name, Unit unit, double factor) {
  enum Use {
    CONTROL,
    CLAIM,
    /** A claim of each solution's own objective. */
    OWN_CLAIM,
    PLAN,
    SHOWN,
    /** Not understood, and not like a control. */
    UNKNOWN,
    /** Perhaps a control, so no verdict can be given. */
    UNPLACED
  }

  static Role of(Line line, Use use, String name) {
    return new Role(line, use, name, Unit.NONE, 1);
  }

  Role in(Unit other, double otherFactor) {
    return new Role(line, use, name, other, otherFactor);
  }
}
