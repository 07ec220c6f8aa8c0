package org.varlab.internal.sheet;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.sheet.Sheet.Row;

/** Where the wanted columns stand in a sheet: below any titles, and with any row of units. */
public final class NamedColumns {
  private static final int ROWS_SEARCHED = 100;

  private record Found(int column, String unit) {}

  private final Sheet sheet;
  private final Header header;
  private final Map<ColumnName, List<Found>> found = new LinkedHashMap<>();
  private int score;

  private NamedColumns(Sheet sheet, Header header, Map<ColumnName, Map<String, String>> spellings) {
    this.sheet = sheet;
    this.header = header;
    for (int c = 0; c < header.width(); c++) {
      List<String> texts = header.spellings(c).stream().map(ColumnName::squash).toList();
      for (var entry : spellings.entrySet()) {
        ColumnName heading = entry.getKey();
        String upper =
            heading.units().isEmpty()
                ? entry.getValue().get(ColumnName.squash(header.text(c, 0, 1)))
                : null;
        String unit =
            texts.stream()
                .map(entry.getValue()::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(upper);
        if (unit != null) {
          found
              .computeIfAbsent(heading, h -> new ArrayList<>())
              .add(new Found(c, unit.isEmpty() ? unitBelow(c, heading) : unit));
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
      boolean alone = rows.get(last).hasNumber();
      Header header =
          Header.best(
              rows,
              IntStream.of(last),
              Row::texts,
              some ->
                  some.rows().size() > (alone ? 1 : 2)
                      ? 0
                      : new NamedColumns(sheet, some, spellings).score);
      NamedColumns named = header == null ? null : new NamedColumns(sheet, header, spellings);
      best = named != null && (best == null || named.score > best.score) ? named : best;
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
    return sheet.rows().get(header.first()).number();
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
    for (int c = 0; c < header.width() && !units.isEmpty(); c++) {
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

  /** The unit in the heading; failing that, the first of its units that a cell below names. */
  public String unit(ColumnName heading) {
    return at(heading).unit();
  }

  /** A cell's value times its unit's factor, or NaN and a fault. */
  public double number(Row row, ColumnName heading, Faults faults) {
    int column = column(heading);
    Amount amount = Amount.of(row.cell(column));
    String unit = unit(heading);
    String what = Faults.quote(text(column));
    // A cell may repeat its column's unit, as in "140 kvar", or its start, as "$5" does $/MWh.
    boolean repeats =
        !row.cell(column).hasPercentFormat()
            && Stream.of(unit, unit.replaceFirst("/.*", ""))
                .map(ColumnName::squash)
                .anyMatch(ColumnName.squash(amount.unit())::equals);
    return heading.factor(unit)
        * (repeats
            ? sheet.number(row, amount, what, faults)
            : sheet.number(row, row.cell(column), what, faults));
  }

  /** The rows below, without comments, footnotes, totals and repeats of the header. */
  public List<Row> data(Faults faults) {
    List<Row> data = new ArrayList<>();
    int width = header.width();
    for (Row row : sheet.rows().subList(header.last() + 1, sheet.rows().size())) {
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
        || header.rows().contains(row.texts());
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

  private String text(int column) {
    return header.text(column);
  }

  private String unitBelow(int column, ColumnName heading) {
    return sheet.rows().stream()
        .skip(header.last() + 1L)
        .limit(ROWS_SEARCHED)
        .filter(row -> !row.cell(column).hasPercentFormat())
        .map(row -> ColumnName.squash(Amount.of(row.cell(column)).unit()))
        .flatMap(
            own -> heading.units().stream().filter(unit -> ColumnName.squash(unit).equals(own)))
        .findFirst()
        .orElse("");
  }
}
