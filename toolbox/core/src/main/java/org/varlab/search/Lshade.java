package org.varlab.search;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.varlab.BadInputException;

/**
 * L-SHADE of Tanabe and Fukunaga, for one objective: current-to-pbest/1/bin differential evolution
 * that learns F and CR from its successes, while its population shrinks to 4 as the budget runs
 * out. It is the strongest method here that needs no derivatives.
 *
 * <p>Constraints follow the ε method of Takahama and Sakai: violations up to ε count as none, and ε
 * falls to 0 over the first 60% of the budget. Unlike theirs, it never tolerates more than the
 * least-violating fifth of the population. The result is the best point evaluated, by {@link
 * Candidate#BEST_FIRST}.
 *
 * <p>It departs from its authors in one more way. They fix a remembered CR at 0 for the rest of a
 * run once all of a generation's successes had CR = 0. Here that CR becomes 0 too, but later
 * successes can raise it again.
 *
 * <p>Immutable: each setting returns a copy.
 */
public final class Lshade implements Optimizer {
  private static final int BY_PROBLEM_SIZE = 0;
  private static final int LAST_POPULATION = 4;
  private static final int MEMBERS_PER_VARIABLE = 18;
  private static final int EVALUATIONS_PER_MEMBER = 100;
  private static final double ELITE_SHARE = 0.11;
  private static final double ARCHIVE_RATE = 2.6;
  private static final double TOLERATED_SHARE = 0.2;
  private static final double TOLERANT_PART = 0.6;
  private static final double TOLERANCE_POWER = 5;

  private final int population;

  private Lshade(int population) {
    this.population = population;
  }

  /** A budget of 5,000 evaluations for each variable, and a first population that suits it. */
  public static Lshade standard() {
    return new Lshade(BY_PROBLEM_SIZE);
  }

  /**
   * Sets the size of the first population, at least 4.
   *
   * @throws BadInputException if there are too few
   */
  public Lshade population(int size) {
    return new Lshade(DifferentialVariation.checkPopulation(size));
  }

  @Override
  public String name() {
    return "L-SHADE";
  }

  @Override
  public long evaluations(Problem problem) {
    return 5_000L * problem.variables().size();
  }

  @Override
  public String settings(Problem problem) {
    return "population "
        + (population == BY_PROBLEM_SIZE ? "by size and budget" : population)
        + ", shrinking to "
        + LAST_POPULATION;
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Checks.oneObjective(this, search.problem());
    int first = firstPopulation(search);
    List<Candidate> members = search.evaluate(search.randomPoints(first));
    search.report(members);
    double firstTolerance = toleratedViolation(members);
    List<Candidate> archive = new ArrayList<>();
    SuccessHistory history = new SuccessHistory();
    while (search.hasBudget(1)) {
      double progress = (double) search.spent() / (double) search.budget();
      double fading = StrictMath.pow(Math.max(0, 1 - progress / TOLERANT_PART), TOLERANCE_POWER);
      // On the schedule alone, a population can converge outside a limit and never get back in.
      double tolerance =
          fading == 0 ? 0 : Math.min(firstTolerance * fading, toleratedViolation(members));
      members = new ArrayList<>(members);
      members.sort(order(tolerance));
      int size = (int) Math.round(first + (LAST_POPULATION - first) * progress);
      members.subList(size, members.size()).clear();
      while (archive.size() > ARCHIVE_RATE * size) {
        archive.set(search.random().nextInt(archive.size()), archive.get(archive.size() - 1));
        archive.remove(archive.size() - 1);
      }
      advance(search, members, archive, history, tolerance);
      search.report(members);
    }
    return List.of(search.best());
  }

  /** One generation, of members sorted best first. The last one may be cut short by the budget. */
  private static void advance(
      Search search,
      List<Candidate> members,
      List<Candidate> archive,
      SuccessHistory history,
      double tolerance) {
    int count = (int) Math.min(members.size(), search.budget() - search.spent());
    Variable[] variables = search.problem().variables().toArray(Variable[]::new);
    List<DifferentialVariation> settings = new ArrayList<>(count);
    List<double[]> points = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      settings.add(history.draw(search.random()));
      points.add(trial(i, members, archive, settings.get(i), variables, search.random()));
    }
    List<Candidate> trials = search.evaluate(points);
    Comparator<Candidate> order = order(tolerance);
    for (int i = 0; i < count; i++) {
      Candidate target = members.get(i);
      Candidate trial = trials.get(i);
      int comparison = order.compare(trial, target);
      if (comparison < 0 && !target.isFailed()) {
        archive.add(target);
        double relief = excess(target, tolerance) - excess(trial, tolerance);
        history.reward(
            settings.get(i), relief > 0 ? relief : target.objective(0) - trial.objective(0));
      }
      if (comparison <= 0) {
        members.set(i, trial);
      }
    }
    history.learn();
  }

  private static double[] trial(
      int target,
      List<Candidate> members,
      List<Candidate> archive,
      DifferentialVariation setting,
      Variable[] variables,
      RandomGenerator random) {
    int size = members.size();
    Candidate elite =
        members.get(random.nextInt(Math.max(2, (int) Math.round(ELITE_SHARE * size))));
    int a;
    int b;
    do {
      a = random.nextInt(size);
      b = random.nextInt(size + archive.size());
    } while (a == target || b == target || a == b);
    Candidate plus = members.get(a);
    Candidate minus = b < size ? members.get(b) : archive.get(b - size);
    double[] trial = members.get(target).point();
    int forced = random.nextInt(trial.length);
    for (int i = 0; i < trial.length; i++) {
      if (random.nextDouble() < setting.crossoverRate() || i == forced) {
        double own = trial[i];
        double mutant =
            own
                + setting.scale()
                    * (elite.variable(i) - own + plus.variable(i) - minus.variable(i));
        Variable v = variables[i];
        double clipped = mutant < v.lower() ? v.lower() : mutant > v.upper() ? v.upper() : mutant;
        // Halfway to a bound could round back to the same step for ever.
        trial[i] = clipped == mutant || v.step() > 0 ? clipped : (own + clipped) / 2;
      }
    }
    return trial;
  }

  private int firstPopulation(Search search) {
    if (population != BY_PROBLEM_SIZE) {
      return population;
    }
    long bySize = (long) MEMBERS_PER_VARIABLE * search.problem().variables().size();
    return (int) Math.min(bySize, Math.max(10, search.budget() / EVALUATIONS_PER_MEMBER));
  }

  private static double toleratedViolation(List<Candidate> members) {
    double[] violations =
        members.stream()
            .filter(c -> !c.isFailed())
            .mapToDouble(Candidate::violation)
            .sorted()
            .toArray();
    return violations.length == 0 ? 0 : violations[(int) (TOLERATED_SHARE * violations.length)];
  }

  private static Comparator<Candidate> order(double tolerance) {
    return (a, b) -> {
      int byExcess = Double.compare(excess(a, tolerance), excess(b, tolerance));
      return byExcess != 0 ? byExcess : Double.compare(a.objective(0), b.objective(0));
    };
  }

  private static double excess(Candidate candidate, double tolerance) {
    return Math.max(0, candidate.violation() - tolerance);
  }
}
