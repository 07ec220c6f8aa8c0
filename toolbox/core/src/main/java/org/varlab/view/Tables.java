package org.varlab.view;

import java.util.List;

/** VarLab's results as Tablesaw tables. Each shows inline when it ends a cell. */
public final class Tables {
  private Tables() {}

  /** An empty table with these columns, to which rows are added. */
  public static TableBuilder of(String... columns) {
    return new TableBuilder(List.of(columns));
  }
}
