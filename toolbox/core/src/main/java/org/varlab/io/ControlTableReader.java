package org.varlab.io;

import java.util.List;
import org.varlab.internal.printed.PrintedCells;
import org.varlab.internal.printed.TableReader;
import org.varlab.internal.sheet.Source;

/** Makes a {@link ControlTable} of a file or of pasted text. */
final class ControlTableReader {
  private static final String PASTED = "The pasted table";

  private ControlTableReader() {}

  static ControlTable read(Source source) {
    return of(source.stem(), source.fileName(), PrintedCells.in(source, System.err::println));
  }

  static ControlTable parse(String pasted) {
    return of("the pasted table", PASTED, PrintedCells.of(PASTED, pasted));
  }

  private static ControlTable of(String name, String inMessages, List<List<String>> cells) {
    return new ControlTable(name, PrintedColumns.of(TableReader.read(inMessages, cells)), cells);
  }
}
