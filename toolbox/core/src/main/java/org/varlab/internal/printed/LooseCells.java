package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/**
 * Gives names to cells that have none of their own beside them, so that they read like any others.
 */
final class LooseCells {
  private static final Pattern PAIR =
      Pattern.compile(
          "(\\p{L}[^=,;]{0,30}?) ?= ?([-−+]?\\d+(?:\\.\\d+)?(?:[eE][-+]?\\d+)?(?: ?(?i:[km](?:w|var?)|p\\.u\\.|pu)(?![\\p{L}\\d]))?)");
  private static final Pattern SITED =
      Pattern.compile("(?i)([PQS]?)[_ ]?(DG|C|cap)[_ ]?\\(?(\\d{1,9})\\)?");
  private static final String LIST =
      "(?i)\\W*s?\\d{1,4}((\\s*[-–,;]\\s*|\\s+)s?\\d{1,4}){2,200}\\W*";

  private LooseCells() {}

  /** A row for each name in cells such as "PDG65 = 724.6"; nothing if there are no such cells. */
  static List<List<String>> ofPairs(List<List<String>> rows) {
    List<String> header = rows.stream().filter(row -> row.size() > 1).findFirst().orElse(List.of());
    if (rows.stream().flatMap(List::stream).filter(LooseCells::isPairs).count() < 2
        && rows.stream()
            .flatMap(List::stream)
            .noneMatch(cell -> isPairs(cell) && PAIR.matcher(cell).results().count() > 1)) {
      return List.of();
    }
    if (rows.stream().flatMap(List::stream).allMatch(cell -> cell.isBlank() || isPairs(cell))) {
      return spread(
          List.of(List.of(String.join("; ", rows.stream().flatMap(List::stream).toList()))));
    }
    boolean across =
        header.stream()
            .skip(1)
            .anyMatch(cell -> Label.of(cell).kind().isClaim() || Label.of(cell).kind().isSizes());
    return spread(across ? turned(rows.subList(rows.indexOf(header), rows.size())) : rows);
  }

  /** A name such as "w = 0.5" is a solution's, and no control or claim. */
  private static boolean isPairs(String cell) {
    return cell.contains("=")
        && cell.length() < 10_000
        && PAIR.matcher(Spelling.tidy(cell).replace('\n', ' ')).replaceAll("").matches("[\\s,;.]*")
        && PAIR.matcher(Spelling.tidy(cell))
            .results()
            .anyMatch(
                pair ->
                    Label.of(pair.group(1)).kind().weight() > 0
                        && Label.of(pair.group(1)).kind() != Label.Kind.POWER_FACTOR);
  }

  private static List<List<String>> spread(List<List<String>> rows) {
    int shift = rows.stream().anyMatch(row -> !row.isEmpty() && isPairs(row.get(0))) ? 1 : 0;
    int width = shift + rows.stream().mapToInt(List::size).max().orElse(0);
    // DG1, DG2 and so on count devices; other numbers are their buses.
    List<String> sites =
        rows.stream()
            .flatMap(List::stream)
            .flatMap(cell -> SITED.matcher(Spelling.tidy(cell)).results())
            .filter(name -> name.group(2).equalsIgnoreCase("DG"))
            .map(name -> name.group(3))
            .toList();
    boolean sited = !sites.isEmpty() && !sites.contains("1");
    List<List<String>> spread = new ArrayList<>();
    Map<String, List<String>> byName = new HashMap<>();
    for (List<String> row : rows) {
      List<String> rest = new ArrayList<>(Collections.nCopies(shift, ""));
      row.forEach(cell -> rest.add(isPairs(cell) ? "" : cell));
      if (rest.stream()
          .skip(row.stream().anyMatch(LooseCells::isPairs) ? 1 : 0)
          .anyMatch(cell -> !Spelling.isBlank(cell))) {
        spread.add(rest);
      }
      Unit unit = rest.isEmpty() ? Unit.NONE : Unit.in(rest.get(0));
      for (int c = 0; c < row.size(); c++) {
        for (MatchResult pair :
            PAIR.matcher(isPairs(row.get(c)) ? Spelling.tidy(row.get(c)).replace('\n', ';') : "")
                .results()
                .toList()) {
          String name = name(pair.group(1).strip(), sited, unit);
          List<String> own = byName.get(name);
          if (own == null || !own.get(c + shift).isEmpty()) {
            own = new ArrayList<>(Collections.nCopies(width, ""));
            own.set(0, name);
            byName.put(name, own);
            spread.add(own);
          }
          own.set(c + shift, pair.group(2));
        }
      }
    }
    return spread;
  }

  private static String name(String printed, boolean sited, Unit unit) {
    Matcher device = SITED.matcher(printed);
    String name =
        sited && device.matches()
            ? (device.group(2).equalsIgnoreCase("DG") ? device.group(1) + "DG" : "Capacitor")
                + " size at bus "
                + device.group(3)
            : printed;
    boolean fits =
        printed.matches("(?i)[qc].*")
            ? unit.isReactive()
            : unit.isActive() && printed.matches("(?i)(p|dg).*");
    return fits ? name + " (" + unit + ")" : name;
  }

  /**
   * Renames, in place, the one unknown heading over lists of whole numbers as that of open lines.
   */
  static void nameOpenLines(List<List<String>> rows) {
    int top = (int) rows.stream().takeWhile(row -> row.size() < 2).count();
    List<List<String>> body = rows.subList(top, rows.size());
    if (body.stream().flatMap(List::stream).noneMatch(cell -> cell.matches(LIST))
        || body.stream()
            .flatMap(List::stream)
            .map(cell -> Label.of(cell).kind())
            .anyMatch(kind -> kind == Label.Kind.OPEN_LINES || kind.isSetting())) {
      return;
    }
    List<int[]> headings = new ArrayList<>();
    List<List<String>> columns = turned(body);
    IntStream.range(0, columns.size())
        .filter(c -> headsLists(columns.get(c)))
        .forEach(c -> headings.add(new int[] {0, c}));
    IntStream.range(1, body.size())
        .filter(r -> headsLists(body.get(r)))
        .forEach(r -> headings.add(new int[] {r, 0}));
    // With one solution, its name heads the lists too; the quantities are where a claim is named.
    boolean across =
        body.get(0).stream().skip(1).anyMatch(cell -> Label.of(cell).kind().weight() > 0);
    headings.removeIf(at -> across != (at[0] == 0));
    if (headings.size() == 1) {
      int[] at = headings.get(0);
      List<String> row = new ArrayList<>(body.get(at[0]));
      row.set(at[1], row.get(at[1]) + PrintedTable.GUESSED_OPEN);
      body.set(at[0], row);
    }
  }

  private static boolean headsLists(List<String> cells) {
    List<String> filled = cells.stream().skip(1).filter(cell -> !Spelling.isBlank(cell)).toList();
    return !filled.isEmpty()
        && !cells.get(0).isEmpty()
        && !Label.of(cells.get(0)).kind().isKnown()
        && filled.stream().allMatch(cell -> cell.matches(LIST));
  }

  private static List<List<String>> turned(List<List<String>> rows) {
    return IntStream.range(0, rows.stream().mapToInt(List::size).max().orElse(0))
        .mapToObj(c -> rows.stream().map(row -> c < row.size() ? row.get(c) : "").toList())
        .toList();
  }
}
