package org.varlab.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.varlab.io.Sheet.Row;

/**
 * Reads named columns of numbers from a CSV, TSV or xlsx file, as tolerantly as a feeder table.
 *
 * <pre>{@code
 * List<double[]> banks = NumberTable.read(file,
 *     Heading.of("Size").unit("kvar", 1e-3).unit("Mvar", 1),
 *     Heading.of("Price", "Cost").unit("EUR", 1));
 * }</pre>
 */
public final class NumberTable {
  private NumberTable() {}

  /** One array for each row, with a value for each heading, multiplied by its unit's factor. */
  public static List<double[]> read(Path file, Heading... headings) {
    Source source = Source.of(file);
    List<Heading> wanted = List.of(headings);
    Header header =
        Header.only(
            Sheet.allIn(source, System.err::println),
            wanted,
            source.fileName(),
            "table with the columns "
                + String.join(", ", wanted.stream().map(Heading::name).toList()));
    Faults faults = header.sheet().faults();
    wanted.forEach(heading -> header.require(heading, faults));
    faults.throwIfAny();
    List<double[]> rows = new ArrayList<>();
    for (Row row : header.data(faults)) {
      rows.add(wanted.stream().mapToDouble(h -> header.number(row, h, faults)).toArray());
    }
    faults.throwIfAny();
    return rows;
  }
}
