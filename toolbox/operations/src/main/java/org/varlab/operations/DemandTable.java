package org.varlab.operations;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.NamedColumns;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;

/** Reads each hour's demand from a table with a row or a column for each hour. */
final class DemandTable {
  private static final ColumnName HOUR =
      ColumnName.of("hour", "hours", "hr", "h", "t", "time", "period", "hour (h)", "time (h)");
  private static final ColumnName DEMAND =
      ColumnName.of(
              "demand",
              "load",
              "pd",
              "pl",
              "pload",
              "p",
              "d",
              "load demand",
              "power demand",
              "system load",
              "total load",
              "power")
          .unit("MW", 1)
          .unit("kW", 1e-3)
          .unit("GW", 1e3)
          .unit("", 1);

  private DemandTable() {}

  static double[] read(Source source, Consumer<String> notices) {
    List<Sheet> sheets = Sheets.in(source, notices).stream().map(DemandTable::upright).toList();
    Sheet sheet =
        Sheet.only(
            sheets,
            one -> headerOf(one) != null,
            source.fileName(),
            "demand: a column such as \"demand (MW)\" with a row for each hour, or a plain list of numbers");
    NamedColumns header = Objects.requireNonNull(headerOf(sheet));
    Faults faults = sheet.faults();
    header.require(DEMAND, faults);
    faults.throwIfAny();
    List<Row> rows = header.data(faults).stream().filter(row -> !row.isTotal()).toList();
    double[] demand =
        rows.stream().mapToDouble(row -> header.number(row, DEMAND, faults)).toArray();
    for (int t = 1; t < rows.size() && header.has(HOUR); t++) {
      double step = hourOf(rows.get(t), header) - hourOf(rows.get(t - 1), header);
      // A clock starts again each day.
      if (Math.abs(step - 1) > 1e-6 && Math.abs(step + 23) > 1e-6) {
        faults.add(
            rows.get(t).number(),
            "it is not one hour after the row above. Give each hour one row, in order.");
      }
    }
    faults.throwIfAny();
    if (rows.stream().anyMatch(row -> row.filled() > (header.has(HOUR) ? 2 : 1))) {
      notices.accept(
          "%s: the demand is column %s, and each row is one hour. Other columns are not used."
              .formatted(source.fileName(), header.column(DEMAND) + 1));
    }
    return demand;
  }

  /** A count of hours or a time of day; NaN for any other label. */
  private static double hourOf(Row row, NamedColumns header) {
    Matcher time =
        Pattern.compile("(?:.*[ T])?(\\d{1,6}(?:\\.\\d+)?)(?::(\\d\\d)(?::00)?)?")
            .matcher(row.text(header.column(HOUR)));
    return time.matches()
        ? Double.parseDouble(time.group(1))
            + Double.parseDouble(Objects.toString(time.group(2), "0")) / 60
        : Double.NaN;
  }

  private static @Nullable NamedColumns headerOf(Sheet sheet) {
    NamedColumns header = NamedColumns.find(sheet, List.of(HOUR, DEMAND));
    return header != null && (header.has(DEMAND) || header.has(HOUR)) ? header : null;
  }

  /** The table with a row for each hour, and with headings if it is only numbers. */
  private static Sheet upright(Sheet sheet) {
    List<Row> rows = new ArrayList<>(sheet.rows());
    int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
    if (rows.size() < width && rows.stream().allMatch(Row::hasNumber)) {
      rows.clear();
      for (int c = 0; c < width; c++) {
        int column = c;
        rows.add(new Row(c + 1, sheet.rows().stream().map(row -> row.cell(column)).toList()));
      }
      width = sheet.rows().size();
    }
    if (width <= 2 && !rows.isEmpty() && rows.get(0).cells().stream().allMatch(Cell::isNumber)) {
      rows.add(0, new Row(0, Stream.of("hour", "demand").skip(2 - width).map(Cell::of).toList()));
    }
    return new Sheet(sheet.name(), rows);
  }
}
