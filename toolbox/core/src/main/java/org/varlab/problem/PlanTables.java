package org.varlab.problem;

import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.internal.Maximised;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.DeviceSite;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.internal.plan.FeederModel;
import org.varlab.internal.radial.RadialTables;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Tables of the three problems on a feeder, and of their solutions. */
final class PlanTables {
  private PlanTables() {}

  /**
   * A row for each plan, priced and judged by {@code problem}, after one for the feeder as it is.
   */
  static Table plans(FeederPlan problem, List<String> given, List<Solution> plans) {
    List<String> names =
        !given.isEmpty()
            ? checked(given, plans.size())
            : plans.size() == 1
                ? List.of("after")
                : IntStream.rangeClosed(1, plans.size()).mapToObj(String::valueOf).toList();
    Network feeder = problem.network();
    Solution base = problem.solution(Map.of());
    List<String> others =
        Maximised.shown(base.objectives()).keySet().stream().filter(n -> !n.equals(LOSS)).toList();
    List<String> header =
        new ArrayList<>(List.of("plan", Words.withUnit(Words.measured(LOSS, base::unit), "kW")));
    others.forEach(name -> header.add(Labels.of(name, base)));
    header.addAll(
        List.of(
            "lowest V (p.u.)",
            "feasible",
            "generators (bus: MW)",
            "banks (bus: kvar)",
            "regulators (line: tap)",
            "other devices",
            "open lines"));
    Rows table = new Rows(header).title("Plans for " + problem.network().name());
    for (int k = 0; k <= plans.size(); k++) {
      Solution plan = k == 0 ? base : problem.solution(plans.get(k - 1).controls());
      Settings settings = Model.of(problem).settings(plan.controls());
      List<Object> row = new ArrayList<>();
      row.add(k == 0 ? "before" : names.get(k - 1));
      row.add(1000 * plan.objective(LOSS));
      others.forEach(name -> row.add(plan.objective(name)));
      row.add(
          plan.isFailed()
              ? Double.NaN
              : problem.structure(FeederModel.class).orElseThrow().state(settings).lowestVm());
      row.add(plan.isFeasible());
      row.add(
          joined(settings.of(Setting.Plant.class).stream().map(plant -> generator(feeder, plant))));
      row.add(joined(settings.of(Setting.Bank.class).stream().map(bank -> bank(feeder, bank))));
      row.add(
          joined(
              settings.of(Setting.Regulated.class).stream()
                  .map(
                      one ->
                          ElementNames.line(feeder, one.line())
                              + ": "
                              + Digits.fixed(one.tap(), 4))));
      row.add(joined(settings.of(Setting.Sited.class).stream().map(own -> device(feeder, own))));
      row.add(
          joined(problem.openLines(plan).stream().map(line -> ElementNames.line(feeder, line))));
      table.add(row);
    }
    return table.withoutEmptyColumns();
  }

  /** A row for each plan of regulators, of any number, weighted as {@code problem} says. */
  static Table plans(RegulatorPlacement problem, List<Solution> plans) {
    Rows table =
        Rows.of(
            "Regulators on " + problem.network().name(),
            "lines",
            "taps",
            "ratings (MVA)",
            "loss (MW)",
            RadialTables.ROOT_SQUARE_DEVIATION,
            "weighted",
            "benefit (%)",
            "feasible");
    for (Solution given : plans) {
      double[] point = given.candidate().point();
      RegulatorPlacement sized = problem.withCount(point.length);
      Solution plan = sized.solution(point);
      List<RadialResult.Tap> taps = sized.flow(plan).taps();
      table.row(
          taps.isEmpty()
              ? "none"
              : taps.stream()
                  .map(tap -> ElementNames.line(problem.network(), tap.line()))
                  .collect(
                      Collectors.joining(ElementNames.hasBusNames(problem.network()) ? ", " : "-")),
          joined(taps.stream().map(tap -> Digits.fixed(tap.tap(), 4))),
          joined(taps.stream().map(RadialTables::rating)),
          plan.objective(LOSS),
          plan.objective(DEVIATION),
          plan.objective(RegulatorPlacement.WEIGHTED),
          sized.benefit(plan),
          plan.isFeasible());
    }
    return table.table();
  }

