package org.varlab.internal.sheet;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/** The one way from any container to grids of cells. */
public final class Sheets {
  private Sheets() {}

  /** Every grid in a file: one for text, and each visible worksheet of a workbook. */
  public static List<Sheet> in(Path file, Consumer<String> notices) {
    return in(Source.of(file), notices);
  }

  /** Every grid in bytes that were already read. */
  public static List<Sheet> in(Source source, Consumer<String> notices) {
    if (source.isOldOffice()) {
      return OldWorkbook.read(source);
    }
    return source.isZip()
        ? Workbook.read(source, notices)
        : List.of(DelimitedText.read(source.fileName(), source.text(notices)));
  }

  /** The grid in text that was typed or pasted, which messages call by {@code name}. */
  public static Sheet ofText(String name, String text) {
    return in(new Source(name, text.getBytes(UTF_8)), notice -> {}).get(0);
  }
}
