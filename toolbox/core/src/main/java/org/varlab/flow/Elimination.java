package org.varlab.flow;

import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;

/** A minimum-degree order for some of a network's buses, and the fill that it causes. */
final class Elimination {
  /** The bus eliminated at each step. */
  final int[] busAt;

  /** The step at which each bus is eliminated; -1 for the buses left out. */
  final int[] stepOf;

  /** For each step, the later steps that it is joined to when its turn comes, ascending. */
  final int[][] later;

  Elimination(Admittance y, IntPredicate included) {
    int[][] neighbours = new int[y.size()][];
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int bus = 0; bus < y.size(); bus++) {
      if (included.test(bus)) {
        neighbours[bus] = neighbours(y, bus, included);
        queue.add(key(neighbours[bus].length, bus));
      }
    }
    busAt = new int[queue.size()];
    later = new int[busAt.length][];
    stepOf = new int[y.size()];
    Arrays.fill(stepOf, -1);
    for (int step = 0; step < busAt.length; ) {
      long key = queue.remove();
      int bus = (int) key;
      boolean stale = stepOf[bus] >= 0 || key != key(neighbours[bus].length, bus);
      if (!stale) {
        stepOf[bus] = step;
        later[step] = neighbours[bus];
        busAt[step++] = bus;
        for (int other : neighbours[bus]) {
          neighbours[other] = union(neighbours[other], neighbours[bus], bus, other);
          queue.add(key(neighbours[other].length, other));
        }
      }
    }
    for (int[] joined : later) {
      Arrays.setAll(joined, k -> stepOf[joined[k]]);
      Arrays.sort(joined);
    }
  }

  private static long key(int degree, int bus) {
    return (long) degree << 32 | bus;
  }

  private static int[] neighbours(Admittance y, int bus, IntPredicate included) {
    int[] found = new int[y.rowStart(bus + 1) - y.rowStart(bus)];
    int count = 0;
    for (int entry = y.rowStart(bus); entry < y.rowStart(bus + 1); entry++) {
      if (y.column(entry) != bus && included.test(y.column(entry))) {
        found[count++] = y.column(entry);
      }
    }
    return Arrays.copyOf(found, count);
  }

  /** Merges two ascending arrays, leaving out two values. */
  private static int[] union(int[] a, int[] b, int dropped, int alsoDropped) {
    int[] merged = new int[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int next = j == b.length || (i < a.length && a[i] <= b[j]) ? a[i++] : b[j++];
      if (next != dropped && next != alsoDropped && (count == 0 || merged[count - 1] != next)) {
        merged[count++] = next;
      }
    }
    return Arrays.copyOf(merged, count);
  }
}
