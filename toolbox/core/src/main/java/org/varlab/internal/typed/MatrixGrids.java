package org.varlab.internal.typed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.matlab.Matrix;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.matlab.Workspace.Literal;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** The matrices that were typed into a script, as grids under their comments, and its bases. */
final class MatrixGrids {
  private static final Pattern BASE_KV =
      Pattern.compile(
          "(base|b)?kv(b|base|ll|nom|n)?|(base[vu]|[vu](b|base|n|nom|ll))(kv)?|basevoltage(kv)?");
  private static final Pattern BASE_POWER =
      Pattern.compile("(base?|b)?[mk]va(b|base)?|(bases|s(b|base|n)|basepower)([mk]va)?");
  private static final Pattern BASE_IMPEDANCE = Pattern.compile("z(b|base)|basez");
  private static final int MOST_CELLS = 3_000_000;

  final List<Grid> grids = new ArrayList<>();

  /** The bases, as a title would state them. */
  final List<String> statements = new ArrayList<>();

  /** Why matrices that were typed could not be read. */
  final List<String> faults = new ArrayList<>();

  boolean hasBaseImpedance;

  private final String fileName;
  private final Workspace variables;
  private long cells;

  MatrixGrids(String fileName, Workspace variables) {
    this.fileName = fileName;
    this.variables = variables;
    Map<String, List<String>> vectors = new LinkedHashMap<>();
    variables
        .literals()
        .forEach(
            (name, literal) -> {
              Matrix typed = literal.value();
              Matrix value = variables.matrix(name);
              if (typed == null) {
                if (value == null
                    && !variables.whyUnknown(name).isEmpty()
                    && !Leftovers.isHarmless(name)) {
                  faults.add(fileName + ", " + variables.whyUnknown(name));
                }
              } else if (typed.size() == 1) {
                base(name, literal, typed);
              } else if (Math.min(typed.rows, typed.columns) == 1
                  && label(name).isKnown()
                  && label(name).field() != Field.SKIPPED
                  && (typed.columns == 1 || !name.matches("(?i).*(line|branch|load)s?"))) {
                vectors
                    .computeIfAbsent(
                        label(name).field().isOfALine() + " " + typed.size(),
                        key -> new ArrayList<>())
                    .add(name);
              } else if (typed.columns > 1
                  && (value == null ? !variables.whyUnknown(name).isEmpty() : value.size() > 1)) {
                matrix(name, literal, typed, value == null ? typed : value);
              }
            });
    vectors.values().forEach(this::vectors);
    hasBaseImpedance =
        variables.names().stream().anyMatch(name -> BASE_IMPEDANCE.matcher(bare(name)).matches());
  }

  private static String bare(String name) {
    return ColumnName.squash(name.substring(name.lastIndexOf('.') + 1));
  }

  private static ColumnLabel label(String name) {
    return ColumnLabel.of(name.substring(name.lastIndexOf('.') + 1));
  }

  /** A base's unit is in its name or its comment, or else in its size if that leaves no doubt. */
  private void base(String name, Literal literal, Matrix typed) {
    double value = typed.get(0);
    if (!literal.asTyped() || typed.isComplex() || !(value > 0 && value < 1e10)) {
      return;
    }
    String words = bare(name) + " " + String.join(" ", literal.comments()).toLowerCase(Locale.ROOT);
    if (BASE_KV.matcher(bare(name)).matches() && !words.matches(".*(p\\.?u\\b|phase).*")) {
      double kv =
          value > 1200
              ? value / 1000
              : words.contains("kv") || (value != 1 && value < 200) ? value : 0;
      state(kv, "kV");
    } else if (BASE_POWER.matcher(bare(name)).matches()) {
      boolean kilo = words.matches(".*k(va|w).*");
      boolean mega = words.matches(".*m(va|w).*");
      state(
          value >= 1e5 && !kilo
              ? value / 1e6
              : bare(name).contains("mva")
                  ? value
                  : kilo != mega ? value / (kilo ? 1000 : 1) : value <= 100 ? value : 0,
          "MVA");
    }
  }

  private void state(double value, String unit) {
    if (value > 0) {
      statements.add(
          "base "
              + BigDecimal.valueOf(value)
                  .round(new MathContext(9))
                  .stripTrailingZeros()
                  .toPlainString()
              + " "
              + unit);
    }
  }

