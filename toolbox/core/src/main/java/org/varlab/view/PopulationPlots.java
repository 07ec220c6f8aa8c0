package org.varlab.view;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.varlab.BadInputException;
import org.varlab.internal.draw.Axis;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Candidate;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Search;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/** One run's population at six moments, on the same axes. */
final class PopulationPlots {
  private static final int PANELS = 6;

  private record Coordinate(Axis axis, ToDoubleFunction<Candidate> value) {
    double[] of(List<Candidate> members) {
      return members.stream().mapToDouble(value).toArray();
    }
  }

  private PopulationPlots() {}

  static Figure of(Problem problem, Optimizer optimizer, String xName, String yName) {
    Solution base = problem.solution(problem.basePoint());
    Coordinate x = coordinate(problem, base, xName);
    Coordinate y = coordinate(problem, base, yName);
    List<List<Candidate>> generations = new ArrayList<>();
    Search.run(
        problem,
        optimizer,
        new Search.Settings(
            1,
            1,
            optimizer.evaluations(problem),
            1,
            spent -> {},
            members -> generations.add(List.copyOf(members))));
    if (generations.isEmpty()) {
      throw new BadInputException(
          optimizer.name()
              + " reports no population. A method of your own can call search.report(population).");
    }
    List<Integer> shown = moments(generations.size() - 1);
    List<Candidate> all = shown.stream().flatMap(n -> generations.get(n).stream()).toList();
    Axis xAxis = x.axis.fitted(all.stream().mapToDouble(x.value));
    Axis yAxis = y.axis.fitted(all.stream().mapToDouble(y.value));
    Style feasible = Style.points(Theme.BLUE, Symbol.CIRCLE, 3);
    Style infeasible = Style.points(Theme.ORANGE, Symbol.CROSS, 3);
    List<Figure> panels = new ArrayList<>();
    for (int n : shown) {
      List<Candidate> good = generations.get(n).stream().filter(Candidate::isFeasible).toList();
      List<Candidate> bad = generations.get(n).stream().filter(c -> !c.isFeasible()).toList();
      panels.add(
          XyPlot.of(xAxis.title(), yAxis.title())
              .title("Generation " + n)
              .xRange(xAxis.from(), xAxis.to())
              .yRange(yAxis.from(), yAxis.to())
              .with("", infeasible, x.of(bad), y.of(bad))
              .with("", feasible, x.of(good), y.of(good)));
    }
    return Figure.panels(
        "The population of " + optimizer.name() + " on " + problem.name(),
        3,
        Legend.NONE.with("feasible", feasible).with("breaks a limit", infeasible),
        panels);
  }

  /** Close together at first, when the population changes most. */
  private static List<Integer> moments(int last) {
    List<Integer> moments = new ArrayList<>(List.of(0));
    for (int i = 1; i < PANELS && i <= last; i++) {
      double share = (double) i / (PANELS - 1);
      moments.add(Math.max(moments.get(i - 1) + 1, (int) Math.round(last * share * share)));
    }
    return moments;
  }

  private static Coordinate coordinate(Problem problem, Solution base, String name) {
    Axis axis = Axis.of(Labels.axis(name, base));
    List<String> variables = problem.variables().stream().map(Variable::name).toList();
    int variable = variables.indexOf(name);
    int objective = problem.objectives().indexOf(name);
    if (variable < 0 && objective < 0) {
      throw new BadInputException(
          "Unknown control or objective \"%s\". Choose from: %s, %s."
              .formatted(
                  name, String.join(", ", problem.objectives()), String.join(", ", variables)));
    }
    return new Coordinate(
        axis, variable >= 0 ? c -> c.variable(variable) : c -> c.objective(objective));
  }
}
