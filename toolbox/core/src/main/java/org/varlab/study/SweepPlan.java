package org.varlab.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.decision.Scalarized;
import org.varlab.internal.numeric.WeightGrids;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Solution;

/**
 * A {@link Sweep} that has no answers yet. It gets them from {@link #run a method} or from {@link
 * #over solutions at hand}. Each setting returns a copy.
 */
public final class SweepPlan implements Showable {
  private static final int UNSET = 0;
  private static final int MOST_STEPS = 1000;
  private static final int MOST_POINTS = 20_000;

  /** The settings at a number of steps, and that number for a search and for a mere choice. */
  private record Grid(IntFunction<List<List<Double>>> at, int searchSteps, int choiceSteps) {}

  private final Sweep.Question question;
  private final Grid grid;
  private final int steps;
  private final long seed;
  private final long evaluations;
  private final int threads;

  private SweepPlan(
      Sweep.Question question, Grid grid, int steps, long seed, long evaluations, int threads) {
    this.question = question;
    this.grid = grid;
    this.steps = steps;
    this.seed = seed;
    this.evaluations = evaluations;
    this.threads = threads;
  }

  static SweepPlan ofWeights(Sweep.Question question) {
    int count = question.objectives().size();
    if (count < 2 || count > 3) {
      throw new BadInputException(
          "A sweep of weights needs two or three objectives, not %s. Minimise several, as in minimize(LOSS, DEVIATION)."
              .formatted(count));
    }
    return of(
        question,
        new Grid(
            steps -> WeightGrids.weights(count, steps),
            count == 2 ? 20 : 10,
            count == 2 ? 100 : 40));
  }

  static SweepPlan ofTolerances(Sweep.Question question, IntFunction<List<List<Double>>> grid) {
    return of(question, new Grid(grid, 4, 4));
  }

  private static SweepPlan of(Sweep.Question question, Grid grid) {
    // An unknown objective is refused now, not after the plan has been set up.
    var unused = question.at().apply(grid.at.apply(1).get(0));
    return new SweepPlan(
        question, grid, UNSET, 1, UNSET, Runtime.getRuntime().availableProcessors());
  }

  /**
   * Sets how many steps lead from one end of each weight or tolerance to the other. A search takes
   * 20 for two weights and 10 for three; a choice among solutions, 100 and 40; tolerances, 4.
   *
   * @throws BadInputException unless it is from 1 to 1,000 and makes at most 20,000 points
   */
  public SweepPlan steps(int count) {
    StudyPlan.checkRange("The number of steps", count, MOST_STEPS);
    int points = grid.at.apply(count).size();
    if (points > MOST_POINTS) {
      throw new BadInputException(
          "%s steps make %s points, and a sweep takes at most %s. Take fewer steps."
              .formatted(count, points, MOST_POINTS));
    }
    return new SweepPlan(question, grid, count, seed, evaluations, threads);
  }

  /** Sets the seed of the searches; it is 1 by default. */
  public SweepPlan seed(long seed) {
    return new SweepPlan(question, grid, steps, seed, evaluations, threads);
  }

  /**
   * Sets the budget of the search at each point, in place of the method's own.
   *
   * @throws BadInputException if it is below 1
   */
  public SweepPlan evaluations(long count) {
    if (count < 1) {
      throw new BadInputException(
          "The number of evaluations must be at least 1, not " + count + ".");
    }
    return new SweepPlan(question, grid, steps, seed, count, threads);
  }

  /**
   * Sets how many threads to use; every core by default.
   *
   * @throws BadInputException unless it is from 1 to 1,024
   */
  public SweepPlan threads(int count) {
    StudyPlan.checkRange("The number of threads", count, 1024);
    return new SweepPlan(question, grid, steps, seed, evaluations, count);
  }

  /**
   * Searches once at every point. Each point then takes the best of all that the searches found, so
   * that one unlucky run does not pass for an effect of the weights.
   *
   * @throws CancellationException if the thread is interrupted
   */
  public Sweep run(Optimizer optimizer) {
    List<List<Double>> settings = grid.at.apply(steps == UNSET ? grid.searchSteps : steps);
    List<Scalarized> problems = settings.stream().map(question.at()).toList();
    Problem first = problems.get(0);
    Design design =
        new Design(
            first.name() + " at " + settings.size() + " points",
            "",
            first.variables(),
            first.objectives(),
            optimizer.name(),
            optimizer.settings(first),
            evaluations == UNSET ? optimizer.evaluations(first) : evaluations,
            seed);
    List<Run> runs =
        new StudyRunner(
                number -> problems.get(number - 1), optimizer, design, StudyPlan.defaultProgress())
            .run(
                IntStream.rangeClosed(1, problems.size()).boxed().toList(),
                List.of(),
                threads,
                run -> {});
    return choose(
        settings,
        runs.stream()
            .sorted(Comparator.comparingInt(Run::number))
            .map(run -> question.problem().solution(run.best().candidate().point()))
            .toList());
  }

  /**
   * Chooses at every point among these solutions of the problem, such as a front.
   *
   * @throws BadInputException if there is none
   */
  public Sweep over(List<Solution> solutions) {
    return choose(grid.at.apply(steps == UNSET ? grid.choiceSteps : steps), solutions);
  }

  @Override
  public List<?> shownAs() {
    return List.of("A sweep that has no answers yet: add .run(method) or .over(solutions).");
  }

  private Sweep choose(List<List<Double>> settings, List<Solution> solutions) {
    List<Sweep.Point> points = new ArrayList<>();
    for (List<Double> setting : settings) {
      if (Thread.currentThread().isInterrupted()) {
        throw new CancellationException("The sweep was interrupted.");
      }
      Scalarized problem = question.at().apply(setting);
      Solution chosen = problem.choose(solutions);
      boolean feasible =
          chosen.isFeasible()
              && (question.kind() != Sweep.Kind.EPSILON_CONSTRAINT
                  || problem.solution(chosen.candidate().point()).isFeasible());
      points.add(new Sweep.Point(setting, chosen, problem.value(chosen), feasible));
    }
    return new Sweep(question, points);
  }
}
