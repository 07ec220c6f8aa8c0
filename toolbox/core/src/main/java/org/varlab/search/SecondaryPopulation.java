package org.varlab.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.varlab.internal.Archive;

/** Antunes's archive of non-dominated plans, kept to size by sharing with a shrinking radius. */
final class SecondaryPopulation {
  private static final double SHRINK = 0.9;
  private static final double TAKEN = -1;

  private final int capacity;
  private final Archive<Candidate> archive = new Archive<>(Candidate::weaklyDominates);

  SecondaryPopulation(int capacity) {
    this.capacity = capacity;
  }

  List<Candidate> members() {
    return archive.members();
  }

  void update(List<Candidate> generation) {
    generation.forEach(archive::offer);
    if (members().size() > capacity) {
      List<Candidate> kept = share(members());
      members().clear();
      members().addAll(kept);
    }
  }

  /** Random members, which repeat only if there are too few. */
  List<Candidate> sample(int count, RandomGenerator random) {
    List<Candidate> pool = new ArrayList<>(members());
    List<Candidate> chosen = new ArrayList<>(count);
    for (int n = 0; n < count; n++) {
      int place = n % pool.size();
      Collections.swap(pool, place, random.nextInt(place, pool.size()));
      chosen.add(pool.get(place));
    }
    return chosen;
  }

  /** The extremes first; then, round after round, whatever lies outside every niche so far. */
  private List<Candidate> share(List<Candidate> candidates) {
    UnitBox box = new UnitBox(candidates);
    List<Candidate> kept = new ArrayList<>(capacity);
    double[] squaredGap = new double[candidates.size()];
    Arrays.fill(squaredGap, Double.POSITIVE_INFINITY);
    for (int k = 0; k < candidates.get(0).objectiveCount() && kept.size() < capacity; k++) {
      int best = 0;
      for (int i = 1; i < squaredGap.length; i++) {
        best = candidates.get(i).objective(k) < candidates.get(best).objective(k) ? i : best;
      }
      if (squaredGap[best] != TAKEN) {
        kept.add(candidates.get(best));
        take(best, squaredGap, box);
      }
    }
    for (double radius = box.diagonal() / capacity; kept.size() < capacity; radius *= SHRINK) {
      for (int i = 0; i < squaredGap.length && kept.size() < capacity; i++) {
        if (squaredGap[i] >= radius * radius) {
          kept.add(candidates.get(i));
          take(i, squaredGap, box);
        }
      }
    }
    return kept;
  }

  private static void take(int index, double[] squaredGap, UnitBox box) {
    squaredGap[index] = TAKEN;
    for (int i = 0; i < squaredGap.length; i++) {
      if (squaredGap[i] != TAKEN) {
        squaredGap[i] = Math.min(squaredGap[i], box.squaredDistance(i, index));
      }
    }
  }
}
