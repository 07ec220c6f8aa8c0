package org.varlab.search;

import io.jenetics.Alterer;
import io.jenetics.AltererResult;
import io.jenetics.IntegerGene;
import io.jenetics.Phenotype;
import io.jenetics.util.MSeq;
import java.util.Locale;
import java.util.random.RandomGenerator;
import org.varlab.search.ElitistGa.Crossover;
import org.varlab.search.ElitistGa.Mutation;
import org.varlab.search.Genetics.Fitness;

/** The crossovers and mutations of {@link ElitistGa}, as Jenetics alterers. */
record PlanVariation(
    Crossover crossover, double crossoverRate, Mutation mutation, double mutationRate) {
  PlanVariation {
    Checks.chance(crossoverRate, "crossover rate");
    Checks.chance(mutationRate, "mutation rate");
  }

  /**
   * Crosses neighbours. Every child leaves without a fitness, so each generation costs the same.
   */
  Alterer<IntegerGene, Fitness> crossing(Steps steps, RandomGenerator random) {
    return (parents, generation) -> {
      MSeq<Phenotype<IntegerGene, Fitness>> children = MSeq.ofLength(parents.length());
      for (int i = 0; i < parents.length(); i += 2) {
        double[] a = PlanChromosome.point(parents.get(i).genotype()).clone();
        double[] b =
            PlanChromosome.point(parents.get((i + 1) % parents.length()).genotype()).clone();
        if (random.nextDouble() < crossoverRate) {
          cross(a, b, random);
        }
        children.set(i, Phenotype.of(PlanChromosome.genotype(steps, a), generation));
        if (i + 1 < parents.length()) {
          children.set(i + 1, Phenotype.of(PlanChromosome.genotype(steps, b), generation));
        }
      }
      return new AltererResult<>(children.toISeq());
    };
  }

  Alterer<IntegerGene, Fitness> mutating(Steps steps, RandomGenerator random) {
    return (members, generation) -> {
      MSeq<Phenotype<IntegerGene, Fitness>> children = MSeq.of(members);
      for (int i = 0; i < members.length(); i++) {
        if (mutation == Mutation.PER_GENE || random.nextDouble() < mutationRate) {
          double[] point = PlanChromosome.point(members.get(i).genotype()).clone();
          mutate(point, steps, random);
          children.set(i, Phenotype.of(PlanChromosome.genotype(steps, point), generation));
        }
      }
      return new AltererResult<>(children.toISeq());
    };
  }

  void cross(double[] a, double[] b, RandomGenerator random) {
    int size = a.length;
    if (crossover == Crossover.UNIFORM) {
      for (int first = 0; first < size; first += Long.SIZE) {
        long mask = random.nextLong() >>> Math.max(0, first + Long.SIZE - size);
        for (; mask != 0; mask &= mask - 1) {
          int gene = first + Long.numberOfTrailingZeros(mask);
          swap(a, b, gene, gene + 1);
        }
      }
    } else if (crossover == Crossover.ONE_POINT || size < 3) {
      swap(a, b, size == 1 ? 0 : random.nextInt(1, size), size);
    } else {
      int cut;
      int other;
      do {
        cut = random.nextInt(1, size);
        other = random.nextInt(1, size);
      } while (4 * Math.abs(cut - other) < size);
      swap(a, b, Math.min(cut, other), Math.max(cut, other));
    }
  }

  private void mutate(double[] point, Steps steps, RandomGenerator random) {
    if (mutation == Mutation.PER_INDIVIDUAL) {
      change(point, random.nextInt(point.length), steps, random);
      return;
    }
    for (int gene = 0; gene < point.length; gene++) {
      if (random.nextDouble() < mutationRate) {
        change(point, gene, steps, random);
      }
    }
  }

  private static void change(double[] point, int gene, Steps steps, RandomGenerator random) {
    int levels = steps.levels(gene);
    if (levels > 1) {
      int other = (steps.level(gene, point[gene]) + random.nextInt(1, levels)) % levels;
      point[gene] = steps.value(gene, other);
    }
  }

  private static void swap(double[] a, double[] b, int from, int to) {
    for (int gene = from; gene < to; gene++) {
      double kept = a[gene];
      a[gene] = b[gene];
      b[gene] = kept;
    }
  }

  @Override
  public String toString() {
    return "%s crossover %s, %s mutation %s"
        .formatted(words(crossover), crossoverRate, words(mutation), mutationRate);
  }

  static String words(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
