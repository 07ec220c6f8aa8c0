package org.varlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.varlab.flow.FlowResult;
import org.varlab.flow.NetworkState;
import org.varlab.flow.RadialResult;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.DeviceSite;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Solution;

/** The diagrams and voltage profiles of a solution to any problem on a network. */
final class SolutionPlots {
  private static final Style GENERATOR = Style.points(Theme.ORANGE, Symbol.STAR, 5.5);
  private static final Style BANK = Style.points(Color.WHITE, Symbol.DIAMOND, 5.2);
  private static final Style OPEN = Style.points(Theme.RED, Symbol.CROSS, 5.2);
  private static final Style REGULATOR = Style.points(Theme.RED, Symbol.TRIANGLE, 5.2);
  private static final List<Style> OWN =
      List.of(
          Style.points(Theme.PINK, Symbol.WEDGE, 5.2), Style.points(Theme.RED, Symbol.SQUARE, 5.2),
          Style.points(Color.WHITE, Symbol.TRIANGLE, 5.2),
              Style.points(Theme.ORANGE, Symbol.CIRCLE, 5.2));

  /** The captions of more banks would overlap, so each size then has a symbol instead. */
  private static final int MOST_CAPTIONED = 4;

  /** The devices take the lower legend into a second row. */
  private static final int LEGEND_ROW = 20;

  private SolutionPlots() {}

  static Diagram diagram(NetworkProblem problem, Solution solution) {
    Settings settings = Model.of(problem).settings(solution.controls());
    NetworkState flow = problem.flow(solution);
    Network network =
        flow instanceof FlowResult mesh ? mesh.network() : ((RadialResult) flow).network();
    Diagram diagram = Diagram.of(network, flow::vm, problem.network());
    List<Setting.Bank> banks = settings.of(Setting.Bank.class);
    boolean bySize = banks.size() > MOST_CAPTIONED && banks.size() == settings.all().size();
    if (bySize) {
      Map<Double, List<Integer>> buses = new TreeMap<>();
      banks.forEach(
          bank -> buses.computeIfAbsent(bank.mvar(), mvar -> new ArrayList<>()).add(bank.bus()));
      for (Map.Entry<Double, List<Integer>> size : buses.entrySet()) {
        diagram = diagram.markBuses(Digits.kvar(size.getKey()) + " kvar", size.getValue());
      }
    }
    Map<String, Diagram.Mark> marks = new LinkedHashMap<>();
    for (int k = 0; k < network.branches().size(); k++) {
      if (problem instanceof FeederPlan && !network.branches().get(k).inService()) {
        mark(marks, "line number", OPEN).branches().put(k, String.valueOf(k + 1));
      }
    }
    List<String> kinds =
        settings.of(Setting.Sited.class).stream()
            .map(own -> own.place().device().name())
            .distinct()
            .toList();
    for (Setting setting : settings.all()) {
      if (setting instanceof Setting.Plant plant) {
        mark(marks, "new generator (MW)", GENERATOR)
            .buses()
            .put(plant.bus(), Digits.fixed(plant.mw(), 2));
      } else if (setting instanceof Setting.Bank bank && !bySize) {
        mark(marks, "bank (kvar)", BANK).buses().put(bank.bus(), Digits.kvar(bank.mvar()));
      } else if (setting instanceof Setting.Regulated regulator) {
        mark(marks, "regulator", REGULATOR).branches().put(regulator.line() - 1, "");
      } else if (setting instanceof Setting.Sited own) {
        DeviceSite place = own.place();
        String name = place.device().name();
        Diagram.Mark mark =
            mark(
                marks,
                Words.withUnit(name, place.unit()),
                OWN.get(kinds.indexOf(name) % OWN.size()));
        if (place.isOnLine()) {
          mark.branches().put(place.effects().get(0).target(), Digits.fixed(own.size(), 2));
        } else {
          mark.buses().put(place.bus(problem.network()), Digits.fixed(own.size(), 2));
        }
      }
    }
    for (Diagram.Mark mark : marks.values()) {
      diagram = diagram.with(mark);
    }
    return diagram;
  }

