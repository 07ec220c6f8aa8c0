package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.ReferenceData;
import org.varlab.flow.FlowResult;
import org.varlab.io.ControlTable;
import org.varlab.problem.Benchmarks;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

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
  void aMisspeltControlIsRefusedWithTheValidOnes() {
    ControlTable table =
        new ControlTable(
            "mine",
            List.of(
                new ControlTable.Column(
                    "a", Map.of("T27-28", 1.0), Map.of(), OptionalDouble.empty())));

    assertThatThrownBy(() -> Audit.of(Benchmarks.ieee30(), table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("T27-28", "T28-27");
  }
}
