package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.LossFormula;
import org.varlab.economic.ThermalUnits;
import org.varlab.search.Lshade;
import org.varlab.view.Export;

class EconomicAuditTest {
  /** Each unit costs 10 P + 0.01 P², so equal shares are cheapest: 4800 $/h for 400 MW. */
  private static final EconomicDispatch TWINS =
      EconomicDispatch.of(
          ThermalUnits.parse(
              """
              unit,Pmin,Pmax,a_const,b_linear,c_quadratic,zones
              1,50,300,0,10,0.01,120-140
              2,50,300,0,10,0.01,
              """),
          400);

  private static List<String> verdicts(EconomicDispatch problem, String table) {
    return EconomicAudit.of(problem, table).entries().stream()
        .map(entry -> entry.verdict().map(Enum::name).orElse("withheld"))
        .toList();
  }

  @Test
  void eachVerdictIsGiven() {
    assertThat(
            verdicts(
                TWINS,
                """
                Unit,True,Dear,Cheap,Short,Zone,Over,Blank
                G1,200.00,250.00,200.00,190.00,130.00,310.00,200.00
                G2,200.00,150.00,200.00,200.00,270.00,90.00,-
                Cost ($/h),4800.0,4840.0,4790.0,4661.0,4898.0,5042.0,4800.0
                """))
        .containsExactly(
            "REPRODUCES",
            "DIFFERS",
            "IMPOSSIBLE",
            "BREAKS_LIMITS",
            "BREAKS_LIMITS",
            "BREAKS_LIMITS",
            "INCOMPLETE");
  }

  @Test
  void roundingIsAllowedButNoMoreAndNotBeyondALimit() {
    // Rounding moves the cost of 250 and 150 MW by 0.05 · (15 + 13) = 1.4 $/h. A unit at Pmax
    // cannot rise.
    assertThat(
            verdicts(
                TWINS,
                """
                Unit,Near,Far,Capped
                P1,250.0,250.0,300.0
                P2,150.0,150.0,100.0
                Cost,4851.3,4851.6,5001.0
                """))
        .containsExactly("REPRODUCES", "DIFFERS", "DIFFERS");
  }

  @Test
  void theLossMayBeTheOutputsLessTheDemandOnlyIfTheyBalance() {
    // The formula gives 1e-4 · 2 · 204.17² = 8.337 MW.
    var lossy = TWINS.withLosses(LossFormula.of(new double[][] {{1e-4, 0}, {0, 1e-4}}));
    assertThat(
            verdicts(
                lossy,
                """
                Unit,Formula,Sum,Unbalanced
                P1,204.17,204.17,202.01
                P2,204.17,204.17,202.01
                Loss (MW),8.337,8.340,4.020
                """))
        .containsExactly("REPRODUCES", "REPRODUCES", "DIFFERS");
  }

  @Test
  void aKnownVariantOfTheDataIsNamed() {
    // The dispatch that is widely printed for B00 = 0.056 MW.
    var entry =
        EconomicAudit.of(
                EconomicDispatch.load("units6"),
                """
                Method P1 P2 P3 P4 P5 P6 Loss Cost
                Mine 447.40 173.24 263.38 138.98 165.39 87.05 12.44 15443.1
                """)
            .entries()
            .get(0);
    assertThat(entry.verdict().orElseThrow()).isNotEqualTo(Audit.Verdict.REPRODUCES);
    assertThat(entry.setUps().holding()).contains("B00 = 0.056 MW");
  }

  @Test
  void columnsOfLimitsAndOfUnitCostsAreNoSolutions() {
    assertThat(
            verdicts(
                TWINS,
                "Unit,Pmin,Pmax,Output,Cost\n1,50,300,250.00,3125.0\n2,50,300,150.00,1725.0\nTotal,,,400,4840.0"))
        .containsExactly("DIFFERS");
  }

  @Test
  void aHeadingMayGiveTheDemand() {
    assertThat(verdicts(TWINS, "Unit,PD = 300 MW\nP1,150.0\nP2,150.0\nTC,3450.0"))
        .containsExactly("REPRODUCES");
  }

  @Test
  void aClaimThatIsNotUnderstoodWithholdsTheVerdict() {
    for (String row : List.of("F1,4000", "Cost (k$/h),4.8")) {
      assertThat(verdicts(TWINS, "Unit,A\nP1,200.0\nP2,200.0\n" + row)).containsExactly("withheld");
    }
  }

  @Test
  void aTableForOtherUnitsIsRefused() {
    assertThatThrownBy(() -> EconomicAudit.of(TWINS, "Unit,A\nP1,100\nP2,100\nP3,200"))
        .hasMessageContainingAll("2 units", "3 outputs");
    assertThatThrownBy(() -> EconomicAudit.of(TWINS, "Name,A\nCost,4800"))
        .hasMessageContaining("an output for each unit");
  }

  @Test
  void aStudyReproducesAndItsReportStandsAlone(@TempDir Path folder) throws IOException {
    var audit = EconomicAudit.of(Study.of(TWINS, Lshade.standard()).runs(1).evaluations(500).run());
    assertThat(audit.entries().get(0).verdict()).contains(Audit.Verdict.REPRODUCES);
    Export.save(audit, folder.resolve("report.md"));
    assertThat(Files.readString(folder.resolve("report.md")))
        .contains("reproduces", "The set-up in full", "0, 10, 0.01, 0, 0", "To rerun it");
  }
}
