package org.varlab.view;

import java.awt.Color;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.varlab.flow.RadialResult;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Digits;
import org.varlab.problem.FeederPlan;
import org.varlab.search.Solution;

/** A feeder before a plan, over the same feeder after it. */
final class PlanDiagrams {
  private static final Style GENERATOR = Style.points(Theme.ORANGE, Symbol.STAR, 5.5);
  private static final Style BANK = Style.points(Color.WHITE, Symbol.DIAMOND, 5.2);
  private static final Style OPEN = Style.points(Theme.RED, Symbol.CROSS, 5.2);

  /** The devices take the lower legend into a second row. */
  private static final int LEGEND_ROW = 20;

  private PlanDiagrams() {}

  static Figure beforeAndAfter(FeederPlan problem, Solution plan) {
    Solution base = problem.solution(Map.of());
    DoubleSummaryStatistics vm =
        List.of(problem.flow(base), problem.flow(plan)).stream()
            .flatMapToDouble(flow -> DoubleStream.of(flow.lowestVm(), flow.highestVm()))
            .filter(Double::isFinite)
            .summaryStatistics();
    Picture before = diagram(problem, base, "Before", vm).picture;
    Picture after = diagram(problem, plan, "After", vm).picture;
    return new Figure(
        "A plan for " + problem.network().name(),
        before.width(),
        2 * before.height() + 2 * LEGEND_ROW,
        (g, width, height) -> {
          int upper = (height - LEGEND_ROW) / 2;
          before.paint(g, width, upper);
          g.translate(0, upper);
          after.paint(g, width, height - upper);
          g.translate(0, -upper);
        });
  }

  private static Diagram diagram(
      FeederPlan problem, Solution plan, String when, DoubleSummaryStatistics vm) {
    RadialResult flow = problem.flow(plan);
    Map<Integer, String> open = new HashMap<>();
    Map<Integer, String> generators = new HashMap<>();
    Map<Integer, String> banks = new HashMap<>();
    problem.openLines(plan).forEach(line -> open.put(line - 1, line.toString()));
    problem.generators(plan).forEach((bus, mw) -> generators.put(bus, Digits.fixed(mw, 2)));
    problem.banks(plan).forEach((bus, mvar) -> banks.put(bus, Digits.kvar(mvar)));
    Diagram diagram = Diagram.of(flow.network(), flow::vm, problem.network());
    for (Diagram.Mark mark :
        List.of(
            new Diagram.Mark("line number", OPEN, Map.of(), open),
            new Diagram.Mark("new generator (MW)", GENERATOR, generators, Map.of()),
            new Diagram.Mark("bank (kvar)", BANK, banks, Map.of()))) {
      diagram = mark.buses().isEmpty() && mark.branches().isEmpty() ? diagram : diagram.with(mark);
    }
    String outcome =
        flow.converged()
            ? Digits.fixed(1000 * flow.lossMw(), 1)
                + " kW lost"
                + (problem.scenarios().size() > 1 ? " at the heaviest level" : "")
            : "the power flow did not converge";
    diagram = diagram.title(when + ": " + outcome);
    return vm.getMin() < vm.getMax() ? diagram.voltageRange(vm.getMin(), vm.getMax()) : diagram;
  }
}
