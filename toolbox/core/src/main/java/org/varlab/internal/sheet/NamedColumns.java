package org.varlab.internal.sheet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Where the wanted columns stand in a sheet: below any titles, and with any row of units. */
public final class NamedColumns {
  private static final int ROWS_SEARCHED = 100;
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "([\\p{L}\\p{Sc}]{1,4})? ?([-+]?[\\d.,]{1,30}) ?([\\p{L}\\p{Sc}%][\\p{L}./]{0,8})?");

  private record Found(int column, String unit) {}

  private final Sheet sheet;
  private final int first;
  private final int last;
  private final Map<ColumnName, List<Found>> found = new LinkedHashMap<>();
  private int score;

  private NamedColumns(
      Sheet sheet, int first, int last, Map<ColumnName, Map<String, String>> spellings) {
    this.sheet = sheet;
    this.first = first;
    this.last = last;
    for (int c = 0; c < width(); c++) {
      String whole = ColumnName.squash(text(c));
      String upper = ColumnName.squash(sheet.rows().get(first).text(c));
      String lower = ColumnName.squash(sheet.rows().get(last).text(c));
      for (var entry : spellings.entrySet()) {
        ColumnName heading = entry.getKey();
        Map<String, String> known = entry.getValue();
        String unit = known.getOrDefault(whole, known.get(lower));
        if (unit == null && heading.units().isEmpty()) {
          unit = known.get(upper);
        }
        if (unit != null) {
          found.computeIfAbsent(heading, h -> new ArrayList<>()).add(new Found(c, unit));
        }
        score += unit != null ? 2 : heading.afterName(text(c)) != null ? 1 : 0;
      }
    }
  }

  /** The row, or pair of rows, that names most of the columns; null if none names a few. */
  public static @Nullable NamedColumns find(Sheet sheet, List<ColumnName> headings) {
    Map<ColumnName, Map<String, String>> spellings = new HashMap<>();
    headings.forEach(heading -> spellings.put(heading, heading.spellings()));
    List<Row> rows = sheet.rows();
    NamedColumns best = null;
    for (int last = 0; last < Math.min(rows.size(), ROWS_SEARCHED); last++) {
      if (best != null && rows.get(last).hasNumber() && best.found.size() > 1) {
        break;
      }
      for (int first = last; first >= Math.max(0, last - 1); first--) {
        if (first == last || !rows.get(last).hasNumber()) {
          NamedColumns header = new NamedColumns(sheet, first, last, spellings);
          best = best == null || header.score > best.score ? header : best;
        }
      }
    }
    return best != null && best.score >= Math.min(headings.size(), 4) ? best : null;
  }

  /** The header of the one sheet that has these columns. */
  public static NamedColumns only(
      List<Sheet> sheets, List<ColumnName> headings, String fileName, String wanted) {
    Sheet sheet = Sheet.only(sheets, s -> find(s, headings) != null, fileName, wanted);
    return Objects.requireNonNull(find(sheet, headings));
  }

  /** One array for each row of a file, with a value for each column, times its unit's factor. */
  public static List<double[]> read(Path file, List<ColumnName> wanted) {
    Source source = Source.of(file);
    NamedColumns header =
        NamedColumns.only(
            Sheets.in(source, System.err::println),
            wanted,
            source.fileName(),
            "table with the columns "
                + String.join(", ", wanted.stream().map(ColumnName::name).toList()));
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

  public Sheet sheet() {
    return sheet;
  }

  public int rowNumber() {
    return sheet.rows().get(first).number();
  }

  /** Adds a fault unless exactly one column has this heading. */
  public void require(ColumnName heading, Faults faults) {
    List<Found> columns = found.getOrDefault(heading, List.of());
    if (columns.size() > 1) {
      List<String> texts = columns.stream().map(f -> Faults.quote(text(f.column()))).toList();
      faults.add(
          rowNumber(),
          String.join(" and ", texts) + " each give " + heading.name() + "; keep one.");
    } else if (columns.isEmpty()) {
      faults.add(rowNumber(), whyMissing(heading));
    }
  }

  private String whyMissing(ColumnName heading) {
    List<String> units = heading.units();
    String example = heading.name() + (units.isEmpty() ? "" : " (" + units.get(0) + ")");
    for (int c = 0; c < width() && !units.isEmpty(); c++) {
      String unit = isUsed(c) ? null : heading.afterName(text(c));
      if (unit != null) {
        return Faults.quote(text(c))
            + (unit.isEmpty() ? " has no unit" : " has a unit that is not read")
            + "; use one of "
            + String.join(", ", units)
            + ", as in \""
            + example
            + "\".";
      }
    }
    return "there is no column such as \"" + example + "\".";
  }

  public boolean has(ColumnName heading) {
    return found.containsKey(heading);
  }

  public int column(ColumnName heading) {
    return has(heading) ? at(heading).column() : -1;
  }

  public String unit(ColumnName heading) {
    return at(heading).unit();
  }

  /** A cell's value times its unit's factor, or NaN and a fault. */
  public double number(Row row, ColumnName heading, Faults faults) {
    int column = column(heading);
    Cell cell = withoutUnit(row.cell(column), unit(heading));
    return sheet.number(row, cell, Faults.quote(text(column)), faults)
        * heading.factor(unit(heading));
  }

  /** A cell may repeat its column's unit, as in "140 kvar" or "€2900". */
  private static Cell withoutUnit(Cell cell, String unit) {
    Matcher parts = WITH_UNIT.matcher(cell.text());
    boolean repeats =
        parts.matches()
            && !cell.isNumber()
            && !unit.isEmpty()
            && ColumnName.squash(
                    Objects.toString(parts.group(1), "") + Objects.toString(parts.group(3), ""))
                .equals(ColumnName.squash(unit));
    return repeats ? Cell.of(parts.group(2)) : cell;
  }

  /** The rows below, without comments, footnotes, totals and repeats of the header. */
  public List<Row> data(Faults faults) {
    List<Row> data = new ArrayList<>();
    int width = width();
    for (Row row : sheet.rows().subList(last + 1, sheet.rows().size())) {
      if (isRemark(row)) {
        continue;
      }
      if (row.cells().stream().skip(width).anyMatch(cell -> !cell.isEmpty())) {
        faults.add(
            row.number(),
            "it has more cells than the header. Put a cell that holds the separator in quotes.");
      } else {
        data.add(row);
      }
    }
    if (data.isEmpty()) {
      faults.add(rowNumber(), "no row of numbers follows this header.");
    }
    return data;
  }

  private boolean isRemark(Row row) {
    long wanted = found.keySet().stream().filter(h -> !row.cell(column(h)).isEmpty()).count();
    return (row.start().startsWith("#") && !isNamedWithHash(row, wanted))
        || (wanted < found.size() && (!row.hasNumber() || row.isTotal()))
        || found.keySet().stream().allMatch(h -> repeatsUnit(row, h))
        || row.cells().equals(sheet.rows().get(first).cells())
        || row.cells().equals(sheet.rows().get(last).cells());
  }

  private boolean repeatsUnit(Row row, ColumnName heading) {
    String text = ColumnName.squash(row.text(column(heading)));
    return text.isEmpty() || text.equals(ColumnName.squash(unit(heading)));
  }

  /** A whole row whose name, such as "#2 bank", stands in a column that is not read. */
  private boolean isNamedWithHash(Row row, long wanted) {
    return wanted == found.size()
        && row.start().matches("#\\S.*")
        && found.keySet().stream().noneMatch(h -> row.text(column(h)).matches("#[^A-Z].*"));
  }

  private boolean isUsed(int column) {
    return found.values().stream().flatMap(List::stream).anyMatch(f -> f.column() == column);
  }

  private Found at(ColumnName heading) {
    return Objects.requireNonNull(found.get(heading)).get(0);
  }

  private int width() {
    return Math.max(sheet.rows().get(first).cells().size(), sheet.rows().get(last).cells().size());
  }

  private String text(int column) {
    String upper = sheet.rows().get(first).text(column);
    return first == last ? upper : (upper + " " + sheet.rows().get(last).text(column)).strip();
  }
}
