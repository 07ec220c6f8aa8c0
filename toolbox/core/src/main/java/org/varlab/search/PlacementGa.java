package org.varlab.search;

import java.util.List;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.internal.structure.PublishedEffort;

/**
 * The genetic algorithm of Mendoza et al., on Jenetics, for one objective over stepped variables.
 *
 * <p>Each variable is a binary number. Parents win tournaments of two with a chance of 0.9; pairs
 * cross at one point with a chance of 0.8; a child has one bit flipped with a chance of 0.7. A
 * filter turns a child that names no place, or one place twice, back into its parent. A child must
 * be as good as its parent to stay, and the best individual always survives.
 *
 * <p>Immutable: each setting returns a copy.
 */
public final class PlacementGa implements PopulationMethod {
  private static final int BY_PROBLEM_SIZE = -1;

  private final int population;
  private final int generations;
  private final PlacementBreeding.Rates rates;

  private PlacementGa(int population, int generations, PlacementBreeding.Rates rates) {
    this.population = population;
    this.generations = generations;
    this.rates = rates;
  }

  /**
   * The paper's settings. On the paper's own feeder it has the paper's 5 individuals and 20
   * generations; elsewhere 30 individuals, and 50 generations for each variable.
   */
  public static PlacementGa mendoza() {
    return new PlacementGa(
        BY_PROBLEM_SIZE, BY_PROBLEM_SIZE, new PlacementBreeding.Rates(0.9, 0.8, 0.7));
  }

  /**
   * Sets the number of individuals, at least 2.
   *
   * @throws BadInputException if there are too few
   */
  @Override
  public PlacementGa population(int size) {
    return new PlacementGa(Checks.atLeast(2, size, "population"), generations, rates);
  }

  /**
   * Sets the number of generations after the first, random one.
   *
   * @throws BadInputException if the count is negative
   */
  @Override
  public PlacementGa generations(int count) {
    return new PlacementGa(population, Checks.generations(count), rates);
  }

  /**
   * Sets the chance that the better of two wins a tournament.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public PlacementGa selectionRate(double rate) {
    return withRates(rate, rates.crossover(), rates.mutation());
  }

  /**
   * Sets the chance that a pair of parents is crossed.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public PlacementGa crossoverRate(double rate) {
    return withRates(rates.selection(), rate, rates.mutation());
  }

  /**
   * Sets the chance that a child has one bit flipped.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public PlacementGa mutationRate(double rate) {
    return withRates(rates.selection(), rates.crossover(), rate);
  }

  @Override
  public String name() {
    return "GA";
  }

  @Override
  public long evaluations(Problem problem) {
    long standard =
        published(problem)
            .map(PublishedEffort::generations)
            .orElse(50 * problem.variables().size());
    return populationFor(problem) * (1 + (generations == BY_PROBLEM_SIZE ? standard : generations));
  }

  @Override
  public String settings(Problem problem) {
    return "population %s, selection %s, crossover %s, mutation %s"
        .formatted(populationFor(problem), rates.selection(), rates.crossover(), rates.mutation());
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Checks.oneObjective(this, search.problem());
    PlacementBreeding breeding = new PlacementBreeding(search, rates);
    List<Candidate> last =
        Genetics.seeded(search, () -> breeding.evolve(populationFor(search.problem())));
    search.noteRemedies();
    return last;
  }

  private PlacementGa withRates(double selection, double crossover, double mutation) {
    return new PlacementGa(
        population, generations, new PlacementBreeding.Rates(selection, crossover, mutation));
  }

  private int populationFor(Problem problem) {
    if (population != BY_PROBLEM_SIZE) {
      return population;
    }
    return published(problem).map(PublishedEffort::population).orElse(30);
  }

  private static Optional<PublishedEffort> published(Problem problem) {
    return problem
        .structure(PublishedEffort.class)
        .filter(effort -> effort.objectives().equals(problem.objectives()));
  }
}
