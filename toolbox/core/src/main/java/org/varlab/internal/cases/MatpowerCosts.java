package org.varlab.internal.cases;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.internal.matlab.Matrix;

/**
 * MATPOWER's {@code gencost}: a row for each unit, and then perhaps as many for reactive output. A
 * power flow needs none of it, so a fault here makes a cost unknown and never refuses the file.
 */
final class MatpowerCosts {
  private static final int PIECEWISE = 1;
  private static final int POLYNOMIAL = 2;

  /** Model, start-up, shut-down and count stand before a row's curve. */
  private static final int LEAD = 4;

  private final @Nullable Matrix table;
  private final String whyMissing;
  private final int units;

  MatpowerCosts(@Nullable Matrix table, String whyMissing, int units) {
    this.table = table;
    this.whyMissing = whyMissing;
    this.units = units;
  }

  CostCurve active(int unit) {
    if (table == null || table.size() == 0) {
      return whyMissing.isEmpty()
          ? CostCurve.UNKNOWN
          : CostCurve.unknown(
              "gencost could not be read (" + whyMissing.replaceAll("\\.$", "") + ")");
    }
    if (table.rows != units && table.rows != 2 * units) {
      return CostCurve.unknown("gencost has " + table.rows + " rows for " + units + " generators");
    }
    return curve(table, unit);
  }

  CostCurve reactive(int unit) {
    return table != null && table.rows == 2 * units
        ? curve(table, units + unit)
        : CostCurve.UNKNOWN;
  }

  private static CostCurve curve(Matrix table, int row) {
    String place = "row " + (row + 1) + " of gencost ";
    if (table.columns < LEAD) {
      return CostCurve.unknown(place + "is too short to hold a cost");
    }
    double model = table.get(row, 0);
    if (model != PIECEWISE && model != POLYNOMIAL) {
      return CostCurve.unknown(place + "has the model " + model + ", which must be 1 or 2");
    }
    double count = table.get(row, 3);
    int width = model == PIECEWISE ? 2 : 1;
    if (count != (int) count || count < 0 || LEAD + width * count > table.columns) {
      return CostCurve.unknown(place + "does not hold the " + count + " terms that it declares");
    }
    double[][] numbers = new double[width][(int) count];
    for (int i = 0; i < width * count; i++) {
      numbers[i % width][i / width] = table.get(row, LEAD + i);
    }
    if (model == PIECEWISE && count < 2) {
      return CostCurve.unknown(place + "needs two points or more");
    }
    if (model == POLYNOMIAL && count == 1 && Double.isNaN(numbers[0][0])) {
      return CostCurve.UNKNOWN;
    }
    CostCurve curve =
        model == PIECEWISE
            ? CostCurve.piecewise(numbers[0], numbers[1])
            : CostCurve.polynomial(numbers[0]);
    return curve.withStartAndStop(table.get(row, 1), table.get(row, 2));
  }

  /** The rows to save, of one length; none if no cost is known. An unknown cost is saved as NaN. */
  static List<double[]> rows(List<Generator> units) {
    boolean reactive = units.stream().anyMatch(unit -> unit.reactiveCost().isKnown());
    List<double[]> rows = new ArrayList<>();
    if (reactive || units.stream().anyMatch(unit -> unit.cost().isKnown())) {
      units.forEach(unit -> rows.add(row(unit.cost())));
    }
    if (reactive) {
      units.forEach(unit -> rows.add(row(unit.reactiveCost())));
    }
    int width = rows.stream().mapToInt(row -> row.length).max().orElse(0);
    rows.replaceAll(row -> Arrays.copyOf(row, width));
    return rows;
  }

  private static double[] row(CostCurve curve) {
    double[][] numbers =
        curve.isPiecewise()
            ? new double[][] {curve.pointOutputs(), curve.pointCosts()}
            : new double[][] {curve.isKnown() ? curve.coefficients() : new double[] {Double.NaN}};
    int width = numbers.length;
    double[] row = new double[LEAD + width * numbers[0].length];
    row[0] = curve.isPiecewise() ? PIECEWISE : POLYNOMIAL;
    row[1] = curve.startup();
    row[2] = curve.shutdown();
    row[3] = numbers[0].length;
    for (int i = 0; LEAD + i < row.length; i++) {
      row[LEAD + i] = numbers[i % width][i / width];
    }
    return row;
  }
}
