package org.varlab.search;

import java.util.List;

/**
 * Notices a population that should span a front and has shrunk to one point. With one objective
 * that is how a search converges, and so is no news.
 */
final class Collapse {
  /** Saved runs carry it, and studies count the runs that do. */
  static final String NOTE =
      "The population collapsed to a single point, which is no front. Try a larger population, or a method that mutates, such as NSGA-II or standard SPEA2.";

  private static final int SMALLEST_POPULATION = 4;

  /** Members closer than this share of every variable's range are one point. */
  private static final double SAME = 1e-4;

  private Collapse() {}

  static boolean hasHappened(List<Candidate> population, List<Variable> variables) {
    Candidate first = population.get(0);
    if (population.size() < SMALLEST_POPULATION || first.objectiveCount() < 2) {
      return false;
    }
    for (Candidate member : population) {
      for (int i = 0; i < variables.size(); i++) {
        double range = variables.get(i).upper() - variables.get(i).lower();
        if (Math.abs(member.variable(i) - first.variable(i)) > SAME * range) {
          return false;
        }
      }
    }
    return true;
  }
}