  static Figure beforeAndAfter(NetworkProblem problem, Solution solution) {
    Solution base = problem.solution(Map.of());
    DoubleSummaryStatistics vm =
        Stream.of(problem.flow(base), problem.flow(solution))
            .flatMapToDouble(flow -> DoubleStream.of(flow.lowestVm(), flow.highestVm()))
            .filter(Double::isFinite)
            .summaryStatistics();
    Picture before = panel(problem, base, "Before", vm);
    Picture after = panel(problem, solution, "After", vm);
    return new Figure(
        "A plan for " + problem.network().name(),
        before.width(),
        2 * before.height() + 2 * LEGEND_ROW,
        (g, width, height) -> {
          int upper = (height - LEGEND_ROW) / 2;
          before.paintAsPanel(g, width, upper);
          g.translate(0, upper);
          after.paintAsPanel(g, width, height - upper);
          g.translate(0, -upper);
        });
  }

  static XyPlot voltages(NetworkProblem problem, Solution solution) {
    NetworkState base = problem.flow(problem.solution(Map.of()));
    NetworkState flow = problem.flow(solution);
    if (!(base instanceof RadialResult before && flow instanceof RadialResult after)) {
      return FlowPlots.voltages(
          List.of("before", "after"), List.of((FlowResult) base, (FlowResult) flow));
    }
    Set<String> kinds = new LinkedHashSet<>();
    Set<Integer> buses = new LinkedHashSet<>();
    for (Setting setting : Model.of(problem).settings(solution.controls()).all()) {
      if (setting instanceof Setting.Plant plant) {
        kinds.add("generator");
        buses.add(plant.bus());
      } else if (setting instanceof Setting.Bank bank) {
        kinds.add("bank");
        buses.add(bank.bus());
      } else if (setting instanceof Setting.Regulated regulator) {
        kinds.add("regulator");
        buses.add(regulator.bus());
      } else if (setting instanceof Setting.Sited own) {
        kinds.add(own.place().device().name());
        buses.add(own.place().bus(problem.network()));
      }
    }
    XyPlot plot =
        FeederProfile.of(
            before,
            after,
            kinds.size() > 2 ? "device" : String.join(" or ", kinds),
            List.copyOf(buses));
    Network limited = Model.of(problem).network();
    Bus any =
        limited.buses().stream()
            .filter(bus -> limited.roleOf(bus.id()) == Bus.Type.PQ)
            .findFirst()
            .orElse(limited.buses().get(0));
    plot = any.vmMin() > 0 ? plot.horizontal("lower limit", any.vmMin()) : plot;
    boolean nearTop = Math.max(before.highestVm(), after.highestVm()) > any.vmMax() - 0.02;
    return nearTop ? plot.horizontal("upper limit", any.vmMax()) : plot;
  }

  private static Diagram.Mark mark(Map<String, Diagram.Mark> marks, String label, Style style) {
    return marks.computeIfAbsent(
        label, same -> new Diagram.Mark(label, style, new HashMap<>(), new HashMap<>()));
  }

  private static Picture panel(
      NetworkProblem problem, Solution solution, String when, DoubleSummaryStatistics vm) {
    NetworkState flow = problem.flow(solution);
    String outcome =
        !flow.converged()
            ? "the power flow did not converge"
            : flow instanceof FlowResult
                ? Words.amount(flow.lossMw(), "MW") + " lost"
                : Digits.fixed(1000 * flow.lossMw(), 1)
                    + " kW lost"
                    + (problem.scenarios().size() > 1 ? " at the heaviest level" : "");
    Diagram diagram = diagram(problem, solution).title(when + ": " + outcome);
    return (vm.getMin() < vm.getMax() ? diagram.voltageRange(vm.getMin(), vm.getMax()) : diagram)
        .picture;
  }
}
