package org.varlab.internal.plan;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.plan.PlanEncoding.Slot;
import org.varlab.internal.structure.Penalty;
import org.varlab.search.Candidate;
import org.varlab.search.Exhaustive;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Search;

/**
 * The strongest method for a feeder plan: enumeration where that is quick, and otherwise {@link
 * PlanDescent}. Effort is judged from the problem's size, so it is the same on every machine.
 */
public final class PlanSearch implements Optimizer {
  private static final double QUICK_MICROSECONDS = 2.5e6;
  private static final double BUDGET_MICROSECONDS = 1.2e7;

  /** The share of a budget that is kept for sizing the answer to its last digits. */
  private static final double LAST_SIZING = 0.02;

  /** No feeder is so large that a run may not evaluate this many plans. */
  private static final long LEAST_BUDGET = 100_000;

  private static final int MOST_LOOPS_COUNTED = 30;
  private static final int WEIGHTINGS = 24;
  private static final int LARGEST_FRONT = 200;

  private final boolean mayEnumerate;

  private PlanSearch(boolean mayEnumerate) {
    this.mayEnumerate = mayEnumerate;
  }

  public static PlanSearch strongest() {
    return new PlanSearch(true);
  }

  /** The local search, even where enumeration would be quick. */
  public static PlanSearch local() {
    return new PlanSearch(false);
  }

  @Override
  public String name() {
    return mayEnumerate ? "feeder search" : "local search";
  }

  @Override
  public long evaluations(Problem problem) {
    PlanModel model = model(problem);
    double each = model.microsecondsEach(model.encoding.firstLoop == 0);
    // Finding and encoding exchanges costs about as much again as evaluating plans does.
    each *= model.encoding.loopCount > 0 ? 2 : 1;
    return Math.max(
        model.feeder.isLong() ? LEAST_BUDGET / 50 : LEAST_BUDGET,
        (long) (BUDGET_MICROSECONDS / each));
  }

  @Override
  public List<Candidate> optimize(Search search) {
    PlanModel model = model(search.problem());
    PlanEnumeration plans = new PlanEnumeration(model);
    boolean enumerates = mayEnumerate && isQuick(search, model, plans);
    if (enumerates && model.encoding.sized.isEmpty()) {
      List<Candidate> answer = Exhaustive.standard().optimize(search);
      noteProof(search, "Proven optimal: all %,d plans were tried.", plans);
      return answer;
    }
    Trials trials = new Trials(search, model);
    try {
      if (enumerates) {
        sizeEverySet(trials, model, plans);
        noteProof(search, "Proven optimal: all %,d placements were tried, and sized.", plans);
      } else if (ShortHorizon.suits(model)) {
        improveStarts(trials, model, ShortHorizon.starts(model, search));
      } else if (search.problem().objectives().size() == 1) {
        improveWithin(trials, model);
      } else {
        traceFront(trials, model);
      }
    } catch (Trials.OutOfBudget spent) {
      search.note(
          "The budget of %s evaluations ended before the search did; more may improve the plan."
              .formatted(search.budget()));
    }
    if (!search.best().isFeasible()) {
      search.note(FeederLimits.REMEDIES.advice(search.problem().solution(search.best().point())));
    }
    trials.front.offer(search.best());
    return thinned(trials.front.members());
  }

