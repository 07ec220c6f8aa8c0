package org.varlab.internal.engine;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.interfaces.linsol.LinearSolverSparse;
import org.ejml.sparse.FillReducing;
import org.ejml.sparse.csc.factory.LinearSolverFactory_DSCC;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Admittance;
import org.varlab.internal.numeric.MinimumDegree;

/**
 * Linear equations, two for each bus and with the pattern of the admittance matrix, solved by
 * EJML's pivoting sparse LU. That has no fill-reducing order of its own, so buses go in by ours.
 */
public final class BusSystem {
  private final Admittance y;
  private final IntPredicate included;
  private @Nullable MinimumDegree ordered;

  /** Row by row, the 2×2 block of each admittance entry. */
  private final double[] blocks;

  private @Nullable LinearSolverSparse<DMatrixSparseCSC, DMatrixRMaj> lu;

  BusSystem(Admittance y, IntPredicate included) {
    this.y = y;
    this.included = included;
    this.blocks = new double[4 * y.rowStart(y.size())];
  }

  /** The order in which to eliminate some of a network's buses. */
  public static MinimumDegree order(Admittance y, IntPredicate included) {
    return new MinimumDegree(
        y.size(),
        included,
        bus -> {
          int[] columns = new int[y.rowStart(bus + 1) - y.rowStart(bus)];
          Arrays.setAll(columns, k -> y.column(y.rowStart(bus) + k));
          return columns;
        });
  }

  void set(int entry, double a00, double a01, double a10, double a11) {
    blocks[4 * entry] = a00;
    blocks[4 * entry + 1] = a01;
    blocks[4 * entry + 2] = a10;
    blocks[4 * entry + 3] = a11;
  }

  /** Replaces two right-hand sides a bus by the solution; false if the matrix is singular. */
  boolean solve(double[] values) {
    boolean regular = factor();
    if (regular) {
      substitute(values);
    }
    // A result keeps its solver, and should not keep the factors too.
    lu = null;
    return regular;
  }

  /** Factors the blocks as they are set; false if the matrix is singular. */
  boolean factor() {
    MinimumDegree order = order();
    lu = lu == null ? LinearSolverFactory_DSCC.lu(FillReducing.NONE) : lu;
    return order.nodeAt.length == 0 || lu.setA(matrix());
  }

  /** Solves with the last factors. */
  void substitute(double[] values) {
    MinimumDegree order = order();
    int size = 2 * order.nodeAt.length;
    if (size == 0) {
      return;
    }
    DMatrixRMaj right = new DMatrixRMaj(size, 1);
    DMatrixRMaj solution = new DMatrixRMaj(size, 1);
    Arrays.setAll(right.data, k -> values[2 * order.nodeAt[k / 2] + k % 2]);
    Objects.requireNonNull(lu).solve(right, solution);
    for (int k = 0; k < size; k++) {
      values[2 * order.nodeAt[k / 2] + k % 2] = solution.data[k];
    }
  }

  private DMatrixSparseCSC matrix() {
    MinimumDegree order = order();
    int size = 2 * order.nodeAt.length;
    DMatrixSparseCSC matrix = new DMatrixSparseCSC(size, size, blocks.length);
    for (int column = 0; column < size; column++) {
      int bus = order.nodeAt[column / 2];
      // The pattern is symmetric, so a bus's row lists the rows of its column.
      for (int mirror = y.rowStart(bus); mirror < y.rowStart(bus + 1); mirror++) {
        int step = order.stepOf[y.column(mirror)];
        int block = 4 * y.entry(y.column(mirror), bus);
        for (int half = 0; half < 2 && step >= 0; half++) {
          double value = blocks[block + 2 * half + column % 2];
          if (value != 0) {
            matrix.nz_rows[matrix.nz_length] = 2 * step + half;
            matrix.nz_values[matrix.nz_length++] = value;
          }
        }
      }
      matrix.col_idx[column + 1] = matrix.nz_length;
    }
    return matrix;
  }

  /** A solver that only evaluates needs no order. */
  private MinimumDegree order() {
    ordered = ordered == null ? order(y, included) : ordered;
    return ordered;
  }
}
