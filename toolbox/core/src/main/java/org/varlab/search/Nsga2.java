package org.varlab.search;

import java.util.List;
import org.varlab.BadInputException;

/**
 * NSGA-II of Deb, Pratap, Agarwal and Meyarivan: crowded binary tournaments, simulated binary
 * crossover and polynomial mutation, both of distribution index 20, and survival by front and then
 * by crowding under constrained dominance.
 *
 * <p>Immutable: each setting returns a copy.
 */
public final class Nsga2 implements PopulationMethod {
  private final int population;
  private final int generations;
  private final GeneticVariation variation;

  private Nsga2(int population, int generations, GeneticVariation variation) {
    this.population = Checks.atLeast(4, population, "population");
    this.generations = Checks.generations(generations);
    this.variation = variation;
  }

  /** 100 members, 250 generations, crossover 0.9, and one mutation a child on average. */
  public static Nsga2 standard() {
    return new Nsga2(100, 250, GeneticVariation.STANDARD);
  }

  /**
   * Sets the number of members, at least 4.
   *
   * @throws BadInputException if there are too few
   */
  @Override
  public Nsga2 population(int size) {
    return new Nsga2(size, generations, variation);
  }

  /**
   * Sets the number of generations after the first, random one.
   *
   * @throws BadInputException if the count is negative
   */
  @Override
  public Nsga2 generations(int count) {
    return new Nsga2(population, count, variation);
  }

  /**
   * Sets the chance that two parents are crossed.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public Nsga2 crossoverRate(double rate) {
    return new Nsga2(population, generations, variation.withCrossoverRate(rate));
  }

  /**
   * Sets the chance that a gene mutates.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public Nsga2 mutationRate(double rate) {
    return new Nsga2(population, generations, variation.withMutationRate(rate));
  }

  @Override
  public String name() {
    return "NSGA-II";
  }

  @Override
  public long evaluations(Problem problem) {
    return population * (generations + 1L);
  }

  @Override
  public String settings(Problem problem) {
    return "population " + population + ", " + variation;
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Ranking ranking = Ranking.best(search.evaluate(search.randomPoints(population)), population);
    search.report(ranking.members());
    while (search.hasBudget(population)) {
      List<Candidate> parents =
          Tournament.winners(ranking.members(), ranking::isBetter, population, search.random());
      List<Candidate> pool = search.evaluate(variation.children(parents, search));
      pool.addAll(ranking.members());
      ranking = Ranking.best(pool, population);
      search.report(ranking.members());
    }
    return ranking.members();
  }
}
