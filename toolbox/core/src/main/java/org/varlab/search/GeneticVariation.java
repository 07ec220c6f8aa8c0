package org.varlab.search;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;

/**
 * Deb's bounded simulated binary crossover and polynomial mutation, which NSGA-II and SPEA2 share.
 * Without a mutation rate, a child has one mutation on average.
 */
record GeneticVariation(double crossoverRate, OptionalDouble mutationRate) {
  static final GeneticVariation STANDARD = new GeneticVariation(0.9, OptionalDouble.empty());

  private static final double SAME_VALUE = 1e-14;

  GeneticVariation withCrossoverRate(double rate) {
    return new GeneticVariation(Checks.chance(rate, "crossover rate"), mutationRate);
  }

  GeneticVariation withMutationRate(double rate) {
    return new GeneticVariation(
        crossoverRate, OptionalDouble.of(Checks.chance(rate, "mutation rate")));
  }

  /** As many children as parents, from neighbouring pairs. The search clips them to the ranges. */
  List<double[]> children(List<Candidate> parents, Search search) {
    Variable[] variables = search.problem().variables().toArray(Variable[]::new);
    RandomGenerator random = search.random();
    int size = parents.size();
    List<double[]> children = new ArrayList<>(size);
    for (int i = 0; i < size; i += 2) {
      double[] first = parents.get(i).point();
      double[] second = parents.get((i + 1) % size).point();
      if (random.nextDouble() < crossoverRate) {
        cross(first, second, variables, random);
      }
      children.add(first);
      if (i + 1 < size) {
        children.add(second);
      }
    }
    double rate = mutationRate.orElse(1.0 / variables.length);
    for (double[] child : children) {
      for (int i = 0; i < child.length; i++) {
        if (random.nextDouble() < rate) {
          child[i] = mutated(child[i], variables[i], random.nextDouble());
        }
      }
    }
    return children;
  }

  private static void cross(
      double[] first, double[] second, Variable[] variables, RandomGenerator random) {
    for (int i = 0; i < first.length; i++) {
      long draw = random.nextLong();
      double low = Math.min(first[i], second[i]);
      double high = Math.max(first[i], second[i]);
      double gap = high - low;
      // One draw serves three times: its two lowest bits are coins, its highest a fraction.
      if ((draw & 1) == 0 && gap > SAME_VALUE) {
        double fraction = (double) (draw >>> 11) * 0x1p-53;
        Variable v = variables[i];
        double below = 0.5 * (low + high - gap * spread(gap, low - v.lower(), fraction));
        double above = 0.5 * (low + high + gap * spread(gap, v.upper() - high, fraction));
        boolean swap = (draw & 2) == 0;
        first[i] = swap ? above : below;
        second[i] = swap ? below : above;
      }
    }
  }

  /** How far apart the children lie, in gaps, given the room between a parent and its bound. */
  private static double spread(double gap, double room, double fraction) {
    double mass = fraction * (2 - Power21.of(gap / (gap + 2 * room)));
    return Power21.root(mass <= 1 ? mass : 1 / (2 - mass));
  }

  private static double mutated(double gene, Variable v, double fraction) {
    double range = v.upper() - v.lower();
    if (range == 0) {
      return gene;
    }
    double value = v.nearest(gene);
    boolean down = fraction < 0.5;
    double room = (down ? value - v.lower() : v.upper() - value) / range;
    double mass = 2 * (down ? fraction : 1 - fraction);
    double move = range * (1 - Power21.root(mass + (1 - mass) * Power21.of(1 - room)));
    // A move of less than a step would be rounded away, and coarse variables would never change.
    return value + (down ? -1 : 1) * Math.max(move, v.step());
  }

  @Override
  public String toString() {
    return "crossover "
        + crossoverRate
        + ", mutation "
        + (mutationRate.isPresent() ? Double.toString(mutationRate.getAsDouble()) : "1/n");
  }
}
