package org.varlab.study;

import java.util.ArrayList;
import java.util.List;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/** The tables of an audit that can be had one by one. */
final class AuditTables {

  private AuditTables() {}

  /** A solution that breaks a limit may well lie below the optimum. */
  static Table gaps(Audit audit) {
    List<String> header = new ArrayList<>(List.of("solution"));
    objectives(audit).forEach(name -> header.add(name + " (%)"));
    header.add("its claimed loss is");
    Rows table =
        new Rows(header).title("How far the actual values lie above each objective's optimum");
    for (Audit.Entry entry : audit.entries()) {
      List<Object> row = new ArrayList<>(List.of(entry.name()));
      objectives(audit).forEach(name -> row.add(Math.rint(1e4 * audit.gap(entry, name)) / 100));
      row.add(
          audit.claimsBelowBound(entry)
              ? "below the lower bound: not attainable under these limits"
              : "");
      table.add(row);
    }
    return table.withoutEmptyColumn("its claimed loss is");
  }

  private static List<String> objectives(Audit audit) {
    return List.copyOf(Maximised.shown(audit.entries().get(0).solution().objectives()).keySet());
  }
}
