package org.varlab.search;

import io.jenetics.Gene;
import io.jenetics.Optimize;
import io.jenetics.Phenotype;
import io.jenetics.Selector;
import io.jenetics.util.ISeq;
import io.jenetics.util.MSeq;
import io.jenetics.util.Seq;
import java.util.List;
import java.util.random.RandomGenerator;
import org.varlab.search.Genetics.Fitness;

/**
 * Antunes's selection: tournaments among a tenth of the population.
 *
 * <p>The paper divides a front's fitness by each member's niche count, and starts the next front
 * below the lowest result. A tournament needs only the order that this makes: by front, then by
 * niche count. Using the order itself avoids fitnesses below zero, which division would reward.
 */
final class NicheTournament<G extends Gene<?, G>> implements Selector<G, Fitness> {
  private final RandomGenerator random;

  NicheTournament(RandomGenerator random) {
    this.random = random;
  }

  @Override
  public ISeq<Phenotype<G, Fitness>> select(
      Seq<Phenotype<G, Fitness>> population, int count, Optimize unused) {
    long[] standing = standings(Genetics.candidates(population));
    int entrants = Math.max(2, Math.round(standing.length / 10f));
    MSeq<Phenotype<G, Fitness>> winners = MSeq.ofLength(count);
    for (int i = 0; i < count; i++) {
      int winner = random.nextInt(standing.length);
      for (int entrant = 1; entrant < entrants; entrant++) {
        int rival = random.nextInt(standing.length);
        winner = standing[rival] < standing[winner] ? rival : winner;
      }
      winners.set(i, population.get(winner));
    }
    return winners.toISeq();
  }

  /** Each member's front times the population, plus its niche-mates in that front. Low is good. */
  static long[] standings(List<Candidate> members) {
    UnitBox box = new UnitBox(members);
    double radius = box.diagonal() / members.size();
    long[] standing = new long[members.size()];
    long level = 0;
    for (int[] front : Ranking.fronts(members)) {
      for (int i = 0; i < front.length; i++) {
        standing[front[i]] = level;
        // A front is in order of its first objective, so the niche ends where that gap is too wide.
        for (int j = i - 1; j >= 0 && box.firstGap(front[i], front[j]) <= radius; j--) {
          if (box.squaredDistance(front[i], front[j]) <= radius * radius) {
            standing[front[i]]++;
            standing[front[j]]++;
          }
        }
      }
      level += members.size();
    }
    return standing;
  }
}
