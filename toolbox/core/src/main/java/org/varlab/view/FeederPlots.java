package org.varlab.view;

import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.RegulatorPlacement.WEIGHTED;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.varlab.BadInputException;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Words;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Run;
import org.varlab.search.Solution;
import org.varlab.study.Study;

/** Plots of the devices and switching planned for radial feeders. */
public final class FeederPlots {
  private static final int MOST_RUNS_DRAWN = 30;

  private FeederPlots() {}

  /** The feeder with a plan's regulators on it, coloured by the voltages that they give. */
  public static Diagram plan(RegulatorPlacement problem, Solution plan) {
    return Diagram.of(problem, plan);
  }

  /** The feeder with a plan's banks on it, coloured by the voltages that they give. */
  public static Diagram plan(CapacitorPlacement problem, Solution plan) {
    return Diagram.of(problem, plan);
  }

  /**
   * The feeder before a plan and after it, with the buses in the same places and one scale of
   * colours for the voltages at the heaviest level. It marks generators, banks and open lines.
   *
   * @throws BadInputException if the feeder has more than 3,000 buses
   * @since 1.1.0
   */
  public static Figure plan(FeederPlan problem, Solution plan) {
    return Plots.beforeAndAfter(problem, plan);
  }

  /** The voltage along the trunk and every lateral, without and with a plan's regulators. */
  public static XyPlot voltages(RegulatorPlacement problem, Solution plan) {
    return Plots.voltages(problem, plan);
  }

  /** The voltage along the trunk and every lateral, before and after buying a plan's banks. */
  public static XyPlot voltages(CapacitorPlacement problem, Solution plan) {
    return Plots.voltages(problem, plan);
  }

  /**
   * The voltage along the trunk and every lateral at the heaviest level, before and after a plan.
   *
   * @throws BadInputException if the plan's flow diverges
   * @since 1.1.0
   */
  public static XyPlot voltages(FeederPlan problem, Solution plan) {
    return Plots.voltages(problem, plan);
  }

  /**
   * The weighted objective of every plan: by line for one regulator, and as a map for two.
   *
   * @throws BadInputException if the problem has more regulators
   */
  public static Figure enumeration(RegulatorPlacement problem) {
    int count = problem.variables().size();
    if (count > 2) {
      throw new BadInputException(
          "An enumeration can be drawn for one regulator or two, not " + count + ".");
    }
    if (count == 2) {
      return new Figure(PairMap.of(problem));
    }
    List<Solution> plans = singles(problem);
    XyPlot plot =
        byLine(
                XyPlot.of("Line", "Weighted objective (1 with no regulator)"),
                0,
                problem,
                plans,
                s -> s.objective(WEIGHTED))
            .title("One regulator on each line of " + problem.network().name());
    return plans.stream()
        .filter(Solution::isFeasible)
        .min(Comparator.comparingDouble(s -> s.objective(WEIGHTED)))
        .map(
            best -> {
              int line = problem.lines(best).get(0);
              return plot.mark("best: line " + line, line, best.objective(WEIGHTED));
            })
        .orElse(plot);
  }

  /** The loss and the deviation with one regulator on each line, as shares of those with none. */
  public static Figure indices(RegulatorPlacement problem) {
    RegulatorPlacement single = problem.withCount(1);
    Solution base = single.solution(single.basePoint());
    List<Solution> plans = singles(single);
    List<Figure> panels = new ArrayList<>();
    for (String name : List.of(LOSS, DEVIATION)) {
      XyPlot axes = XyPlot.of("Line", Words.axis(name, "") + " / that with no regulator");
      panels.add(
          byLine(
              axes, panels.size(), single, plans, s -> s.objective(name) / base.objective(name)));
    }
    return Figure.panels(
        "One regulator on each line of " + problem.network().name(), 2, Legend.NONE, panels);
  }

