package org.varlab.search;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;

/** Binary tournaments with replacement. */
final class Tournament {
  /** Compares two members by their places in the list. */
  @FunctionalInterface
  interface Judge {
    boolean isBetter(int a, int b);
  }

  private Tournament() {}

  static List<Candidate> winners(
      List<Candidate> members, Judge judge, int count, RandomGenerator random) {
    List<Candidate> winners = new ArrayList<>(count);
    for (int n = 0; n < count; n++) {
      int a = random.nextInt(members.size());
      int other = random.nextInt(members.size() - 1);
      int b = other < a ? other : other + 1;
      winners.add(members.get(judge.isBetter(b, a) ? b : a));
    }
    return winners;
  }
}