  private PlanModel model(Problem problem) {
    Penalty.refuse(problem.structure(Penalty.class), name());
    PlanModel model =
        problem
            .structure(PlanModel.class)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The %s needs a feeder plan, and %s is not one. Choose another method."
                            .formatted(name(), problem.name())));
    if (problem.variables().isEmpty()) {
      throw new BadInputException(
          "%s has nothing to plan. Give it generators, banks or reconfiguration."
              .formatted(problem.name()));
    }
    // One step of the banks' sizing holds about this many points, and a copy of each.
    double points = Math.pow(model.options.banks, 2) * model.options.levels().size();
    if (model.options.switched
        && 16 * points * problem.variables().size() > Runtime.getRuntime().maxMemory()) {
      throw new BadInputException(
          String.format(
              Locale.ROOT,
              "A switched bank has an output to choose in each period, and %,d periods are too many for the memory. Use fixed banks, or fewer periods, as with reducedTo(count).",
              model.options.levels().size()));
    }
    return model;
  }

  /** Sizes are proven only where the objective is convex in them. */
  private static boolean isQuick(Search search, PlanModel model, PlanEnumeration plans) {
    int outputs = new Outputs(model.encoding).count;
    if (model.encoding.loopCount > MOST_LOOPS_COUNTED
        || (outputs > 0 && (model.options.regulators > 0 || !model.isSmooth(search.problem())))) {
      return false;
    }
    double fits = outputs == 0 ? 1 : outputs == model.options.generators ? 1.5 : 4;
    double evaluations = plans.size().doubleValue() * fits * (1 + outputs * (outputs + 3) / 2.0);
    return evaluations * plans.microsecondsEach() <= QUICK_MICROSECONDS
        && evaluations <= search.budget();
  }

  /** A descent comes first, since a good rival cuts most of the sizing short. */
  private static void sizeEverySet(Trials trials, PlanModel model, PlanEnumeration plans) {
    PlanDescent descent = new PlanDescent(trials, model);
    Trial best = descent.search(model.encoding.basePoint(), 0);
    for (Iterator<double[]> points = plans.points(); points.hasNext(); ) {
      double[] point = points.next();
      for (Slot unit : model.encoding.generators) {
        point[unit.size()] = descent.generators.outputs.usualMw;
      }
      best = best.orBetter(descent.generators.size(point, best));
    }
    descent.generators.finish(best);
  }

  /** A search that its budget cuts short still has its answer sized. */
  private static void improveWithin(Trials trials, PlanModel model) {
    PlanDescent descent = new PlanDescent(trials, model);
    trials.holdBack(
        model.encoding.sized.isEmpty()
            ? 0
            : (long) (LAST_SIZING * (double) trials.search.budget()));
    try {
      descent.search(model.encoding.basePoint(), patience(model.encoding));
    } catch (Trials.OutOfBudget spent) {
      finishBest(trials, descent);
      throw spent;
    }
    finishBest(trials, descent);
  }

  /**
   * Evaluates plans that were found on fewer periods. With one objective, it sizes the best again
   * and tries each move once.
   */
  private static void improveStarts(Trials trials, PlanModel model, List<double[]> starts) {
    int objectives = trials.search.problem().objectives().size();
    trials.aimAt(DoubleStream.generate(() -> 1).limit(objectives).toArray());
    Trial best = Collections.min(trials.evaluate(starts), Trial.BEST_FIRST);
    if (objectives == 1) {
      PlanDescent descent = new PlanDescent(trials, model);
      descent.generators.finish(descent.search(best.point(), 0), 2);
    }
  }

  private static void finishBest(Trials trials, PlanDescent descent) {
    trials.holdBack(0);
    Candidate best = trials.search.best();
    descent.generators.finish(trials.weighed(best.point(), best));
  }

  private static void improve(Trials trials, PlanModel model, double[] start, int patience) {
    PlanDescent descent = new PlanDescent(trials, model);
    descent.generators.finish(descent.search(start, patience));
  }

  /** Each objective alone, and then weighted sums, each from the best plan for it so far. */
  private static void traceFront(Trials trials, PlanModel model) {
    int count = trials.search.problem().objectives().size();
    int patience = patience(model.encoding);
    for (int round = 0; round < count + WEIGHTINGS; round++) {
      double[] weights = new double[count];
      for (int k = 0; k < count; k++) {
        weights[k] =
            round < count
                ? (k == round ? 1 : 0)
                : -Math.log(1 - trials.search.random().nextDouble()) / spread(trials, k);
      }
      trials.aimAt(weights);
      double[] start =
          trials.front.members().stream()
              .map(member -> trials.weighed(member.point(), member))
              .min(Trial.BEST_FIRST)
              .map(Trial::point)
              .orElseGet(model.encoding::basePoint);
      improve(trials, model, start, patience / (round < count ? count : 2 * WEIGHTINGS));
    }
  }

  private static double spread(Trials trials, int objective) {
    DoubleSummaryStatistics values =
        trials.front.members().stream()
            .mapToDouble(c -> c.objective(objective))
            .summaryStatistics();
    double spread = values.getMax() - values.getMin();
    return spread > 0 ? spread : 1;
  }

  /** Loops and devices together make a far rougher landscape than either alone. */
  private static int patience(PlanEncoding encoding) {
    int devices = encoding.devices().size();
    return (devices > 0 && encoding.loopCount > 0 ? 100 : 25) * (devices + encoding.loopCount);
  }

  private static List<Candidate> thinned(List<Candidate> front) {
    List<Candidate> sorted =
        front.stream()
            .sorted(Comparator.comparing(Candidate::objectives, Arrays::compare))
            .toList();
    int last = sorted.size() - 1;
    return sorted.size() <= LARGEST_FRONT
        ? sorted
        : IntStream.range(0, LARGEST_FRONT)
            .mapToObj(i -> sorted.get(i * last / (LARGEST_FRONT - 1)))
            .toList();
  }

  private static void noteProof(Search search, String proof, PlanEnumeration plans) {
    if (search.best().isFeasible()) {
      search.note(String.format(Locale.ROOT, proof, plans.size()));
    }
  }
}
