package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.ReferenceData;
import org.varlab.exact.Gradient;
import org.varlab.flow.FlowResult;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.io.ControlTable;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import org.varlab.study.Audit.Verdict;

class AuditTest {
  private static Audit audit(String table) {
    String problem =
        table.startsWith("biswas") ? "ieee30-fuzzy" : table.substring("basu-".length());
    return Audit.of(Benchmarks.named(problem), ControlTable.bundled(table));
  }

  @Test
  void everyPublishedSolutionReplaysAsInTheReference() {
    List<Map<String, String>> rows = ReferenceData.rows("reference/replays.csv");
    assertThat(rows).hasSize(16);
    for (Map<String, String> row : rows) {
      Audit audit = audit(row.get("table"));
      Solution solution = audit.entry(row.get("column")).solution();
      FlowResult flow = audit.problem().flow(solution);
      Map.of(
              "loss_mw",
              solution.objective(LOSS),
              "deviation",
              solution.objective(DEVIATION),
              "l_index",
              solution.objective(L_INDEX),
              "vm_min",
              flow.lowestVm(),
              "vm_max",
              flow.highestVm())
          .forEach(
              (name, value) ->
                  assertThat(value)
                      .as("%s of %s", name, row)
                      .isCloseTo(Double.parseDouble(row.get(name)), within(6e-6)));
      assertThat(solution.isFeasible())
          .as("%s", row)
          .isEqualTo(Boolean.parseBoolean(row.get("feasible")));
    }
  }

  @Test
  void aControlOutsideItsRangeIsEvaluatedAndFlagged() {
    Audit.Entry mode = audit("basu-ieee30").entry("mode");

    assertThat(audit("basu-ieee30").keepsLimits(mode)).isFalse();
    assertThat(mode.claimed()).containsEntry(LOSS, 4.6801);
    assertThat(mode.solution().objective(LOSS)).isCloseTo(5.19457, within(1e-5));
    assertThat(mode.solution().violations()).contains(new Violation("Q17", 6.2, 5));
  }

  @Test
  void anEmptyCellTakesTheNetworksOwnValueAndIsFlagged() {
    Audit.Entry mode = audit("basu-ieee118").entry("mode");

    assertThat(mode.assumed()).containsExactly("V80");
    assertThat(mode.solution().control("V80")).isEqualTo(1.04);
  }

  @Test
  void claimsAreHeldAgainstTheOptimumAndTheBound() {
    Audit audit = audit("basu-ieee30");

    // The replayed loss is 5.27546 MW and the best known 4.5128; the paper prints 2.6867.
    assertThat(audit.gap(audit.entry("loss"), LOSS)).isCloseTo(5.27546 / 4.5128 - 1, within(2e-4));
    assertThat(audit.entries())
        .filteredOn(audit::claimsBelowBound)
        .extracting(Audit.Entry::name)
        .containsExactly("loss");
  }

  @Test
  void aTapMayHaveItsEndsSwapped() {
    ControlTable table =
        new ControlTable(
            "mine",
            List.of(
                new ControlTable.Column(
                    "a", Map.of("T27-28", 1.0), Map.of(), OptionalDouble.empty())));

    assertThat(Audit.of(Benchmarks.ieee30(), table).entry("a").solution().control("T28-27"))
        .isEqualTo(1);
  }

  @ParameterizedTest
  @CsvSource({"audits, 41, .csv", "more-audits, 23, .txt"})
  void everyTableOfTheLiteratureGetsItsLossAndItsVerdict(String list, int count, String ending) {
    List<Map<String, String>> rows = ReferenceData.rows("literature/" + list + ".csv");
    Map<String, Audit> audits = new HashMap<>();
    assertThat(rows).hasSize(count);
    for (Map<String, String> row : rows) {
      Audit audit =
          audits.computeIfAbsent(
              row.get("table"), table -> ofLiterature(table + ending, row.get("problem")));
      Audit.Entry entry = audit.entry(row.get("solution"));
      if (!row.getOrDefault("loss_mw", "").isEmpty()) {
        assertThat(entry.solution().objective(LOSS))
            .as("%s", row)
            .isCloseTo(Double.parseDouble(row.get("loss_mw")), within(1e-6));
        assertThat(audit.verdict(entry)).as("%s", row).isPresent();
      }
      assertThat(audit.verdict(entry).map(Verdict::toString).orElse(""))
          .as("%s", row)
          .startsWith(row.getOrDefault("verdict", ""));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ieee30, Case 1, ieee30-as-75", "ieee30, Case 2, ieee30-as-75", "ieee30, Case 1a, ieee30-as",
        "ieee30, Case 2a, ieee30-as",
    "ieee57, Case 11, ieee57-wide-50", "ieee57, Case 12, ieee57-wide-50",
        "ieee57, Case 11a, ieee57-wide", "ieee57, Case 12a, ieee57-wide"
  })
  void aSolutionThatIsRightOnItsAuthorsSetUpIsSaidToBeSoFirst(
      String ours, String name, String theirs) {
    Audit audit = ofLiterature("biswas2019-" + ours + ".txt", ours);
    assertThat(audit.setUps(audit.entry(name)).holding()).isNotEmpty();
    assertThat(audit.reason(audit.entry(name)))
        .startsWith("It holds under a set-up that papers use, " + theirs + ":");
    Audit own = ofLiterature("biswas2019-" + ours + ".txt", theirs);
    assertThat(own.verdict(own.entry(name))).contains(Verdict.REPRODUCES);
  }

