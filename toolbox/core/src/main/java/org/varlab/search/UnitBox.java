package org.varlab.search;

import java.util.List;

/**
 * Distances between candidates, with each objective scaled from 0 at its best to 1 at its worst.
 */
final class UnitBox {
  private final int objectives;
  private final double[] scaled;

  /** Failed candidates take no part in the scale, and sit together at the origin. */
  UnitBox(List<Candidate> candidates) {
    objectives = candidates.get(0).objectiveCount();
    scaled = new double[candidates.size() * objectives];
    for (int k = 0; k < objectives; k++) {
      double best = Double.POSITIVE_INFINITY;
      double worst = Double.NEGATIVE_INFINITY;
      for (Candidate candidate : candidates) {
        if (!candidate.isFailed()) {
          best = Math.min(best, candidate.objective(k));
          worst = Math.max(worst, candidate.objective(k));
        }
      }
      for (int i = 0; worst > best && i < candidates.size(); i++) {
        Candidate candidate = candidates.get(i);
        scaled[i * objectives + k] =
            candidate.isFailed() ? 0 : (candidate.objective(k) - best) / (worst - best);
      }
    }
  }

  double diagonal() {
    return Math.sqrt(objectives);
  }

  double firstGap(int a, int b) {
    return Math.abs(scaled[a * objectives] - scaled[b * objectives]);
  }

  double squaredDistance(int a, int b) {
    double sum = 0;
    for (int k = 0; k < objectives; k++) {
      double gap = scaled[a * objectives + k] - scaled[b * objectives + k];
      sum += gap * gap;
    }
    return sum;
  }
}
