package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.Version;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.LossFormula;
import org.varlab.economic.ThermalUnit;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Document;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.setup.EconomicSetUp;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;
import tech.tablesaw.api.Table;

/** The audit of some economic dispatches: each with its verdict and the variants that fit it. */
public record DispatchHearing(
    String source,
    EconomicDispatch problem,
    List<Heard> heard,
    List<String> notes,
    Optional<PrintedTable> table)
    implements Showable {
  /** One dispatch, and what was found. The bound is NaN if the demand cannot be met. */
  public record Heard(
      PrintedDispatch printed, Judgement judgement, Variants.Found variants, double lowerBound) {
    public String reason() {
      List<String> fitting =
          variants.holding().isEmpty() ? variants.holdingClaims() : variants.holding();
      return judgement.reason()
          + (fitting.isEmpty()
              ? ""
              : (variants.holding().isEmpty()
                      ? " The claims alone would hold with "
                      : " All would hold with ")
                  + String.join(", or with ", fitting)
                  + ".");
    }
  }

  public static DispatchHearing of(EconomicDispatch problem, String source, PrintedTable table) {
    Set<String> notes = new LinkedHashSet<>(table.notes());
    if (table.lines().stream().anyMatch(line -> !line.range().isEmpty())) {
      notes.add("The table's own limits are not used. Those of " + problem.name() + " are.");
    }
    if (table.solutions().stream().anyMatch(column -> column.load() != 1)) {
      notes.add(
          "A load level in a heading is not used. State the demand in MW, in a row named Demand.");
    }
    List<PrintedDispatch> all = new ArrayList<>();
    for (PrintedTable.Solution column : table.solutions()) {
      if (!all.isEmpty() && PrintedDispatch.isOfUnitCosts(problem, column)) {
        all.get(all.size() - 1).claimTotalOf(column);
        notes.add("Of a column of the units' own costs, only the total is judged.");
      } else {
        all.add(PrintedDispatch.of(problem, column, notes));
      }
    }
    notes.add(
        "Each verdict is a fact about the problem as stated here. The paper's own set-up may differ.");
    return of(source, problem, all, List.copyOf(notes), Optional.of(table));
  }

  /** The set-up that a result records, if it is of an economic dispatch. */
  public static Optional<EconomicDispatch> problemOf(SearchResult result) {
    return EconomicSetUp.read(result.setUp()).map(EconomicSetUp::rebuilt);
  }

  public static DispatchHearing of(EconomicDispatch problem, SearchResult result) {
    List<PrintedDispatch> all = new ArrayList<>();
    result
        .solutions()
        .forEach((name, solution) -> all.add(PrintedDispatch.of(problem, name, solution)));
    boolean recorded =
        problemOf(result).filter(own -> own.definition().equals(problem.definition())).isPresent();
    return of(
        result.name(),
        problem,
        all,
        List.of(
            result.name()
                + (recorded
                    ? " is evaluated under the set-up that it records."
                    : " does not record this set-up, and is judged on it as you state it.")),
        Optional.empty());
  }

  private static DispatchHearing of(
      String source,
      EconomicDispatch problem,
      List<PrintedDispatch> all,
      List<String> notes,
      Optional<PrintedTable> table) {
    if (all.isEmpty()) {
      throw new BadInputException(source + " holds no solutions.");
    }
    Map<String, Double> bounds = new HashMap<>();
    List<Heard> heard = new ArrayList<>();
    for (PrintedDispatch printed : all) {
      double bound =
          bounds.computeIfAbsent(printed.problem.definition(), any -> lowerBound(printed.problem));
      Judgement judgement = DispatchTrial.judge(printed, bound);
      heard.add(
          new Heard(
              printed,
              judgement,
              judgement.fails() ? DispatchVariants.of(printed) : Variants.Found.NONE,
              bound));
    }
    EconomicDispatch stated = Double.isNaN(problem.demandMw()) ? all.get(0).problem : problem;
    return new DispatchHearing(source, stated, heard, notes, table);
  }

  private static double lowerBound(EconomicDispatch problem) {
    try {
      return problem.minimize("cost").solve().lowerBound();
    } catch (BadInputException unmet) {
      // Every dispatch then breaks a rule, and its verdict names that rule.
      return Double.NaN;
    }
  }

  @Override
  public List<?> shownAs() {
    Solution first = heard.get(0).printed.solution();
    List<String> names = List.copyOf(first.objectives().keySet());
    Rows rows =
        Rows.headed(
            "Audit of " + source + " on " + problem.name(),
            "solution",
            "verdict",
            names.stream()
                .map(name -> Labels.of(name, first))
                .flatMap(name -> Stream.of("claimed " + name, "actual " + name))
                .toList(),
            "balance (MW)",
            "cost above the bound (%)");
    List<Object> reasons = new ArrayList<>();
    for (Heard one : heard) {
      Solution actual = one.printed.solution();
      Map<String, Double> claimed = one.printed.claimed();
      double surplus =
          actual.violations().stream()
              .filter(limit -> limit.limit().equals("balance"))
              .mapToDouble(Violation::value)
              .sum();
      rows.rowOf(
          one.printed.name,
          one.judgement.shown(),
          names.stream()
              .flatMap(
                  name -> Stream.of(claimed.getOrDefault(name, Double.NaN), actual.objective(name)))
              .toList(),
          surplus,
          Math.rint(1e6 * (actual.objective("cost") / one.lowerBound - 1)) / 1e4 + 0.0);
      reasons.add(one.printed.name + ": " + one.reason());
    }
    return Stream.of(List.of(problem + ".", rows.withoutEmptyColumns()), reasons, notes)
        .flatMap(List::stream)
        .toList();
  }

  /**
   * The findings, with the outputs as they were read and all the data. {@code command} is empty if
   * Java made it.
   */
  public Document report(String command) {
    Rows outputs =
        Rows.headed(
            "The outputs as they were read (MW)",
            "solution",
            problem.variables().stream().map(Variable::name).toList());
    heard.forEach(
        one ->
            outputs.rowOf(
                one.printed.name, List.copyOf(one.printed.solution().controls().values())));
    return new Document(
        "Audit of " + source + " on " + problem.name(),
        Lists.join(
            shownAs(),
            Lists.join(
                table.map(read -> read.asPrinted("The table, as it was read")).stream().toList(),
                List.of(
                    outputs.table(),
                    "A unit costs a + bP + cP² + |e·sin(f·(Pmin − P))|, and emits α + βP + γP² + η·exp(δP). The loss is PᵀBP + B0·P + B00.",
                    "A claim holds, and a rule is kept, if that is so for some outputs that round to those printed, to within half of the claim's last digit. The loss may also be printed as the outputs less the demand. A variant that fits need not be the paper's.",
                    data(),
                    "This report was made by VarLab "
                        + Version.current()
                        + ". To rerun it, "
                        + (command.isEmpty()
                            ? "state the problem as above, and call EconomicAudit.of(problem, table)."
                            : "use the command: " + command)))));
  }

  private Table data() {
    Rows rows =
        Rows.of("The set-up in full, for P in MW", "part", "values")
            .row("demand (MW)", exact(problem.demandMw()));
    for (int i = 0; i < problem.units().size(); i++) {
      ThermalUnit unit = problem.units().get(i);
      String name = "P" + (i + 1) + ": ";
      var cost = unit.cost();
      var curve = unit.emission();
      var ramp = unit.ramp();
      rows.row(name + "Pmin, Pmax", exact(unit.minMw(), unit.maxMw()));
      rows.row(
          name + "cost a, b, c, e, f", exact(cost.a(), cost.b(), cost.c(), cost.e(), cost.f()));
      if (unit.hasEmission()) {
        rows.row(
            name + "emission α, β, γ, η, δ",
            exact(curve.alpha(), curve.beta(), curve.gamma(), curve.eta(), curve.delta()));
      }
      if (!Double.isNaN(ramp.previousMw())) {
        rows.row(
            name + "P0, ramp up, ramp down", exact(ramp.previousMw(), ramp.upMw(), ramp.downMw()));
      }
      unit.zones()
          .forEach(zone -> rows.row(name + "prohibited zone", exact(zone.fromMw(), zone.toMw())));
    }
    LossFormula losses = problem.losses();
    for (int i = 0; i < losses.b().size(); i++) {
      rows.row("B, row " + (i + 1), exact(losses.b().get(i)));
    }
    if (!losses.equals(LossFormula.NONE)) {
      rows.row("B0", exact(losses.b0())).row("B00", exact(losses.b00()));
    }
    return rows.table();
  }

  private static String exact(Double... values) {
    return exact(List.of(values));
  }

  private static String exact(List<Double> values) {
    return String.join(
        ", ",
        values.stream()
            .map(value -> Double.isFinite(value) ? Digits.significant(value, 12) : "none")
            .toList());
  }
}