  @Test
  void alsacAndStottsLinesAreThoseOfPglib() {
    Function<Network, List<List<Double>>> lines =
        network ->
            network.branches().stream()
                .map(line -> List.of(line.rPu(), line.xPu(), line.bPu()))
                .toList();
    assertThat(lines.apply(Benchmarks.named("ieee30-as").network()))
        .isEqualTo(
            lines.apply(
                Cases.load(ReferenceData.file("matpower/pglib_opf_case30_as.m").toString())));
  }

  @Test
  void aMisprintIsNamedAndLeavesThePrintedUnit() {
    Audit audit = ofLiterature("das2020-ieee30.txt", "ieee30");
    assertThat(audit.verdict(audit.entry("R-PSO"))).isEmpty();
    assertThat(audit.reason(audit.entry("R-PSO"))).contains("Qsc24", "10.056", "misprint");
    assertThat(audit.entry("PSO").solution().control("Q10")).isEqualTo(36);
  }

  @Test
  void cellsWithNamesAreReadIntoTheirSolutions() {
    Audit audit = ofLiterature("jesit2019-dg-cap-69-cut.txt", "case69");
    assertThat(audit.entries()).hasSize(6);
    assertThat(audit.entries().get(1).solution().controls())
        .isEqualTo(Map.of("P16", 0.7604, "P15", 0.7604, "Qg16", 0.24994, "Qg15", 0.24994));
    assertThat(audit.toString()).endsWith("6 keeps the limits; no claim was checked");
  }

  @Test
  void theWindTableGetsNoVerdictAndBothCauses() {
    Audit audit = ofLiterature("scirep2025-wind-opf-ieee30.csv", "ieee30-opf");

    assertThat(audit.entries())
        .hasSize(10)
        .allSatisfy(
            entry -> {
              assertThat(audit.verdict(entry)).isEmpty();
              assertThat(audit.reason(entry)).contains("Psch22", "changed network", "MW and p.u.");
            });
  }

  @ParameterizedTest
  @ValueSource(strings = {"pu-unit-column", "branch-number", "min-max", "pg-rows"})
  void theFormsOfOneTableAgree(String form) {
    Audit audit =
        Audit.of(
            Cases.load(ReferenceData.file("inputs/forms/audit-net-c.m").toString()),
            ControlTable.read(ReferenceData.file("inputs/forms/controls-" + form + "-c.csv")));

    assertThat(audit.entries()).hasSize(1);
    assertThat(audit.entry("best").solution().objective(LOSS)).isCloseTo(4.1569045, within(1e-7));
  }

  @Test
  void aLimitThatOnlyRoundingBreaksIsKept() {
    Audit audit = Audit.of(Benchmarks.ieee30(), ControlTable.bundled("nguyen2019-msfs-ieee30"));
    Audit.Entry entry = audit.entry("Power loss 2");

    assertThat(entry.solution().isFeasible()).isFalse();
    assertThat(audit.keepsLimits(entry)).isTrue();
    assertThat(audit.verdict(entry)).contains(Verdict.REPRODUCES);
  }

  @Test
  void theFirstVerdictThatAppliesIsGiven() {
    // The starting point loses 5.78656 MW with an L-index of 0.17216, and leaves voltages too low.
    Audit audit =
        Audit.of(
            Benchmarks.ieee30(),
            """
            x,none,low,index,true
            V1,,1.05000,1.05000,1.05000
            Loss (MW),4.9,4.1,5.7866,5.7866
            L-index,,,0.55,0.1722
            """);

    assertThat(audit.entries())
        .extracting(entry -> audit.verdict(entry).orElseThrow())
        .containsExactly(
            Verdict.INCOMPLETE, Verdict.IMPOSSIBLE, Verdict.DIFFERS, Verdict.BREAKS_LIMITS);
    assertThat(audit.reason(audit.entry("index"))).contains("L-index is 0.1722, not 0.55");
  }

  @Test
  void theSetUpThatAPaperUsedIsFoundAndTheVerdictStays() {
    Dispatch theirs =
        Benchmarks.ieee30()
            .withNetwork(
                own ->
                    own.withBranches(
                        b -> b.from() == 1 && b.to() == 3 ? b.withImpedance(b.rPu(), 0.1852) : b));
    Solution optimum = Gradient.standard().solve(theirs).solution();
    Audit audit = Audit.of(Benchmarks.ieee30(), printed(optimum, 5));
    Audit.Entry entry = audit.entries().get(0);

    assertThat(optimum.objective(LOSS)).isCloseTo(4.5269, within(1e-4));
    assertThat(audit.verdict(entry)).contains(Verdict.DIFFERS);
    assertThat(audit.setUps(entry).holding()).startsWith("x = 0.1852 p.u. on line 1-3");
    assertThat(audit.setUps(entry).tried()).isGreaterThanOrEqualTo(31);
  }

  /** With the controls rounded, and the claims to six decimals. */
  private static String printed(Solution solution, int decimals) {
    StringBuilder table = new StringBuilder("Variable,Best\n");
    BiConsumer<Map<String, Double>, Integer> rows =
        (values, digits) ->
            values.forEach(
                (name, value) ->
                    table.append(
                        String.format(
                            Locale.ROOT,
                            "%s %s,%." + digits + "f%n",
                            name,
                            solution.unit(name),
                            value)));
    rows.accept(solution.controls(), decimals);
    rows.accept(solution.objectives(), 6);
    return table.toString();
  }

  private static Audit ofLiterature(String table, String problem) {
    ControlTable printed = ControlTable.read(ReferenceData.file("literature/" + table));
    return problem.startsWith("ieee")
        ? Audit.of(Benchmarks.named(problem), printed)
        : Audit.of(
            Cases.load(ReferenceData.file("matpower/" + problem + ".m").toString()), printed);
  }
}
