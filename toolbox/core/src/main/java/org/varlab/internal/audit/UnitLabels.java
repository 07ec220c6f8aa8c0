package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.economic.EconomicDispatch;
import org.varlab.internal.printed.PrintedCells;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.TableReader;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;

/** Rewrites the labels of economic dispatch papers, such as G1 and TL, for the table reader. */
public final class UnitLabels {
  private static final String UNIT = "(?:units?|gen|generators?)\\.?(?: ?(?:no\\.?|number|#))?";
  private static final Pattern FIRST =
      Pattern.compile("(?i)(?<!\\p{L})P[ _{$]*(?:g|gen)?[ _{]*1(?![\\d.])");

  private UnitLabels() {}

  /** The table of a text file, or of the one sheet of a workbook that has outputs. */
  public static PrintedTable read(
      EconomicDispatch problem, Source source, Consumer<String> notices) {
    if (!source.isZip() && !source.isOldOffice()) {
      return read(problem, source.fileName(), source.text(notices));
    }
    Sheet sheet =
        Sheet.only(
            Sheets.in(source, notices),
            each -> FIRST.matcher(relabelled(problem, text(each))).find(),
            source.fileName(),
            "table of outputs P1, P2 and so on");
    return read(problem, sheet.name(), text(sheet));
  }

  public static PrintedTable read(EconomicDispatch problem, String name, String text) {
    List<List<String>> cells = new ArrayList<>();
    // A long table has further panels beside the first, each with its column of unit numbers.
    Set<Integer> numbered = new HashSet<>();
    for (List<String> printed : PrintedCells.of(name, relabelled(problem, text))) {
      List<String> row = new ArrayList<>(printed);
      for (int c = 0; c < row.size(); c++) {
        if (row.get(c).matches("(?i)" + UNIT)) {
          numbered.add(c);
        } else if (numbered.contains(c) && row.get(c).matches("\\d+")) {
          row.set(c, "P" + row.get(c));
        }
      }
      cells.add(row);
    }
    if (cells.stream()
        .flatMap(List::stream)
        .noneMatch(cell -> cell.matches("(?is).*(?<!\\p{L})P\\D{0,12}\\d.*"))) {
      throw new BadInputException(
          name
              + " holds no dispatch. It needs an output for each unit, with names such as P1, G1 or Unit 1.");
    }
    return TableReader.read(name, cells);
  }

  private static String text(Sheet sheet) {
    return String.join(
        "\n",
        sheet.rows().stream()
            .map(row -> String.join("\t", row.cells().stream().map(Sheet.Cell::text).toList()))
            .toList());
  }

  private static String relabelled(EconomicDispatch problem, String given) {
    String text =
        Pattern.compile("(?im)^\\W*" + UNIT + "\\W+1\\W+2(?:[^\\w\\n]+\\d+(?![.\\d]))*")
            .matcher(given)
            .replaceAll(
                header ->
                    Matcher.quoteReplacement(
                        header
                            .group()
                            .replaceAll("\\d+", "P$0")
                            .replaceFirst("(?i)" + UNIT, "Method")))
            .replaceAll(
                "(?i)(?<![\\p{L}\\d-])(?:[gu]|" + UNIT + ")[ _]?(\\d+)(?![\\d.]|\\p{L})", "P$1")
            .replaceAll("\\b(?:TL|TPL)\\b", "Loss")
            .replaceAll("\\b(?:TC|TFC|TGC|F_?T|C_?T)\\b", "Cost")
            .replaceAll("(?i)\\bPg?i?[ _,^]?(min|max)\\b", "$1")
            .replaceAll("\\bEC\\b(?! ?\\(\\$)", "Emission");
    if (problem.units().stream().allMatch(unit -> unit.emission().unit().matches("(lb/h)?"))) {
      text = text.replaceAll("(?i)\\(?\\blbs? ?/ ?hr?\\b\\)?", "");
    }
    boolean unlabelled = !FIRST.matcher(text).find();
    for (int k = 1; unlabelled && k <= problem.units().size(); k++) {
      String own = Pattern.quote(problem.units().get(k - 1).name());
      text = text.replaceAll("(?im)^([| ]*)(?:" + k + "|" + own + ")(?=[\\s,;|&])", "$1P" + k);
    }
    return text;
  }
}
