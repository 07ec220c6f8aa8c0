package org.varlab.lab.marking;

import java.nio.file.Path;
import java.text.Normalizer;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.varlab.internal.sheet.DelimitedText;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;

/** Reads a table of words, whose separator cannot be told from its numbers. */
final class ListFile {
  private ListFile() {}

  /** The rows of a text file, or of a workbook's first sheet. */
  static List<Row> rows(Path file, Consumer<String> notices) {
    Source source = Source.of(file);
    if (source.isZip() || source.isOldOffice()) {
      return Sheets.in(source, notices).stream().limit(1).flatMap(s -> s.rows().stream()).toList();
    }
    String text = source.text(notices);
    List<String> lines = text.replaceAll("\"[^\"]*+\"", "").lines().limit(20).toList();
    // A comma may stand in every name, but the separator stands in the headings too.
    char separator =
        Stream.of('\t', ';', '|', ',')
            .max(
                Comparator.comparingLong(
                    (Character c) -> lines.stream().filter(line -> line.indexOf(c) >= 0).count()))
            .orElseThrow();
    return DelimitedText.read(source.fileName(), text, separator).rows();
  }

  /** The column of a heading, in any spelling, or -1. */
  static int column(Row headings, String heading) {
    return headings.texts().stream().map(ListFile::letters).toList().indexOf(letters(heading));
  }

  /** A name or a heading as small letters and digits alone. */
  static String letters(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKC)
        .toLowerCase(Locale.ROOT)
        .replaceAll("[^\\p{L}\\p{M}\\p{N}]", "");
  }
}
