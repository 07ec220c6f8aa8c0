package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The survivors of NSGA-II's and MODE's selection, each with its front and crowding distance. */
final class Ranking {
  private final List<Candidate> members;
  private final int[] rank;
  private final double[] crowding;

  private Ranking(int size) {
    members = new ArrayList<>(size);
    rank = new int[size];
    crowding = new double[size];
  }

  /** Whole fronts while they fit, then the least crowded members of the next. */
  static Ranking best(List<Candidate> candidates, int count) {
    int size = Math.min(count, candidates.size());
    Ranking best = new Ranking(size);
    List<int[]> fronts = fronts(candidates);
    for (int level = 0; best.members.size() < size; level++) {
      int[] front = fronts.get(level);
      double[] distance = crowding(candidates, front);
      boolean[] leaves = new boolean[front.length];
      int surplus = best.members.size() + front.length - size;
      if (surplus > 0) {
        int[] mostCrowdedFirst = Order.of(distance);
        for (int i = 0; i < surplus; i++) {
          leaves[mostCrowdedFirst[i]] = true;
        }
      }
      for (int i = 0; i < front.length; i++) {
        if (!leaves[i]) {
          best.rank[best.members.size()] = level;
          best.crowding[best.members.size()] = distance[i];
          best.members.add(candidates.get(front[i]));
        }
      }
    }
    return best;
  }

  List<Candidate> members() {
    return members;
  }

  /** The crowded comparison of two members. */
  boolean isBetter(int a, int b) {
    return rank[a] != rank[b] ? rank[a] < rank[b] : crowding[a] > crowding[b];
  }

  /**
   * The indices of each front, in lexicographic order. In that order only earlier candidates can
   * dominate one, so each goes to the first front that does not, found by bisection.
   */
  static List<int[]> fronts(List<Candidate> candidates) {
    int size = candidates.size();
    int[] last = new int[size];
    int[] previous = new int[size];
    int[] counts = new int[size];
    int frontCount = 0;
    for (int index : lexicographic(candidates)) {
      int low = 0;
      int high = frontCount;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (isDominated(candidates.get(index), candidates, last[middle], previous)) {
          low = middle + 1;
        } else {
          high = middle;
        }
      }
      previous[index] = low == frontCount ? -1 : last[low];
      frontCount = Math.max(frontCount, low + 1);
      last[low] = index;
      counts[low]++;
    }
    List<int[]> fronts = new ArrayList<>(frontCount);
    for (int level = 0; level < frontCount; level++) {
      int[] front = new int[counts[level]];
      for (int i = front.length - 1, index = last[level]; i >= 0; i--, index = previous[index]) {
        front[i] = index;
      }
      fronts.add(front);
    }
    return fronts;
  }

  private static boolean isDominated(
      Candidate candidate, List<Candidate> candidates, int last, int[] previous) {
    if (candidate.objectiveCount() <= 2) {
      // The last member of a front has its best second objective.
      return candidates.get(last).dominates(candidate);
    }
    for (int index = last; index >= 0; index = previous[index]) {
      if (candidates.get(index).dominates(candidate)) {
        return true;
      }
    }
    return false;
  }

  static double[] crowding(List<Candidate> candidates, int[] front) {
    int size = front.length;
    double[] distance = new double[size];
    if (size <= 2) {
      Arrays.fill(distance, Double.POSITIVE_INFINITY);
      return distance;
    }
    double[] values = new double[size];
    for (int k = 0; k < candidates.get(front[0]).objectiveCount(); k++) {
      for (int i = 0; i < size; i++) {
        values[i] = candidates.get(front[i]).objective(k);
      }
      int[] order = Order.of(values);
      double range = values[order[size - 1]] - values[order[0]];
      if (range > 0 && Double.isFinite(range)) {
        distance[order[0]] = Double.POSITIVE_INFINITY;
        distance[order[size - 1]] = Double.POSITIVE_INFINITY;
        for (int i = 1; i < size - 1; i++) {
          distance[order[i]] += (values[order[i + 1]] - values[order[i - 1]]) / range;
        }
      }
    }
    return distance;
  }

  /** Indices by violation, then by each objective in turn, then by position. */
  static int[] lexicographic(List<Candidate> candidates) {
    int[] order = Order.identity(candidates.size());
    if (order.length > 1) {
      sortFrom(-1, order, 0, order.length, candidates, new double[order.length]);
    }
    return order;
  }

  /** Sorts a range by one objective, or by violation for -1, and its ties by the next. */
  private static void sortFrom(
      int objective, int[] order, int from, int to, List<Candidate> candidates, double[] keys) {
    for (int i = from; i < to; i++) {
      Candidate candidate = candidates.get(order[i]);
      keys[order[i]] = objective < 0 ? candidate.violation() : candidate.objective(objective);
    }
    Order.sort(order, from, to, keys);
    if (objective + 1 == candidates.get(0).objectiveCount()) {
      return;
    }
    int start = from;
    while (start < to) {
      int end = start + 1;
      while (end < to && keys[order[end]] == keys[order[start]]) {
        end++;
      }
      if (end - start > 1) {
        sortFrom(objective + 1, order, start, end, candidates, keys);
      }
      start = end;
    }
  }
}
