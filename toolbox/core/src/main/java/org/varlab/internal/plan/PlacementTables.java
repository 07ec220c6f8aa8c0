package org.varlab.internal.plan;

import static org.varlab.problem.Objectives.COST;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.varlab.flow.RadialResult;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.radial.RadialTables;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Catalogue;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Solution;
import tech.tablesaw.api.Table;

/** Tables of the regulators and capacitors planned for radial feeders. */
public final class PlacementTables {
  private PlacementTables() {}

  /** A row for each plan of regulators, of any number, weighted as {@code problem} says. */
  public static Table plans(RegulatorPlacement problem, List<Solution> plans) {
    Rows table =
        Rows.of(
            "Regulators on " + problem.network().name(),
            "lines",
            "taps",
            "ratings (MVA)",
            "loss (MW)",
            "deviation (p.u.)",
            "weighted",
            "benefit (%)",
            "feasible");
    for (Solution given : plans) {
      double[] point = given.candidate().point();
      RegulatorPlacement sized = problem.withCount(point.length);
      Solution plan = sized.solution(point);
      List<RadialResult.Tap> taps = sized.flow(plan).taps();
      table.row(
          taps.isEmpty() ? "none" : joined(taps, "-", tap -> String.valueOf(tap.line())),
          joined(taps, ", ", tap -> Digits.fixed(tap.tap(), 4)),
          joined(taps, ", ", RadialTables::rating),
          plan.objective(LOSS),
          plan.objective(DEVIATION),
          plan.objective(RegulatorPlacement.WEIGHTED),
          sized.benefit(plan),
          plan.isFeasible());
    }
    return table.table();
  }

  /** A row for each plan of capacitors, with the banks that then stand. */
  public static Table plans(CapacitorPlacement problem, List<Solution> plans) {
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
                  banks.entrySet(), ", ", bank -> bank.getKey() + ":" + kvar(bank.getValue())));
    }
    return table.table();
  }

  public static List<?> parts(Catalogue catalogue) {
    Rows table =
        Rows.of("Catalogue", "type", "size (kvar)", Words.withUnit("price", catalogue.currency()));
    for (int i = 0; i < catalogue.banks().size(); i++) {
      Catalogue.Bank bank = catalogue.banks().get(i);
      table.row(i + 1, 1000 * bank.mvar(), bank.cost());
    }
    return List.of(table.table());
  }

  public static List<?> parts(RegulatorPlacement problem) {
    Table base = plans(problem, List.of(problem.solution(problem.basePoint())));
    return List.of(problem + ".", base.removeColumns("taps", "ratings (MVA)", "benefit (%)"));
  }

  public static List<?> parts(CapacitorPlacement problem) {
    Table base = plans(problem, List.of(problem.plan(Map.of()))).setName("With nothing bought");
    return List.of(problem + ".", parts(problem.catalogue()).get(0), base);
  }

  public static String kvar(double mvar) {
    return new BigDecimal(1000 * mvar, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  private static <T> String joined(Collection<T> items, String between, Function<T, String> text) {
    return items.stream().map(text).collect(Collectors.joining(between));
  }
}
