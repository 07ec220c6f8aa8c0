package org.varlab.search;

import java.util.List;
import org.varlab.BadInputException;

/**
 * DE/rand/1/bin of Storn and Price, for one objective. Trials are crossed gene by gene and clipped
 * to the ranges; a trial replaces its target unless it is worse by {@link Candidate#BEST_FIRST}.
 *
 * <pre>{@code
 * DifferentialEvolution.basu().scale(0.5).generations(300)
 * }</pre>
 *
 * <p>Immutable: each setting returns a copy.
 */
public final class DifferentialEvolution implements PopulationMethod {
  private static final int BY_PROBLEM_SIZE = 0;

  private final int population;
  private final int generations;
  private final DifferentialVariation variation;

  private DifferentialEvolution(int population, int generations, DifferentialVariation variation) {
    this.population = population;
    this.generations = generations;
    this.variation = variation;
  }

  /** Basu's settings: F 1, CR 0.9, 100 generations, and 100 members, or 200 above 50 variables. */
  public static DifferentialEvolution basu() {
    return new DifferentialEvolution(BY_PROBLEM_SIZE, 100, DifferentialVariation.BASU);
  }

  /**
   * Sets the number of members, at least 4.
   *
   * @throws BadInputException if there are too few
   */
  @Override
  public DifferentialEvolution population(int size) {
    return new DifferentialEvolution(
        DifferentialVariation.checkPopulation(size), generations, variation);
  }

  /**
   * Sets the number of generations after the first, random one.
   *
   * @throws BadInputException if the count is negative
   */
  @Override
  public DifferentialEvolution generations(int count) {
    if (count < 0) {
      throw new BadInputException(
          "The number of generations must be 0 or more, not " + count + ".");
    }
    return new DifferentialEvolution(population, count, variation);
  }

  /**
   * Sets F, the factor on the difference of two members.
   *
   * @throws BadInputException unless it is above 0 and at most 2
   */
  public DifferentialEvolution scale(double factor) {
    return new DifferentialEvolution(
        population, generations, new DifferentialVariation(factor, variation.crossoverRate()));
  }

  /**
   * Sets CR, the chance that a gene comes from the mutant.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public DifferentialEvolution crossoverRate(double rate) {
    return new DifferentialEvolution(
        population, generations, new DifferentialVariation(variation.scale(), rate));
  }

  @Override
  public String name() {
    return "DE";
  }

  @Override
  public long evaluations(Problem problem) {
    return populationFor(problem) * (generations + 1L);
  }

  @Override
  public String settings(Problem problem) {
    return "population " + populationFor(problem) + ", " + variation;
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Checks.oneObjective(this, search.problem());
    int size = populationFor(search.problem());
    List<Candidate> members = search.evaluate(search.randomPoints(size));
    search.report(members);
    while (search.hasBudget(size)) {
      List<Candidate> trials = search.evaluate(variation.trials(members, search.random()));
      for (int i = 0; i < size; i++) {
        if (Candidate.BEST_FIRST.compare(trials.get(i), members.get(i)) <= 0) {
          members.set(i, trials.get(i));
        }
      }
      search.report(members);
    }
    return members;
  }

  private int populationFor(Problem problem) {
    if (population != BY_PROBLEM_SIZE) {
      return population;
    }
    return problem.variables().size() > 50 ? 200 : 100;
  }
}
