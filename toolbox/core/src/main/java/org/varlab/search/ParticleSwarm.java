package org.varlab.search;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.varlab.BadInputException;

/**
 * Kennedy and Eberhart's particle swarm, with the falling inertia of Shi and Eberhart, for one
 * objective. Each particle is pulled towards its own best point p and the swarm's best point g:
 *
 * <pre>{@code
 * v = w v + c1 r1 (p - x) + c2 r2 (g - x),   x = x + v
 * }</pre>
 *
 * <p>A speed is at most half its variable's range. The papers leave the rest open: here particles
 * start at rest, one that leaves a range stops at its end, and better means {@link
 * Candidate#BEST_FIRST}. Immutable: each setting returns a copy.
 *
 * @since 1.1.0
 */
public final class ParticleSwarm implements PopulationMethod {
  private final int population;
  private final int generations;
  private final double firstInertia;
  private final double lastInertia;
  private final double ownPull;
  private final double swarmPull;

  private ParticleSwarm(
      int population,
      int generations,
      double firstInertia,
      double lastInertia,
      double ownPull,
      double swarmPull) {
    this.population = Checks.atLeast(2, population, "population");
    this.generations = Checks.generations(generations);
    this.firstInertia = factor(firstInertia, "inertia");
    this.lastInertia = factor(lastInertia, "inertia");
    this.ownPull = factor(ownPull, "acceleration");
    this.swarmPull = factor(swarmPull, "acceleration");
  }

  /** 40 particles and 500 generations; w falls from 0.9 to 0.4, and c1 and c2 are 2. */
  public static ParticleSwarm standard() {
    return new ParticleSwarm(40, 500, 0.9, 0.4, 2, 2);
  }

  /**
   * Sets the number of particles.
   *
   * @throws BadInputException if it is below 2
   */
  @Override
  public ParticleSwarm population(int size) {
    return new ParticleSwarm(size, generations, firstInertia, lastInertia, ownPull, swarmPull);
  }

  /**
   * Sets the number of generations after the first, random one.
   *
   * @throws BadInputException if it is negative
   */
  @Override
  public ParticleSwarm generations(int count) {
    return new ParticleSwarm(population, count, firstInertia, lastInertia, ownPull, swarmPull);
  }

  /**
   * Sets w at the start and at the end of the budget.
   *
   * @throws BadInputException if either is negative or not finite
   */
  public ParticleSwarm inertia(double first, double last) {
    return new ParticleSwarm(population, generations, first, last, ownPull, swarmPull);
  }

  /**
   * Sets c1, the pull of a particle's own best point, and c2, that of the swarm's.
   *
   * @throws BadInputException if either is negative or not finite
   */
  public ParticleSwarm acceleration(double own, double swarm) {
    return new ParticleSwarm(population, generations, firstInertia, lastInertia, own, swarm);
  }

  @Override
  public String name() {
    return "PSO";
  }

  @Override
  public long evaluations(Problem problem) {
    return population * (generations + 1L);
  }

  @Override
  public String settings(Problem problem) {
    return "population %s, inertia %s to %s, c1 %s, c2 %s"
        .formatted(population, firstInertia, lastInertia, ownPull, swarmPull);
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Checks.oneObjective(this, search.problem());
    List<Variable> variables = search.problem().variables();
    RandomGenerator random = search.random();
    double[][] x = search.randomPoints(population).toArray(double[][]::new);
    double[][] v = new double[population][variables.size()];
    List<Candidate> ownBests = evaluate(x, search);
    while (search.hasBudget(population)) {
      double w = firstInertia + (lastInertia - firstInertia) * search.spent() / search.budget();
      Candidate swarmBest = Collections.min(ownBests, Candidate.BEST_FIRST);
      for (int i = 0; i < population; i++) {
        for (int d = 0; d < variables.size(); d++) {
          Variable range = variables.get(d);
          double speed =
              w * v[i][d]
                  + ownPull * random.nextDouble() * (ownBests.get(i).variable(d) - x[i][d])
                  + swarmPull * random.nextDouble() * (swarmBest.variable(d) - x[i][d]);
          double fastest = (range.upper() - range.lower()) / 2;
          speed = Math.max(-fastest, Math.min(fastest, speed));
          double reached = x[i][d] + speed;
          x[i][d] = Math.max(range.lower(), Math.min(range.upper(), reached));
          v[i][d] = x[i][d] == reached ? speed : 0;
        }
      }
      List<Candidate> moved = evaluate(x, search);
      for (int i = 0; i < population; i++) {
        if (Candidate.BEST_FIRST.compare(moved.get(i), ownBests.get(i)) < 0) {
          ownBests.set(i, moved.get(i));
        }
      }
    }
    return ownBests;
  }

  /** Copies are moved onto the variables' steps, so that a slow particle still travels. */
  private static List<Candidate> evaluate(double[][] positions, Search search) {
    List<Candidate> swarm = search.evaluate(Arrays.stream(positions).map(double[]::clone).toList());
    search.report(swarm);
    return swarm;
  }

  private static double factor(double value, String setting) {
    if (!(value >= 0 && Double.isFinite(value))) {
      throw new BadInputException("The " + setting + " must be 0 or more, not " + value + ".");
    }
    return value;
  }
}
