package org.varlab.internal.sheet;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** A row of one of the tables about test systems, which are in data/systems. */
public record SystemRow(List<String> headings, List<String> cells) {
  /** The rows of the table of this name. */
  public static List<SystemRow> of(String table) {
    List<List<String>> lines =
        new String(Source.bundled("systems", table + ".tsv").bytes(), StandardCharsets.UTF_8)
            .lines()
            .map(line -> List.of(line.split("\t", -1)))
            .toList();
    return lines.stream().skip(1).map(cells -> new SystemRow(lines.get(0), cells)).toList();
  }

  public String text(String heading) {
    return cells.get(headings.indexOf(heading));
  }

  /** NaN for an empty cell. */
  public double number(String heading) {
    return text(heading).isEmpty() ? Double.NaN : Double.parseDouble(text(heading));
  }

  public int whole(String heading) {
    return Integer.parseInt(text(heading));
  }
}
