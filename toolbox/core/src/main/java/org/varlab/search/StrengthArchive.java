package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** SPEA2's archive in one run: its fitness assignment and its environmental selection. */
final class StrengthArchive {
  private final int capacity;
  private final NeighbourDistances neighbours;
  private final int[] dominated;
  private final double[] fitness;
  private List<Candidate> members = List.of();

  /** An empty archive that takes up to {@code population} newcomers at a time. */
  StrengthArchive(int capacity, int population) {
    this.capacity = capacity;
    neighbours = new NeighbourDistances(capacity + population);
    dominated = new int[capacity + population];
    fitness = new double[capacity];
  }

  List<Candidate> members() {
    return members;
  }

  boolean isBetter(int a, int b) {
    return fitness(a) < fitness(b);
  }

  /** A member's raw fitness plus its density; below 1 if nothing dominated it. */
  double fitness(int member) {
    return fitness[member];
  }

  /** Keeps the non-dominated of members and newcomers, cut down or filled up to the capacity. */
  void add(List<Candidate> newcomers) {
    List<Candidate> all = new ArrayList<>(members);
    all.addAll(newcomers);
    List<Candidate> pool = Arrays.stream(Ranking.lexicographic(all)).mapToObj(all::get).toList();
    neighbours.measure(pool);
    double[] scores = rawFitness(pool);
    int[] chosen = Order.of(scores);
    int count = Math.min(capacity, pool.size());
    // Density is below 1, so it can only matter up to the raw fitness of the last place.
    double cutoff = scores[chosen[count - 1]];
    int contenders = count;
    while (contenders < chosen.length && scores[chosen[contenders]] == cutoff) {
      contenders++;
    }
    chosen = Arrays.copyOf(chosen, contenders);
    if (cutoff == 0) {
      chosen = neighbours.truncate(chosen, count);
    }
    int k = Math.min((int) Math.sqrt(pool.size()), pool.size() - 1);
    for (int index : chosen) {
      scores[index] += 1 / (neighbours.kthDistance(index, k) + 2);
    }
    Order.sort(chosen, 0, chosen.length, scores);
    members = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      members.add(pool.get(chosen[i]));
      fitness[i] = scores[chosen[i]];
    }
  }

  /** The summed strengths of each one's dominators, who all come earlier in the sorted pool. */
  private double[] rawFitness(List<Candidate> pool) {
    Candidate[] sorted = pool.toArray(Candidate[]::new);
    double[] raw = new double[sorted.length];
    for (int i = 0; i < sorted.length; i++) {
      int strength = 0;
      for (int j = i + 1; j < sorted.length; j++) {
        if (sorted[i].dominates(sorted[j])) {
          dominated[strength++] = j;
        }
      }
      for (int n = 0; n < strength; n++) {
        raw[dominated[n]] += strength;
      }
    }
    return raw;
  }
}
