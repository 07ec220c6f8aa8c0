package org.varlab.internal.plan;

import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.Scenario;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.problem.FeederPlan;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** Tables of a feeder plan and of its solutions. */
public final class PlanTables {
  private PlanTables() {}

  /**
   * A row for each plan, priced and judged by {@code problem}, after one for the feeder as it is.
   */
  public static Table plans(FeederPlan problem, List<Solution> plans) {
    List<String> numbers =
        IntStream.rangeClosed(1, plans.size()).mapToObj(String::valueOf).toList();
    return plans(problem, plans.size() == 1 ? List.of("after") : numbers, plans);
  }

  /** The same, with a name for each plan. */
  public static Table plans(FeederPlan problem, List<String> names, List<Solution> plans) {
    if (names.size() != plans.size()) {
      throw new BadInputException(
          "Give a name for each plan, not %s names for %s plans."
              .formatted(names.size(), plans.size()));
    }
    Solution base = problem.plan(Map.of());
    List<String> others = base.objectives().keySet().stream().filter(n -> !n.equals(LOSS)).toList();
    List<String> header = new ArrayList<>(List.of("plan", "loss (kW)"));
    others.forEach(name -> header.add(Words.withUnit(name, base.unit(name))));
    header.addAll(
        List.of(
            "lowest V (p.u.)",
            "feasible",
            "generators (bus: MW)",
            "banks (bus: kvar)",
            "open lines"));
    Rows table = new Rows(header).title("Plans for " + problem.network().name());
    for (int k = 0; k <= plans.size(); k++) {
      Solution plan = k == 0 ? base : problem.plan(plans.get(k - 1).controls());
      PlanControls controls = PlanControls.read(plan.controls(), 0);
      List<Object> row = new ArrayList<>();
      row.add(k == 0 ? "before" : names.get(k - 1));
      row.add(1000 * plan.objective(LOSS));
      others.forEach(name -> row.add(plan.objective(name)));
      row.add(lowestVm(problem, plan));
      row.add(plan.isFeasible());
      row.add(joined(controls.activeMw().keySet().stream().map(bus -> generator(controls, bus))));
      row.add(joined(controls.bankMvar().keySet().stream().map(bus -> bank(controls, bus))));
      row.add(joined(problem.openLines(plan).stream().map(String::valueOf)));
      table.add(row);
    }
    return table.withoutEmptyColumns();
  }

  /** The problem in a sentence, its levels if they are several, and the feeder as it is. */
  public static List<?> parts(FeederPlan problem) {
    Rows levels = Rows.of("Load levels", "level", "load factor", "hours");
    for (int k = 0; k < problem.levels().size(); k++) {
      Scenario level = problem.levels().get(k);
      levels.row(k + 1, level.loadFactor(), level.weight());
    }
    Table base = plans(problem, List.of()).removeColumns("plan").setName("As it is");
    return problem.levels().size() == 1
        ? List.of(problem + ".", base)
        : List.of(problem + ".", levels.table(), base);
  }

  private static double lowestVm(FeederPlan problem, Solution plan) {
    return IntStream.rangeClosed(1, problem.levels().size())
        .mapToDouble(level -> RadialFlow.of(problem.apply(plan, level)).solve().lowestVm())
        .min()
        .orElseThrow();
  }

  private static String generator(PlanControls controls, int bus) {
    double mvar = controls.reactiveAt(bus);
    return "%s: %s%s"
        .formatted(
            bus,
            Digits.fixed(controls.activeMw().getOrDefault(bus, 0.0), 4),
            mvar == 0 ? "" : " (" + Digits.fixed(mvar, 4) + " Mvar)");
  }

  /** A switched bank's outputs follow its size, level by level. */
  private static String bank(PlanControls controls, int bus) {
    String size = bus + ": " + PlacementTables.kvar(controls.bankMvar().getOrDefault(bus, 0.0));
    Map<Integer, Double> outputs = controls.switchedMvar().get(bus);
    return outputs == null
        ? size
        : outputs.values().stream()
            .map(PlacementTables::kvar)
            .collect(Collectors.joining("/", size + " (", ")"));
  }

  private static String joined(Stream<String> items) {
    return items.collect(Collectors.joining(", "));
  }
}
