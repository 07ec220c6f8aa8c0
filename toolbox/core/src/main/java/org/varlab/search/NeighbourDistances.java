package org.varlab.search;

import java.util.Arrays;
import java.util.List;

/** The distances between candidates in objective space, for SPEA2's density and truncation. */
final class NeighbourDistances {
  /** How far a candidate is from itself and from a failed one, so that neither is a neighbour. */
  private static final double FAR = Double.POSITIVE_INFINITY;

  private final double[][] squares;
  private int size;

  NeighbourDistances(int capacity) {
    squares = new double[capacity][capacity];
  }

  void measure(List<Candidate> pool) {
    size = pool.size();
    double[][] columns = new double[pool.get(0).objectiveCount()][size];
    for (int i = 0; i < size; i++) {
      for (int k = 0; k < columns.length; k++) {
        columns[k][i] = pool.get(i).objective(k);
      }
    }
    for (int i = 0; i < size; i++) {
      double[] row = squares[i];
      boolean failed = pool.get(i).isFailed();
      Arrays.fill(row, 0, size, failed ? FAR : 0);
      for (int k = 0; k < columns.length && !failed; k++) {
        addSquares(row, columns[k], columns[k][i]);
      }
      row[i] = FAR;
    }
  }

  private static void addSquares(double[] row, double[] column, double own) {
    for (int j = 0; j < column.length; j++) {
      row[j] += (column[j] - own) * (column[j] - own);
    }
  }

  /** The distance to the k-th nearest other candidate. */
  double kthDistance(int index, int k) {
    double[] row = squares[index];
    double[] nearest = new double[k];
    Arrays.fill(nearest, FAR);
    // The pool is sorted, so going outwards meets the near ones first and seldom has to insert.
    for (int away = 1; away < size; away++) {
      if (index >= away) {
        insert(nearest, row[index - away]);
      }
      if (index + away < size) {
        insert(nearest, row[index + away]);
      }
    }
    return Math.sqrt(nearest[k - 1]);
  }

  private static void insert(double[] sorted, double value) {
    int place = sorted.length - 1;
    if (value < sorted[place]) {
      for (; place > 0 && sorted[place - 1] > value; place--) {
        sorted[place] = sorted[place - 1];
      }
      sorted[place] = value;
    }
  }

  /**
   * Removes the candidate nearest to another until {@code count} are left. Ties go to the next
   * nearest distance, and so on.
   */
  int[] truncate(int[] chosen, int count) {
    int[] alive = chosen.clone();
    int left = alive.length;
    double[] nearest = new double[size];
    for (int index : alive) {
      nearest[index] = nearest(index, alive, left);
    }
    while (left > count) {
      int place = 0;
      for (int i = 1; i < left; i++) {
        double least = nearest[alive[place]];
        if (nearest[alive[i]] < least) {
          place = i;
        }
      }
      for (int i = place + 1; i < left; i++) {
        if (nearest[alive[i]] == nearest[alive[place]]
            && isMoreCrowded(alive[i], alive[place], alive, left)) {
          place = i;
        }
      }
      int removed = alive[place];
      System.arraycopy(alive, place + 1, alive, place, --left - place);
      for (int i = 0; i < left; i++) {
        if (squares[removed][alive[i]] == nearest[alive[i]]) {
          nearest[alive[i]] = nearest(alive[i], alive, left);
        }
      }
    }
    return Arrays.copyOf(alive, left);
  }

  private double nearest(int index, int[] alive, int left) {
    double[] row = squares[index];
    double nearest = FAR;
    for (int i = 0; i < left; i++) {
      if (row[alive[i]] < nearest) {
        nearest = row[alive[i]];
      }
    }
    return nearest;
  }

  /** Compares sorted distances, looking twice as deep each time: the second nearly always tells. */
  private boolean isMoreCrowded(int a, int b, int[] alive, int left) {
    int order = 0;
    for (int depth = 2; order == 0 && depth < 2 * left && squares[a][b] > 0; depth *= 2) {
      order = Arrays.compare(smallest(a, depth, alive, left), smallest(b, depth, alive, left));
    }
    return order < 0;
  }

  private double[] smallest(int index, int depth, int[] alive, int left) {
    double[] smallest = new double[depth];
    Arrays.fill(smallest, FAR);
    for (int i = 0; i < left; i++) {
      insert(smallest, squares[index][alive[i]]);
    }
    return smallest;
  }
}
