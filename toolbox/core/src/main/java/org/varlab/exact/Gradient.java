package org.varlab.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.varlab.BadInputException;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.structure.Penalty;
import org.varlab.search.Candidate;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;

/**
 * A local optimiser that follows derivatives: an interior-point method on the network's own
 * equations, with finite differences for objectives and constraints that are lambdas.
 *
 * <pre>{@code
 * Optimum optimum = Gradient.standard().solve(Benchmarks.ieee30().minimize(LOSS));
 * }</pre>
 *
 * <p>It takes any problem whose figures vary smoothly, and a {@link org.varlab.decision.Scalarized}
 * one. Stepped variables are rounded and repaired. As the method of a study with several objectives
 * it traces their {@link ReferenceFront}. It stops when it has converged, however much of its
 * budget is left. Immutable.
 */
public final class Gradient implements Optimizer {
  private final int starts;

  /** How many points of a front to trace; 0 for the usual number. */
  private final int points;

  private final Consumer<Optimum> listener;

  /** Not a lambda, so that the method can travel to a cluster's tasks. */
  private enum NoListener implements Consumer<Optimum> {
    INSTANCE;

    @Override
    public void accept(Optimum optimum) {}
  }

  private Gradient(int starts, int points, Consumer<Optimum> listener) {
    this.listener = listener;
    this.starts = starts;
    this.points = points;
  }

  /** One descent, from the problem's base point. */
  public static Gradient standard() {
    return new Gradient(1, 0, NoListener.INSTANCE);
  }

  /**
   * Descends from the base point and from {@code count - 1} random ones, and keeps the best.
   *
   * @throws BadInputException if the count is below 1
   */
  public Gradient starts(int count) {
    if (count < 1) {
      throw new BadInputException("The gradient method needs at least 1 start, not " + count + ".");
    }
    return new Gradient(count, points, listener);
  }

  /**
   * A copy that hands each run's {@link Optimum} to a listener, on the run's own thread. A study
   * keeps only the solutions, without their prices and binding limits.
   *
   * @since 1.1.0
   */
  public Gradient onOptimum(Consumer<Optimum> listener) {
    return new Gradient(starts, points, listener);
  }

  Gradient points(int count) {
    return new Gradient(starts, count, listener);
  }

  /**
   * Solves a problem of one objective, as the first run of a study with seed 1 does, and tells
   * which limits bind.
   *
   * @throws BadInputException if the problem has several objectives, or minimises a cost with valve
   *     points
   * @throws java.util.concurrent.CancellationException if the thread is interrupted
   */
  public Optimum solve(Problem problem) {
    if (problem.objectives().size() > 1) {
      throw new BadInputException(
          problem.name()
              + " has "
              + problem.objectives().size()
              + " objectives, and so no single optimum. Minimise one, combine them with"
              + " Scalarized, or use ReferenceFront.of(problem).");
    }
    List<Optimum> found = new ArrayList<>();
    Run run = run(problem, search -> descend(search, found::add));
    return found.isEmpty()
        ? new Optimum(
            problem, run.best(), Sensitivities.none(0), OptionalDouble.empty(), run.notes())
        : found.get(0);
  }

  @Override
  public String name() {
    return "Gradient";
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Penalty.refuse(search.problem().structure(Penalty.class), name());
    return search.problem().objectives().size() > 1 ? trace(search) : descend(search, o -> {});
  }

  /** Far more than convergence takes. */
  @Override
  public long evaluations(Problem problem) {
    Penalty.refuse(problem.structure(Penalty.class), name());
    long solves = (long) starts * (problem.objectives().size() > 1 ? points(problem) : 1);
    // Each device is tried at every site, and more than once if there are others.
    int devices =
        problem.structure(DispatchParts.class).map(parts -> parts.siting().count()).orElse(0);
    solves *= 1 + (long) devices * problem.variables().size();
    return solves * (10_000 + 2_000L * problem.variables().size());
  }

  @Override
  public String settings(Problem problem) {
    return "starts " + starts;
  }

  Run run(Problem problem, Function<Search, List<Candidate>> method) {
    return Search.run(
        problem, Optimizer.of(name(), method), Search.Settings.of(1, 1, evaluations(problem)));
  }

  private int points(Problem problem) {
    return points > 0 ? points : problem.objectives().size() == 2 ? 40 : 100;
  }

  private List<Candidate> descend(Search search, Consumer<Optimum> onOptimum) {
    Problem problem = search.problem();
    ScalarObjective aim = ScalarObjective.of(problem);
    try {
      MultiStart solver = begin(search, aim.base());
      MultiStart.Result result = solver.solve(aim, aim.base().basePoint());
      Candidate best = search.best();
      search.report(List.of(best));
      Optimum optimum =
          Notes.explain(problem, KnownStructure.unwrapped(problem).solution(best.point()), result);
      Notes.forRun(optimum).forEach(search::note);
      onOptimum.andThen(listener).accept(optimum);
      return List.of(best);
    } catch (EvaluationBudget.Exhausted e) {
      search.note(Notes.outOfBudget(search.budget()));
      return List.of(search.best());
    }
  }

  private List<Candidate> trace(Search search) {
    List<Candidate> front = List.of();
    try {
      FrontTracer tracer =
          new FrontTracer(begin(search, KnownStructure.unwrapped(search.problem())));
      front = tracer.found();
      tracer.trace(points(search.problem()));
    } catch (EvaluationBudget.Exhausted e) {
      search.note(Notes.outOfBudget(search.budget()));
    }
    List<Candidate> population = front.isEmpty() ? List.of(search.best()) : front;
    search.report(population);
    return population;
  }

  private MultiStart begin(Search search, Problem base) {
    EvaluationBudget budget = new EvaluationBudget(search, base);
    // The file's own generation may have no flow at all, which is slow to find out.
    if (!KnownStructure.generationIsFree(base)) {
      budget.enter(base.basePoint());
    }
    return new MultiStart(search, new KnownStructure(base, budget), starts);
  }
}
