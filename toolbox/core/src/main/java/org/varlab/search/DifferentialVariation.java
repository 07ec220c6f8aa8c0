package org.varlab.search;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.varlab.BadInputException;

/** The rand/1/bin step of differential evolution, which DE, MODE and Basu's SPEA2 share. */
record DifferentialVariation(double scale, double crossoverRate) {
  static final DifferentialVariation BASU = new DifferentialVariation(1, 0.9);

  DifferentialVariation {
    if (!(scale > 0 && scale <= 2)) {
      throw new BadInputException(
          "The scale factor F must be above 0 and at most 2, not " + scale + ".");
    }
    Checks.chance(crossoverRate, "crossover rate CR");
  }

  /** Each trial needs its target and three other members. */
  static int checkPopulation(int size) {
    if (size < 4) {
      throw new BadInputException(
          "Differential evolution needs a population of at least 4, not " + size + ".");
    }
    return size;
  }

  /** One trial for each member. The search clips them to the ranges when it evaluates them. */
  List<double[]> trials(List<Candidate> population, RandomGenerator random) {
    int size = population.size();
    List<double[]> trials = new ArrayList<>(size);
    for (int target = 0; target < size; target++) {
      int a = drawOther(random, size, target, target, target);
      int b = drawOther(random, size, target, a, a);
      int c = drawOther(random, size, target, a, b);
      trials.add(
          trial(
              population.get(target),
              population.get(a),
              population.get(b),
              population.get(c),
              random));
    }
    return trials;
  }

  private double[] trial(
      Candidate target, Candidate base, Candidate plus, Candidate minus, RandomGenerator random) {
    double[] trial = target.point();
    int forced = random.nextInt(trial.length);
    for (int i = 0; i < trial.length; i++) {
      if (random.nextDouble() < crossoverRate || i == forced) {
        trial[i] = base.variable(i) + scale * (plus.variable(i) - minus.variable(i));
      }
    }
    return trial;
  }

  private static int drawOther(RandomGenerator random, int size, int first, int second, int third) {
    int drawn;
    do {
      drawn = random.nextInt(size);
    } while (drawn == first || drawn == second || drawn == third);
    return drawn;
  }

  @Override
  public String toString() {
    return "F " + scale + ", CR " + crossoverRate;
  }
}