  /** A row for each plan of capacitors, with the banks that then stand. */
  static Table plans(CapacitorPlacement problem, List<Solution> plans) {
    Rows table =
        Rows.of(
            "Capacitors on " + problem.network().name(),
            Words.withUnit(COST, problem.catalogue().currency()),
            "loss (kW)",
            "lowest voltage (p.u.)",
            "feasible",
            "total (kvar)",
            "banks (bus: kvar)");
    for (Solution plan : plans) {
      Map<Integer, Double> banks = problem.banks(plan);
      table.row(
          plan.objective(COST),
          1000 * plan.objective(LOSS),
          problem.flow(plan).lowestVm(),
          plan.isFeasible(),
          1000 * banks.values().stream().mapToDouble(Double::doubleValue).sum(),
          banks.isEmpty()
              ? "none"
              : joined(
                  banks.entrySet().stream()
                      .map(
                          bank ->
                              ElementNames.bus(problem.network(), bank.getKey())
                                  + ":"
                                  + Digits.kvar(bank.getValue()))));
    }
    return table.table();
  }

  /** A table of plans with their names in its first column, if any are given. */
  static Table named(Table plans, List<String> names) {
    return names.isEmpty()
        ? plans
        : plans.insertColumn(0, StringColumn.create("plan", checked(names, plans.rowCount())));
  }

  static List<?> parts(Catalogue catalogue) {
    Rows table =
        Rows.of("Catalogue", "type", "size (kvar)", Words.withUnit("price", catalogue.currency()));
    for (int i = 0; i < catalogue.banks().size(); i++) {
      Catalogue.Bank bank = catalogue.banks().get(i);
      table.row(i + 1, 1000 * bank.mvar(), bank.cost());
    }
    return List.of(table.table());
  }

  static List<?> parts(RegulatorPlacement problem) {
    Table base = plans(problem, List.of(problem.solution(problem.basePoint())));
    return List.of(problem + ".", base.removeColumns("taps", "ratings (MVA)", "benefit (%)"));
  }

  static List<?> parts(CapacitorPlacement problem) {
    Table base = plans(problem, List.of(problem.plan(Map.of()))).setName("With nothing bought");
    return List.of(problem + ".", parts(problem.catalogue()).get(0), base);
  }

  /** The problem in a sentence, its levels if they are several, and the feeder as it is. */
  static List<?> parts(FeederPlan problem) {
    Rows levels = Rows.of("Load levels", "level", "load factor", "hours");
    for (int k = 0; k < problem.scenarios().size(); k++) {
      Scenario level = problem.scenarios().get(k);
      levels.row(k + 1, level.loadFactor(), level.weight());
    }
    Table base = plans(problem, List.of(), List.of()).removeColumns("plan").setName("As it is");
    return problem.scenarios().size() == 1 || Scenarios.arePeriods(problem.scenarios())
        ? List.of(problem + ".", base)
        : List.of(problem + ".", levels.table(), base);
  }

  private static String generator(Network feeder, Setting.Plant plant) {
    return "%s: %s%s"
        .formatted(
            ElementNames.bus(feeder, plant.bus()),
            Digits.fixed(plant.mw(), 4),
            plant.mvar() == 0 ? "" : " (" + Digits.fixed(plant.mvar(), 4) + " Mvar)");
  }

  /** A switched bank's outputs follow its size, level by level. */
  private static String bank(Network feeder, Setting.Bank bank) {
    String size = ElementNames.bus(feeder, bank.bus()) + ": " + Digits.kvar(bank.mvar());
    return bank.outputs().isEmpty()
        ? size
        : bank.outputs().values().stream()
            .map(Digits::kvar)
            .collect(Collectors.joining("/", size + " (", ")"));
  }

  private static String device(Network feeder, Setting.Sited own) {
    DeviceSite place = own.place();
    String where =
        place.isOnLine()
            ? " on line " + ElementNames.line(feeder, place.effects().get(0).target() + 1)
            : " at " + ElementNames.bus(feeder, place.bus(feeder));
    return place.device().name() + where + ": " + Words.amount(own.size(), place.unit());
  }

  private static String joined(Stream<String> items) {
    return items.collect(Collectors.joining(", "));
  }

  private static List<String> checked(List<String> names, int plans) {
    if (names.size() != plans) {
      throw new BadInputException(
          "Give a name for each plan, not %s names for %s plans.".formatted(names.size(), plans));
    }
    return names;
  }
}