  /**
   * The best individual of each generation of a GA: its best run, over up to 30 more in grey.
   *
   * @throws BadInputException if the method kept no history
   */
  public static XyPlot generations(Study study) {
    XyPlot plot = XyPlot.of("Generation", "Best " + study.objectives().get(0) + " objective");
    Run best = study.bestRun();
    List<Run> runs = new ArrayList<>(List.of(best));
    study.runs().stream()
        .filter(run -> run.number() != best.number())
        .limit(MOST_RUNS_DRAWN)
        .forEach(runs::add);
    for (int i = runs.size() - 1; i >= 0; i--) {
      List<Run.Checkpoint> history = runs.get(i).history();
      if (history.isEmpty()) {
        throw new BadInputException(study.method() + " kept no history of its generations.");
      }
      double population = (double) history.get(0).evaluations();
      plot =
          plot.with(
              i == 0 ? "best run" : "other runs",
              i == 0 ? Style.line(Theme.BLUE, 2.4) : Style.line(Theme.FAINT, 0.9),
              history.stream()
                  .mapToDouble(c -> (double) c.evaluations() / population - 1)
                  .toArray(),
              history.stream()
                  .mapToDouble(c -> c.violation() > 0 ? Double.NaN : c.objective())
                  .toArray());
    }
    return plot.title(study.method() + " on " + study.problem());
  }

  /**
   * Fronts of capacitor plans, by name, beside a panel that magnifies their differences: how much
   * more each plan loses than the best plan of {@code reference} that costs no more.
   *
   * @throws BadInputException if the reference is empty, or names and fronts differ in number
   */
  public static Figure fronts(
      List<Solution> reference, List<String> names, List<List<Solution>> fronts) {
    if (reference.isEmpty() || names.size() != fronts.size()) {
      throw new BadInputException(
          "Give a reference front, and a name for each other front; not %s names for %s fronts."
              .formatted(names.size(), fronts.size()));
    }
    String cost = Words.axis(COST, reference.get(0).unit(COST));
    XyPlot losses =
        XyPlot.of(cost, "Loss (kW)")
            .with("best known", Style.line(Theme.INK, 1.1), costs(reference), kilowatts(reference));
    XyPlot gaps = XyPlot.of(cost, "Loss above the best known (kW)");
    for (int i = 0; i < fronts.size(); i++) {
      List<Solution> front = fronts.get(i).stream().filter(Solution::isFeasible).toList();
      Style style = Style.points(Theme.series(i), Symbol.ofSeries(i), 3);
      double[] gap = front.stream().mapToDouble(plan -> 1000 * excessMw(plan, reference)).toArray();
      losses = losses.with(names.get(i), style, costs(front), kilowatts(front));
      gaps = gaps.with("", style, costs(front), gap);
    }
    return Figure.panels("", 2, losses.legend(), List.of(losses.legend(Legend.NONE), gaps));
  }

  private static double excessMw(Solution plan, List<Solution> reference) {
    return plan.objective(LOSS)
        - reference.stream()
            .filter(other -> other.isFeasible() && other.objective(COST) <= plan.objective(COST))
            .mapToDouble(other -> other.objective(LOSS))
            .min()
            .orElse(Double.NaN);
  }

  private static double[] costs(List<Solution> plans) {
    return plans.stream().mapToDouble(plan -> plan.objective(COST)).toArray();
  }

  private static double[] kilowatts(List<Solution> plans) {
    return plans.stream().mapToDouble(plan -> 1000 * plan.objective(LOSS)).toArray();
  }

  private static List<Solution> singles(RegulatorPlacement problem) {
    return problem.lines().stream().map(line -> problem.plan(line)).toList();
  }

  private static XyPlot byLine(
      XyPlot plot,
      int colour,
      RegulatorPlacement problem,
      List<Solution> plans,
      ToDoubleFunction<Solution> value) {
    double[] lines = problem.lines().stream().mapToDouble(Integer::doubleValue).toArray();
    Style style =
        Style.line(Theme.series(colour), 1.1).with(Symbol.CIRCLE, lines.length > 60 ? 1.8 : 3);
    plot = plot.with("", style, lines, plans.stream().mapToDouble(value).toArray());
    if (plans.stream().allMatch(Solution::isFeasible)) {
      return plot;
    }
    return plot.with(
        "overloaded",
        Style.points(Theme.RED, Symbol.CROSS, 4.5),
        lines,
        plans.stream()
            .mapToDouble(s -> s.isFeasible() ? Double.NaN : value.applyAsDouble(s))
            .toArray());
  }
}
