package org.varlab.view;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.dc.DcOptimum;
import org.varlab.decision.Goal;
import org.varlab.decision.Scalarized;
import org.varlab.decision.WeightIntervals;
import org.varlab.decision.WeightRegions;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PvCurve;
import org.varlab.flow.QvCurve;
import org.varlab.internal.Lists;
import org.varlab.internal.draw.RowPlots;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.PeriodFlows;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.study.Comparison;
import org.varlab.study.ParameterStudy;
import org.varlab.study.PenaltySweep;
import org.varlab.study.Stress;
import org.varlab.study.Study;
import org.varlab.study.Sweep;
import org.varlab.study.WeightSensitivity;
import tech.tablesaw.api.Table;

/** VarLab's figures. Each shows inline when it ends a cell, and {@link Export} saves it. */
public final class Plots {
  private Plots() {}

  /** Empty axes, to which lines and points are added. Give each title its unit. */
  public static XyPlot xy(String xTitle, String yTitle) {
    return XyPlot.of(xTitle, yTitle);
  }

  /** A line for each column of numbers, against the table's first column. */
  public static XyPlot lines(String yTitle, Table table) {
    return TablePlots.lines(table, yTitle, false);
  }

  /** The same for a table made with {@link Tables#of}. */
  public static XyPlot lines(String yTitle, TableBuilder table) {
    return lines(yTitle, table.table());
  }

  /**
   * {@linkplain XyPlot#steps(String, Object, Object) Steps} for each column of numbers, against the
   * table's first column.
   *
   * @param table a Tablesaw table, or a result that shows as one
   * @since 1.2.0
   */
  public static XyPlot steps(String yTitle, Object table) {
    return TablePlots.lines(Tables.from(table), yTitle, true);
  }

  /**
   * How many values lie in each bin, with bins of a round width.
   *
   * @param values an array, a list, a stream or a Tablesaw column
   * @throws BadInputException if no value is finite
   * @since 1.2.0
   */
  public static XyPlot histogram(String xTitle, Object values) {
    return xy(xTitle, "Count").histogram("", Bins.of(PlotValues.numbers(values)));
  }

  /**
   * The same with a number of {@linkplain XyPlot#histogram bins}.
   *
   * @since 1.2.0
   */
  public static XyPlot histogram(String xTitle, Object values, int bins) {
    return xy(xTitle, "Count").histogram("", values, bins);
  }

  /**
   * The probability of an objective's values in a stress test, by the scenarios' weights. It marks
   * the mean, the 95% quantile, and the part of each bin in which a limit breaks.
   *
   * @throws BadInputException if there is no such objective, or no scenario has a flow
   * @since 1.2.0
   */
  public static XyPlot histogram(Stress stress, String objective) {
    return PeriodPlots.histogram(stress, objective);
  }

  /**
   * A coloured cell for each value, with the first row on top. NaN leaves a cell grey. Name the
   * axes with {@link Figure#xTitle} and {@link Figure#yTitle}.
   *
   * @param rows the names or numbers of the rows, in an array, a list or a column
   * @param columns the same for the columns
   * @param values a {@code double[][]}, or a list of rows
   * @throws BadInputException unless each row has a value for each column
   * @since 1.2.0
   */
  public static Figure heatMap(String valueTitle, Object rows, Object columns, Object values) {
    return HeatMap.of(
        valueTitle, PlotValues.names(rows), PlotValues.names(columns), PlotValues.rows(values));
  }

  /**
   * The same for a table's columns of numbers, with the rows named by its first column.
   *
   * @since 1.2.0
   */
  public static Figure heatMap(String valueTitle, Object table) {
    return TablePlots.heatMap(Tables.from(table), valueTitle);
  }

  /**
   * A bar for each name, from arrays, lists or Tablesaw columns.
   *
   * @throws BadInputException unless there is one value for each name
   * @since 1.2.0
   */
  public static Figure bars(String valueTitle, Object names, Object values) {
    return new Figure(
        RowPlots.bars(
            valueTitle, PlotValues.names(names), List.of(), List.of(PlotValues.numbers(values))));
  }

  /**
   * A bar for each name.
   *
   * @throws BadInputException unless there is one value for each name
   */
  public static Figure bars(String valueTitle, List<String> names, double... values) {
    return new Figure(RowPlots.bars(valueTitle, names, List.of(), List.of(values.clone())));
  }

  /** Bars for each row of a table, named by its first column: one for each column of numbers. */
  public static Figure bars(String valueTitle, Table table) {
    return TablePlots.bars(table, valueTitle);
  }

  /** The same for a table made with {@link Tables#of}. */
  public static Figure bars(String valueTitle, TableBuilder table) {
    return bars(valueTitle, table.table());
  }

  /**
   * A bar at each number of a table's first column, such as the hour, in which its other columns
   * are stacked.
   *
   * @since 1.2.0
   */
  public static Figure stacked(String yTitle, Table table) {
    return StackPlot.of(table, yTitle);
  }

