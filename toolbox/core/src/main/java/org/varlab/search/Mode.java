package org.varlab.search;

import java.util.List;
import org.varlab.BadInputException;

/**
 * Multi-objective differential evolution as Basu describes it: every member makes one rand/1/bin
 * trial, and the better half of members and trials survives, by front and then by crowding.
 *
 * <p>Trials are crossed gene by gene. The paper's step 4(e), read literally, copies whole vectors.
 * Immutable: each setting returns a copy.
 */
public final class Mode implements PopulationMethod {
  private final int population;
  private final int generations;
  private final DifferentialVariation variation;

  private Mode(int population, int generations, DifferentialVariation variation) {
    this.population = DifferentialVariation.checkPopulation(population);
    this.generations = Checks.generations(generations);
    this.variation = variation;
  }

  /** Basu's settings: 10 members, 30 generations, F 1 and CR 0.9. */
  public static Mode basu() {
    return new Mode(10, 30, DifferentialVariation.BASU);
  }

  /**
   * Sets the number of members, at least 4.
   *
   * @throws BadInputException if there are too few
   */
  @Override
  public Mode population(int size) {
    return new Mode(size, generations, variation);
  }

  /**
   * Sets the number of generations after the first, random one.
   *
   * @throws BadInputException if the count is negative
   */
  @Override
  public Mode generations(int count) {
    return new Mode(population, count, variation);
  }

  /**
   * Sets F, the factor on the difference of two members.
   *
   * @throws BadInputException unless it is above 0 and at most 2
   */
  public Mode scale(double factor) {
    return new Mode(
        population, generations, new DifferentialVariation(factor, variation.crossoverRate()));
  }

  /**
   * Sets CR, the chance that a gene comes from the mutant.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public Mode crossoverRate(double rate) {
    return new Mode(population, generations, new DifferentialVariation(variation.scale(), rate));
  }

  @Override
  public String name() {
    return "MODE";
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
    List<Candidate> members = search.evaluate(search.randomPoints(population));
    search.report(members);
    while (search.hasBudget(population)) {
      List<Candidate> pool = search.evaluate(variation.trials(members, search.random()));
      pool.addAll(members);
      members = Pareto.survivors(pool, population);
      search.report(members);
    }
    return members;
  }
}
