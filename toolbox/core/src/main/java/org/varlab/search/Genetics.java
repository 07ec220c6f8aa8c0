package org.varlab.search;

import io.jenetics.Gene;
import io.jenetics.Phenotype;
import io.jenetics.engine.Codec;
import io.jenetics.engine.Engine;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;
import io.jenetics.util.Seq;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;

/**
 * Runs Jenetics inside a {@link Search}, so that a genetic algorithm gets the fast path, the budget
 * and repeatable random numbers. Build and run the engine inside {@link #seeded}.
 */
public final class Genetics {
  /**
   * A candidate as Jenetics ranks it: by {@link Candidate#BEST_FIRST}, the smaller the better.
   *
   * @param candidate the evaluated point
   */
  public record Fitness(Candidate candidate) implements Comparable<Fitness> {
    @Override
    public int compareTo(Fitness other) {
      return Candidate.BEST_FIRST.compare(candidate, other.candidate);
    }
  }

  private Genetics() {}

  /**
   * A minimising engine that stays on the calling thread, evaluates each generation at once and
   * retires nobody for age. Set its population, selectors and alterers.
   */
  public static <G extends Gene<?, G>> Engine.Builder<G, Fitness> engine(
      Search search, Codec<double[], G> codec) {
    return new Engine.Builder<G, Fitness>(
            population -> evaluate(search, codec, population), codec.encoding())
        .minimizing()
        .executor(Runnable::run)
        .maximalPhenotypeAge(Long.MAX_VALUE);
  }

  /** Does {@code work} while Jenetics draws from this run's random numbers. */
  public static <T> T seeded(Search search, Supplier<T> work) {
    return RandomRegistry.with(search.random(), random -> work.get());
  }

  /** The population in the same order, with those that had no fitness evaluated in one batch. */
  public static <G extends Gene<?, G>> ISeq<Phenotype<G, Fitness>> evaluate(
      Search search, Codec<double[], G> codec, Seq<Phenotype<G, Fitness>> population) {
    List<double[]> points = new ArrayList<>(population.size());
    for (Phenotype<G, Fitness> member : population) {
      if (!member.isEvaluated()) {
        points.add(codec.decode(member.genotype()));
      }
    }
    Iterator<Candidate> candidates = search.evaluate(points).iterator();
    List<Phenotype<G, Fitness>> evaluated = new ArrayList<>(population.size());
    for (Phenotype<G, Fitness> member : population) {
      evaluated.add(
          member.isEvaluated() ? member : member.withFitness(new Fitness(candidates.next())));
    }
    return ISeq.of(evaluated);
  }

  /** The candidates of an evaluated population. */
  public static <G extends Gene<?, G>> List<Candidate> candidates(
      Seq<Phenotype<G, Fitness>> population) {
    return population.stream().map(member -> member.fitness().candidate()).toList();
  }
}