  private void matrix(String name, Literal literal, Matrix typed, Matrix value) {
    List<Row> rows = new ArrayList<>();
    if (typed.columns == value.columns) {
      literal.comments().forEach(comment -> rows.add(new Row(0, List.of(Cell.of("%" + comment)))));
    }
    Map<Integer, Double> rescaled = new HashMap<>();
    for (int c = 0; c < value.columns; c++) {
      if (!literal.asTyped() || typed.columns != value.columns || isRescaled(typed, value, c)) {
        rescaled.put(
            c,
            literal.asTyped() && typed.columns == value.columns
                ? factor(typed, value, c)
                : Double.NaN);
      }
    }
    add(name, rows, value, rescaled, variables.whyUnknown(name));
  }

  /** Vectors of one length, named like columns, are a table. */
  private void vectors(List<String> names) {
    List<Matrix> columns = new ArrayList<>();
    String fault = "";
    for (String name : names) {
      Matrix typed =
          Objects.requireNonNull(Objects.requireNonNull(variables.literals().get(name)).value());
      Matrix value = variables.matrix(name);
      if (value == null || value.size() != typed.size()) {
        fault =
            value == null && !variables.whyUnknown(name).isEmpty()
                ? variables.whyUnknown(name)
                : name + " changes its length.";
        value = typed;
      }
      columns.add(value.rows == 1 ? value : value.transposed());
    }
    if (names.size() == 1) {
      // Alone it is no table, but it may say something of one.
      Field field = label(names.get(0)).field();
      if (field.isAtABus()
          || List.of(Field.STATUS, Field.OPEN, Field.TAP, Field.B, Field.B_HALF, Field.TYPE)
              .contains(field)) {
        add(names.get(0), new ArrayList<>(), columns.get(0), Map.of(), fault);
      }
      return;
    }
    List<Row> rows =
        new ArrayList<>(
            List.of(new Row(0, names.stream().map(name -> Cell.of(label(name).text())).toList())));
    add(String.join(", ", names), rows, Matrix.stacked(columns).transposed(), Map.of(), fault);
  }

  /** Whether most of a column's numbers differ from those that were typed. */
  private static boolean isRescaled(Matrix typed, Matrix value, int column) {
    int balance = 0;
    for (int r = 0; r < Math.min(typed.rows, value.rows); r++) {
      if (typed.get(r, column) != 0) {
        balance += typed.get(r, column) == value.get(r, column) ? -1 : 1;
      }
    }
    return balance > 0;
  }

  /** The one number by which a column was multiplied, or NaN. */
  private static double factor(Matrix typed, Matrix value, int column) {
    var ratios =
        IntStream.range(0, Math.min(typed.rows, value.rows))
            .filter(r -> typed.get(r, column) != 0)
            .mapToDouble(r -> value.get(r, column) / typed.get(r, column))
            .summaryStatistics();
    return ratios.getMax() - ratios.getMin() <= 1e-12 * ratios.getMax()
        ? ratios.getMax()
        : Double.NaN;
  }

  private void add(
      String name, List<Row> rows, Matrix value, Map<Integer, Double> rescaled, String fault) {
    // No table of a network is so wide, but a profile or a matrix of results may be.
    if ((value.columns > 40 && (value.rows > 1 || value.columns > Sheet.MAX_COLUMNS))
        || value.rows > Sheet.MAX_ROWS - rows.size()) {
      return;
    }
    cells += value.size();
    if (cells > MOST_CELLS) {
      throw new BadInputException(
          fileName + ": its matrices hold more than the limit of 3 million numbers.");
    }
    Matrix imaginary = value.imaginary();
    for (int r = 0; r < value.rows; r++) {
      List<Cell> row = new ArrayList<>();
      for (int c = 0; c < value.columns; c++) {
        double y = imaginary.get(r, c);
        row.add(
            y == 0
                ? Cell.of(value.get(r, c))
                : Cell.of(exactly(value.get(r, c)) + (y < 0 ? "" : "+") + exactly(y) + "i"));
      }
      rows.add(new Row(r + 1, row));
    }
    grids.add(
        new Grid(
            new Sheet(fileName + " [" + name + "]", rows),
            name,
            rescaled,
            fault.isEmpty() ? "" : fileName + ", " + fault,
            true));
  }

  /** With an exponent, 1.250 cannot be taken for a thousand. */
  private static String exactly(double value) {
    String text = Double.toString(value);
    return text.contains("E") ? text : text + "e0";
  }
}
