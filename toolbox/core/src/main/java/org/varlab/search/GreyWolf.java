package org.varlab.search;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.varlab.BadInputException;

/**
 * The grey wolf optimiser of Mirjalili, Mirjalili and Lewis, for one objective. The three best
 * points so far lead the pack. Each leader L proposes a place for the wolf at X, which moves to the
 * mean of the three:
 *
 * <pre>{@code
 * L - A |C L - X|,   with A = a (2 r1 - 1),  C = 2 r2,  and a falling from 2 to 0
 * }</pre>
 *
 * <p>Since C multiplies a position, steps grow with the distance from 0: the method favours optima
 * at the origin. Places are clipped to the ranges, and better means {@link Candidate#BEST_FIRST}.
 * Immutable: each setting returns a copy.
 *
 * @since 1.1.0
 */
public final class GreyWolf implements PopulationMethod {
  private static final int LEADERS = 3;

  private final int population;
  private final int generations;

  private GreyWolf(int population, int generations) {
    this.population = Checks.atLeast(LEADERS, population, "population");
    this.generations = Checks.generations(generations);
  }

  /** 30 wolves and 500 generations. */
  public static GreyWolf standard() {
    return new GreyWolf(30, 500);
  }

  /**
   * Sets the number of wolves.
   *
   * @throws BadInputException if it is below 3
   */
  @Override
  public GreyWolf population(int size) {
    return new GreyWolf(size, generations);
  }

  /**
   * Sets the number of generations after the first, random one.
   *
   * @throws BadInputException if it is negative
   */
  @Override
  public GreyWolf generations(int count) {
    return new GreyWolf(population, count);
  }

  @Override
  public String name() {
    return "GWO";
  }

  @Override
  public long evaluations(Problem problem) {
    return population * (generations + 1L);
  }

  @Override
  public String settings(Problem problem) {
    return "population " + population;
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Checks.oneObjective(this, search.problem());
    List<Candidate> pack = search.evaluate(search.randomPoints(population));
    List<Candidate> leaders = leaders(List.of(), pack);
    search.report(pack);
    while (search.hasBudget(population)) {
      double a = 2 - 2.0 * (search.spent() - population) / (search.budget() - population);
      pack = search.evaluate(hunt(pack, leaders, a, search.random()));
      leaders = leaders(leaders, pack);
      search.report(pack);
    }
    return leaders;
  }

  private static List<double[]> hunt(
      List<Candidate> pack, List<Candidate> leaders, double a, RandomGenerator random) {
    List<double[]> places = pack.stream().map(Candidate::point).toList();
    for (double[] x : places) {
      for (int d = 0; d < x.length; d++) {
        double sum = 0;
        for (Candidate leader : leaders) {
          double stride = a * (2 * random.nextDouble() - 1);
          double distance = Math.abs(2 * random.nextDouble() * leader.variable(d) - x[d]);
          sum += leader.variable(d) - stride * distance;
        }
        x[d] = sum / leaders.size();
      }
    }
    return places;
  }

  /** Alpha, beta and delta. */
  private static List<Candidate> leaders(List<Candidate> leaders, List<Candidate> pack) {
    return Stream.concat(leaders.stream(), pack.stream())
        .sorted(Candidate.BEST_FIRST)
        .distinct()
        .limit(LEADERS)
        .toList();
  }
}