  /**
   * Each bus's price, beside its energy part. The distance between them is the congestion part.
   *
   * @throws BadInputException if the problem was infeasible, and so has no prices
   * @since 1.2.0
   */
  public static XyPlot prices(DcOptimum optimum) {
    if (!optimum.isFeasible()) {
      throw new BadInputException("An infeasible optimal power flow has no prices to plot.");
    }
    Table prices = optimum.prices().sortOn("bus");
    double[] buses = prices.doubleColumn("bus").asDoubleArray();
    return xy("Bus", "Price ($/MWh)")
        .points("price", buses, prices.doubleColumn("price").asDoubleArray())
        .line("energy part", buses, prices.doubleColumn("energy").asDoubleArray())
        .title("Locational marginal prices of " + optimum.flow().network().name());
  }

  /**
   * Several figures as one, in rows of {@code columns}. A shared title or legend is shown once.
   *
   * @throws BadInputException if there is no figure or no column
   */
  public static Figure panels(int columns, Figure... figures) {
    return Panels.sharing(columns, List.of(figures));
  }

  /**
   * The voltage of the bus that is lowest at the nose, against the load factor.
   *
   * @since 1.2.0
   */
  public static XyPlot pvCurve(PvCurve curve) {
    return pvCurve(List.of(""), curve);
  }

  /**
   * Several named PV curves of one network, all at the bus that is lowest in the first.
   *
   * @since 1.2.0
   */
  public static XyPlot pvCurve(List<String> names, PvCurve... curves) {
    return StabilityPlots.pv(names, List.of(curves));
  }

  /**
   * A bus's QV curve, with its reactive margin.
   *
   * @since 1.2.0
   */
  public static XyPlot qvCurve(QvCurve curve) {
    return StabilityPlots.qv(curve);
  }

  /** Each bus's voltage, with its limits. */
  public static XyPlot voltages(FlowResult flow) {
    return voltages(List.of(""), flow);
  }

  /** Several named flows of one network, with the limits of the last. */
  public static XyPlot voltages(List<String> names, FlowResult... flows) {
    return FlowPlots.voltages(names, List.of(flows));
  }

  /**
   * The voltages before and after a solution: by bus for a dispatch, and along the trunk and every
   * lateral for a feeder, at its heaviest load.
   *
   * @throws BadInputException if the solution's flow diverges
   * @since 1.2.0
   */
  public static XyPlot voltages(NetworkProblem problem, Solution solution) {
    return SolutionPlots.voltages(problem, solution);
  }

  /**
   * The {@linkplain Diagram#of(NetworkProblem, Solution) diagram} before a solution and after it,
   * with one scale of colours.
   *
   * @throws BadInputException if the network has more than 3,000 buses
   * @since 1.2.0
   */
  public static Figure beforeAndAfter(NetworkProblem problem, Solution solution) {
    return SolutionPlots.beforeAndAfter(problem, solution);
  }

  /**
   * The best feasible value so far against evaluations, as the median and spread of each study's
   * runs. A curve starts once most of its runs are feasible. If none ever does, the plot shows the
   * violation instead, and leaves out any level added to it.
   *
   * <p>Each problem and objective has a panel, and lines or levels that are added go to the first.
   * Under a penalty the curve is the true objective, with crosses where limits are broken.
   */
  public static XyPlot convergence(Study... studies) {
    return StudyPlots.convergence(List.of(studies));
  }

  /** The same for the methods of a comparison, with a panel for each problem. */
  public static XyPlot convergence(Comparison comparison) {
    return StudyPlots.convergence(comparison);
  }

  /**
   * Each run's true objective and violation against the penalty factor.
   *
   * @since 1.2.0
   */
  public static Figure penalties(PenaltySweep sweep) {
    return SettingPlots.penalties(sweep);
  }

  /** The first objective of every feasible run, as a box for each study. */
  public static Figure box(Study... studies) {
    return StudyPlots.boxes(List.of(studies));
  }

  /** The score of every feasible run, as a box for each method and a panel for each problem. */
  public static Figure box(Comparison comparison) {
    return StudyPlots.boxes(comparison);
  }

  /**
   * Each study's front, over all its runs together.
   *
   * @throws BadInputException if the studies have fewer than two objectives
   */
  public static ParetoPlot pareto(Study... studies) {
    return StudyPlots.fronts(List.of(studies));
  }

  /** Empty axes for these objectives, to which fronts and marks are added. */
  public static ParetoPlot pareto(String first, String second, String... more) {
    return ParetoPlot.of(Lists.join(List.of(first, second), List.of(more)));
  }

  /**
   * Parallel coordinates: an axis for each of the named objectives and controls, or for every
   * objective if none is named, and a line for each solution.
   */
  public static Figure parallel(List<Solution> solutions, String... names) {
    return new Figure(ParallelPlot.of(solutions, List.of(names)));
  }

