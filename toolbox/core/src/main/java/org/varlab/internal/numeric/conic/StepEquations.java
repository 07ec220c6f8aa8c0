package org.varlab.internal.numeric.conic;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.internal.numeric.SparseLdl;

/** The system [H A'; A 0] of a step, where the blocks add up to H and the equations are A. */
final class StepEquations {
  /** Shares of the pivots that keep them from vanishing; refinement removes their effect. */
  private static final double RELATIVE_SHIFT = 1e-15;

  private static final double ROW_SHIFT = 1e-12;

  private final List<SemidefiniteBlock> blocks;
  private final List<Affine> equations;
  private final int variables;
  private final int[] rows;
  private final int[] columns;
  private final int curvatureEntries;
  private final double[] entries;
  private final double[] shift;
  private final SparseLdl factors;

  StepEquations(int variables, List<SemidefiniteBlock> blocks, List<Affine> equations) {
    this.variables = variables;
    this.blocks = blocks;
    this.equations = equations;
    curvatureEntries =
        blocks.stream().mapToInt(b -> b.variables.length * (b.variables.length + 1) / 2).sum();
    int count = curvatureEntries + equations.stream().mapToInt(e -> e.variables.length).sum();
    rows = new int[count];
    columns = new int[count];
    entries = new double[count];
    int next = 0;
    for (SemidefiniteBlock block : blocks) {
      for (int i = 0; i < block.variables.length; i++) {
        for (int j = 0; j <= i; j++) {
          rows[next] = block.variables[i];
          columns[next++] = block.variables[j];
        }
      }
    }
    for (int r = 0; r < equations.size(); r++) {
      Affine equation = equations.get(r);
      for (int k = 0; k < equation.variables.length; k++) {
        rows[next] = variables + r;
        columns[next] = equation.variables[k];
        entries[next++] = equation.coefficients[k];
      }
    }
    shift = new double[variables + equations.size()];
    factors = new SparseLdl(rows, columns, partners());
  }

  /** Factors at the blocks' present matrices; false if a pivot vanished. */
  boolean factor() {
    int next = 0;
    for (SemidefiniteBlock block : blocks) {
      next = block.writeCurvature(entries, next);
    }
    Arrays.fill(shift, Double.MIN_NORMAL);
    for (int e = 0; e < curvatureEntries; e++) {
      if (rows[e] == columns[e]) {
        shift[rows[e]] += entries[e];
      }
    }
    for (int r = 0; r < equations.size(); r++) {
      Affine equation = equations.get(r);
      double give = Double.MIN_NORMAL;
      for (int k = 0; k < equation.variables.length; k++) {
        give += equation.coefficients[k] * equation.coefficients[k] / shift[equation.variables[k]];
      }
      shift[variables + r] = -ROW_SHIFT * give;
    }
    for (int i = 0; i < variables; i++) {
      shift[i] *= RELATIVE_SHIFT;
    }
    return factors.factor(entries, shift) >= 0;
  }

  void solve(double[] vector) {
    factors.solve(vector);
  }

  /** An equation has no diagonal, so it pivots with the strongest of its variables that is free. */
  private int[] partners() {
    int[] partner = IntStream.range(0, shift.length).toArray();
    IntStream.range(curvatureEntries, entries.length)
        .boxed()
        .sorted(Comparator.comparingDouble(e -> -Math.abs(entries[e])))
        .forEachOrdered(
            e -> {
              if (partner[rows[e]] == rows[e] && partner[columns[e]] == columns[e]) {
                partner[rows[e]] = columns[e];
                partner[columns[e]] = rows[e];
              }
            });
    return partner;
  }
}
