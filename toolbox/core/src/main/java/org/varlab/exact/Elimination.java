package org.varlab.exact;

import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * A minimum-degree order for a symmetric matrix, and the pattern of its factor. Two unknowns that
 * are partners stay side by side and share one pattern, so that they can be a 2 by 2 pivot.
 */
final class Elimination {
  /** The place of each unknown in the order. */
  final int[] place;

  /** Whether the unknown at each place is the first of two partners. */
  final boolean[] opensPair;

  /** For each place, the rows of its column of the factor below its pivot block, ascending. */
  final int[][] below;

  /**
   * Orders the matrix that has entries at {@code rows[e], columns[e]}.
   *
   * @param partner each unknown's partner, or itself
   */
  Elimination(int[] rows, int[] columns, int[] partner) {
    int size = partner.length;
    place = new int[size];
    opensPair = new boolean[size];
    below = new int[size][];
    int[][] neighbours = graph(rows, columns, partner);
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int node = 0; node < size; node++) {
      if (node <= partner[node]) {
        queue.add(key(neighbours, node));
      }
    }
    boolean[] done = new boolean[size];
    int[] merged = new int[size];
    int next = 0;
    while (!queue.isEmpty()) {
      long key = queue.remove();
      int node = (int) key;
      if (done[node] || key != key(neighbours, node)) {
        continue;
      }
      done[node] = true;
      opensPair[next] = partner[node] != node;
      place[node] = next++;
      if (partner[node] != node) {
        place[partner[node]] = next++;
      }
      for (int other : neighbours[node]) {
        neighbours[other] = union(neighbours[other], neighbours[node], node, other, merged);
        queue.add(key(neighbours, other));
      }
    }
    for (int node = 0; node < size; node++) {
      int count = 0;
      for (int other : neighbours[Math.min(node, partner[node])]) {
        merged[count++] = place[other];
        if (partner[other] != other) {
          merged[count++] = place[partner[other]];
        }
      }
      Arrays.sort(merged, 0, count);
      below[place[node]] = Arrays.copyOf(merged, count);
    }
  }

  /** Ties go to the lower number, so a slack variable always leaves before its row. */
  private static long key(int[][] neighbours, int node) {
    return (long) neighbours[node].length << 32 | node;
  }

  /** Sorted neighbours, with each pair as one node under the lower of its two numbers. */
  private static int[][] graph(int[] rows, int[] columns, int[] partner) {
    int[][] neighbours = new int[partner.length][4];
    int[] counts = new int[partner.length];
    for (int e = 0; e < 2 * rows.length; e++) {
      int from = e % 2 == 0 ? rows[e / 2] : columns[e / 2];
      int to = e % 2 == 0 ? columns[e / 2] : rows[e / 2];
      int node = Math.min(from, partner[from]);
      if (counts[node] == neighbours[node].length) {
        neighbours[node] = Arrays.copyOf(neighbours[node], 2 * counts[node]);
      }
      neighbours[node][counts[node]++] = Math.min(to, partner[to]);
    }
    int[] merged = new int[partner.length];
    for (int node = 0; node < partner.length; node++) {
      int[] list = Arrays.copyOf(neighbours[node], counts[node]);
      Arrays.sort(list);
      neighbours[node] = union(list, list, node, node, merged);
    }
    return neighbours;
  }

  private static int[] union(int[] a, int[] b, int without, int norThis, int[] merged) {
    int count = 0;
    int i = 0;
    int j = 0;
    while (i < a.length || j < b.length) {
      int least = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
      if (least != without && least != norThis && (count == 0 || merged[count - 1] != least)) {
        merged[count++] = least;
      }
    }
    return Arrays.copyOf(merged, count);
  }
}