  /** The membership function of each goal. */
  public static Figure memberships(Goal... goals) {
    return GoalPlots.memberships(List.of(goals), List.of(), List.of(), List.of());
  }

  /** The membership function of each of a problem's fuzzy goals. */
  public static Figure memberships(Scalarized goals) {
    return memberships(goals, List.of());
  }

  /** The same, with named solutions marked. */
  public static Figure memberships(Scalarized goals, List<String> names, Solution... solutions) {
    return GoalPlots.memberships(
        Tables.goalsOf(goals),
        List.of(goals.solution(goals.basePoint())),
        names,
        List.of(solutions));
  }

  /**
   * Does the first run of seed 1 and shows its population at six moments. Each axis is the name of
   * a control or of a minimised objective.
   */
  public static Figure population(Problem problem, Optimizer optimizer, String x, String y) {
    return PopulationPlots.of(problem, optimizer, x, y);
  }

  /** The front of exact weight intervals, showing the points that no weighted sum selects. */
  public static ParetoPlot pareto(WeightIntervals intervals) {
    return WeightPlots.front(intervals);
  }

  /** The solutions that a sweep chose. */
  public static ParetoPlot pareto(Sweep sweep) {
    return ParetoPlot.of(sweep.objectives()).front(sweep.method(), sweep.solutions());
  }

  /**
   * A panel for each of the named objectives and controls against the first of two weights, or for
   * both objectives if none is named.
   */
  public static Figure weights(Sweep sweep, String... names) {
    return WeightPlots.values(Choices.of(sweep), List.of(names));
  }

  /** The same as exact steps. */
  public static Figure weights(WeightIntervals intervals, String... names) {
    return WeightPlots.values(Choices.of(intervals), List.of(names));
  }

  /** Every control against the first of two weights, as a strip of colour. */
  public static Figure controls(Sweep sweep) {
    return WeightPlots.controls(Choices.of(sweep), sweep.problem().variables());
  }

  /** The same for exact intervals. */
  public static Figure controls(WeightIntervals intervals) {
    return WeightPlots.controls(Choices.of(intervals), List.of());
  }

  /** Which solution wins at each point of a sweep of three weights. */
  public static Figure ternary(Sweep sweep) {
    return new Figure(Ternary.winners(sweep));
  }

  /** One objective or control over a sweep of three weights. */
  public static Figure ternary(Sweep sweep, String name) {
    return new Figure(Ternary.values(sweep, name));
  }

  /** The exact region of three weights in which each solution wins. */
  public static Figure ternary(WeightRegions regions) {
    return new Figure(Ternary.winners(regions));
  }

  /**
   * A panel over two goals' tolerances for each of the named objectives and controls, or for both
   * goals' objectives if none is named. {@code achievement} names Z.
   */
  public static Figure heatMap(Sweep tolerances, String... names) {
    return new Figure(HeatMap.of(tolerances, List.of(names)));
  }

  /**
   * The score of the median run at each point of a grid of settings.
   *
   * @since 1.2.0
   */
  public static Figure heatMap(ParameterStudy grid) {
    return SettingPlots.grid(grid);
  }

  /**
   * Sliders for a sweep's weights, which move the chosen point on the front and show its objectives
   * and controls. It needs no network or running kernel; without scripts it is a still picture.
   */
  public static View explorer(Sweep sweep) {
    return Explorer.of(sweep);
  }

  /** The same for exact intervals, in steps of a thousandth. */
  public static View explorer(WeightIntervals intervals) {
    return Explorer.of(intervals);
  }

  /**
   * What breaks first: how near each scenario takes a solution to its limits. Over periods or
   * samples, it shows the probability that each limit breaks.
   *
   * @since 1.1.0
   */
  public static Figure stress(Stress stress) {
    return stress.outcomes().stream().allMatch(outcome -> outcome.scenario().isPeriod())
        ? PeriodPlots.probabilities(stress)
        : new Figure(StressPlot.of(stress));
  }

  /**
   * The voltages, any taps, the loss and the supply in each period, such as the hours of a day.
   *
   * @throws BadInputException if no period has a flow
   * @since 1.2.0
   */
  public static Figure periods(PeriodFlows flows) {
    return PeriodPlots.flows(flows);
  }

  /**
   * Sliders over a whole front, with switches for the rules and normalisations that were varied.
   *
   * @throws BadInputException unless it is of solutions, in two or three objectives
   * @since 1.1.0
   */
  public static View explorer(WeightSensitivity sensitivity) {
    return Explorer.of(sensitivity);
  }

  /**
   * How far the weights, the normalisation and the rule each move the answer.
   *
   * @since 1.1.0
   */
  public static Figure sensitivity(WeightSensitivity sensitivity) {
    return Parts.first(Figure.class, sensitivity, "figure.");
  }
}
