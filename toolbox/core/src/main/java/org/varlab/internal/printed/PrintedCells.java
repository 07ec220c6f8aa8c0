package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;

/** The cells of a printed table, from a file or from what was copied out of a PDF or a page. */
public final class PrintedCells {
  private static final List<String> SEPARATORS = List.of("\t", "|", ";", ",");

  private static final Pattern NOT_DECIMAL_COMMAS =
      Pattern.compile("\\D,|,\\D|\\d\\.\\d|[\\p{L}]\\d+,");

  private PrintedCells() {}

  /** The cells of a text file, or of the one sheet of a workbook that holds such a table. */
  public static List<List<String>> in(Source source, Consumer<String> notices) {
    if (!source.isZip() && !source.isOldOffice() && !source.isMatFile()) {
      return of(source.fileName(), source.text(notices));
    }
    List<Sheet> sheets = Sheets.in(source, notices);
    return rows(
        sheets.size() == 1
            ? sheets.get(0)
            : Sheet.only(
                sheets,
                sheet -> TurnedGrid.of(rows(sheet, 0)).weight() >= 3,
                source.fileName(),
                "table of controls"),
        0);
  }

  /** Splits text in the way that finds most names and numbers: lists in cells mislead a count. */
  public static List<List<String>> of(String name, String pasted) {
    String text = withoutMarkup(pasted.replace("\r\n", "\n").replace('\r', '\n'));
    if (text.startsWith("sep=")) {
      return rows(Sheets.ofText(name, text), 0).stream()
          .map(row -> !row.isEmpty() && row.get(0).startsWith("sep=") ? List.<String>of() : row)
          .toList();
    }
    List<List<String>> best = List.of();
    BadInputException refusal = null;
    int highest = 0;
    boolean bySemicolons = false;
    for (String separator : SEPARATORS) {
      // Where every comma stands between digits and no point does, commas are decimal marks.
      long lines = text.lines().filter(line -> line.contains(separator)).count();
      boolean decimal = separator.equals(",") && !NOT_DECIMAL_COMMAS.matcher(text).find();
      try {
        List<List<String>> cells =
            lines == 0 || decimal
                ? List.of()
                : rows(
                    Sheets.ofText(
                        name,
                        "sep="
                            + separator
                            + "\n"
                            + (separator.equals("\t") ? BrokenLines.withCellsJoined(text) : text)),
                    1);
        int score = score(cells);
        // Semicolons within a list split a few rows unevenly, where commas split them all alike.
        List<Integer> widths = cells.stream().map(List::size).filter(size -> size > 1).toList();
        boolean evener =
            separator.equals(",")
                && bySemicolons
                && score > 0
                && Set.copyOf(widths).size() == 1
                && widths.size() > best.stream().filter(row -> row.size() > 1).count();
        if (score > highest || evener) {
          bySemicolons = separator.equals(";");
          best = cells;
          highest = score;
        }
      } catch (BadInputException e) {
        refusal = e;
      }
    }
    List<List<String>> spaced = SpacedText.split(text);
    boolean delimited =
        10 * best.stream().filter(row -> row.size() > 1).count()
            >= 7 * text.lines().filter(line -> line.matches(".*\\d.*")).count();
    if (score(spaced) > (delimited ? 2 * highest : highest)) {
      return spaced;
    }
    if (highest == 0 && refusal != null) {
      throw refusal;
    }
    return best;
  }

  /** The source of a table in HTML or LaTeX, with tabs between its cells. */
  private static String withoutMarkup(String text) {
    if (text.contains("</tr>")) {
      return text.replaceAll("\\s+", " ")
          .replaceAll("<t[dh][^>]*colspan=\"?2[^>]*>(.*?)</t[dh]>", "$1\t\t")
          .replaceAll("</t[dh]>", "\t")
          .replaceAll("</(tr|caption)>", "\n")
          .replaceAll("<br ?/?>|&nbsp;", " ")
          .replaceAll("&(minus|ndash|mdash);", "-")
          .replaceAll("<[^>]*>", "")
          .replace("&amp;", "&");
    }
    if (text.contains("\\\\") && text.contains("&")) {
      return text.replaceAll(
              "\\\\(begin|end|cline|cmidrule|label|centering)\\b.*|\\\\(hline|[a-z]+rule)", "")
          .replaceAll(
              "\\\\multi(?:column|row)\\{1?\\}\\{[^}]*\\}|\\\\multirow\\{\\d+\\}\\{[^}]*\\}", "")
          .replaceAll("\\\\multicolumn\\{2\\}\\{[^}]*\\}(\\{[^&\\n]*\\})", "$1 &")
          .replaceAll("\\\\\\\\[ \\t]*\n?", "\n")
          .replaceAll("\\\\textbf\\{([^{}]*)\\}", "$1")
          .replace('\t', ' ')
          .replaceAll("(?<!\\\\)&", "\t");
    }
    return text;
  }

  private static int score(List<List<String>> cells) {
    int weight = TurnedGrid.of(cells).weight();
    long numbers =
        cells.stream()
            .filter(row -> row.size() > 1)
            .flatMap(List::stream)
            .filter(PrintedNumbers::isData)
            .count();
    return weight == 0 ? 0 : 2 * weight + (int) numbers;
  }

  /** With an empty row for each that the sheet left out, so that messages count as editors do. */
  private static List<List<String>> rows(Sheet sheet, int skipped) {
    List<List<String>> rows = new ArrayList<>();
    for (Sheet.Row row : sheet.rows()) {
      if (row.number() > skipped) {
        while (rows.size() < row.number() - skipped - 1) {
          rows.add(List.of());
        }
        rows.add(row.cells().stream().map(Sheet.Cell::text).toList());
      }
    }
    return rows;
  }
}
