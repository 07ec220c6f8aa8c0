package org.varlab.internal.lanes;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.varlab.flow.Admittance;
import org.varlab.internal.engine.BusSystem;
import org.varlab.internal.numeric.MinimumDegree;

/**
 * The symbolic LU factorisation of a matrix with a block for each pair of joined buses: where each
 * block of the factors is stored, and what it is computed from.
 *
 * <p>Rows are in the order of elimination. A row's slots hold its blocks of L, its diagonal block
 * and its blocks of U, by ascending column. Each block is its admittance entry's, less products of
 * blocks in earlier slots. So it is worked out in registers and stored once, which matters: a
 * vector in a Java array is seldom aligned, and storing it costs several multiplications.
 */
public final class BlockPattern {
  /** The bus of each row. */
  public final int[] busAt;

  final int rows;

  /** Row {@code r} has the slots from {@code rowStart[r]} to before {@code rowStart[r + 1]}. */
  final int[] rowStart;

  /** The slot of each row's diagonal block. */
  final int[] diagonal;

  /** The column of each slot. */
  final int[] column;

  /**
   * How to factor, as one stream so that a kernel keeps few arrays in its registers. For each slot:
   * its kind; its admittance entry, negative for fill; the buses of its row and its column; how
   * many numbers follow; and the slots of L and of U in each product to subtract. {@link #END} ends
   * it.
   */
  final int[] plan;

  /** For each row, the admittance entries whose columns are left out. */
  final int[][] outside;

  static final int END = -1;

  /** The kinds of slot. */
  static final int LOWER = 0;

  static final int DIAGONAL = 1;
  static final int UPPER = 2;

  /** Added to the kind in the row of a bus that holds its voltage. */
  static final int HELD = 3;

  BlockPattern(Admittance y, IntPredicate included, IntPredicate held) {
    MinimumDegree order = BusSystem.order(y, included);
    busAt = order.nodeAt;
    rows = busAt.length;
    rowStart = new int[rows + 1];
    diagonal = new int[rows];
    column = columns(order.later);
    outside = new int[rows][];
    int[] stream = new int[8 * column.length + 1];
    int size = 0;
    for (int row = 0; row < rows; row++) {
      int bus = busAt[row];
      outside[row] =
          IntStream.range(y.rowStart(bus), y.rowStart(bus + 1))
              .filter(k -> order.stepOf[y.column(k)] < 0)
              .toArray();
      for (int slot = rowStart[row]; slot < rowStart[row + 1]; slot++) {
        int kind = column[slot] < row ? LOWER : column[slot] == row ? DIAGONAL : UPPER;
        int other = busAt[column[slot]];
        int most = size + 6 + 2 * (diagonal[row] - rowStart[row]);
        stream = most <= stream.length ? stream : Arrays.copyOf(stream, 2 * most);
        stream[size++] = held.test(bus) ? HELD + kind : kind;
        stream[size++] = y.entry(bus, other);
        stream[size++] = bus;
        stream[size++] = other;
        int end = addProducts(row, slot, stream, size + 1);
        stream[size] = end - size - 1;
        size = end;
      }
    }
    stream[size] = END;
    plan = Arrays.copyOf(stream, size + 1);
  }

  /** The same pattern, with other buses holding their voltage. */
  BlockPattern(BlockPattern like, IntPredicate held) {
    busAt = like.busAt;
    rows = like.rows;
    rowStart = like.rowStart;
    diagonal = like.diagonal;
    column = like.column;
    outside = like.outside;
    plan = like.plan.clone();
    for (int at = 0; plan[at] != END; at += 5 + plan[at + 4]) {
      plan[at] = plan[at] % HELD + (held.test(plan[at + 2]) ? HELD : 0);
    }
  }

  /** Lays out the slots, from the later rows that each row is joined to. */
  private int[] columns(int[][] later) {
    int[] earlier = new int[rows];
    Arrays.stream(later).flatMapToInt(Arrays::stream).forEach(row -> earlier[row]++);
    for (int row = 0; row < rows; row++) {
      diagonal[row] = rowStart[row] + earlier[row];
      rowStart[row + 1] = diagonal[row] + 1 + later[row].length;
    }
    int[] columns = new int[rowStart[rows]];
    int[] next = rowStart.clone();
    for (int row = 0; row < rows; row++) {
      columns[diagonal[row]] = row;
      System.arraycopy(later[row], 0, columns, diagonal[row] + 1, later[row].length);
      for (int other : later[row]) {
        columns[next[other]++] = row;
      }
    }
    return columns;
  }

  /** Writes a slot's products from {@code start} on, and returns where they end. */
  private int addProducts(int row, int slot, int[] stream, int start) {
    int end = start;
    for (int lower = rowStart[row]; lower < Math.min(slot, diagonal[row]); lower++) {
      int pivot = column[lower];
      int upper =
          Arrays.binarySearch(column, diagonal[pivot] + 1, rowStart[pivot + 1], column[slot]);
      if (upper >= 0) {
        stream[end++] = lower;
        stream[end++] = upper;
      }
    }
    return end;
  }
}
