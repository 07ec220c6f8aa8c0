package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.ReferenceData;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.io.ControlTable;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.study.Audit.Verdict;

/** Tables on which a careless reading gives a verdict that is too kind or too harsh. */
class FairVerdictsTest {
  /** Nguyen's second solution, which gives 4.512818 MW on the benchmark. */
  private static final String BEST =
      """
      Variable,PSO
      V1,1.1000
      V2,1.0943
      V5,1.0747
      V8,1.0765
      V11,1.1000
      V13,1.1000
      Q10,5
      Q12,5
      Q15,4.8050
      Q17,5
      Q20,4.0091
      Q21,4.9999
      Q23,2.5889
      Q24,5
      Q29,2.1893
      T11,1.0425
      T12,0.9000
      T15,0.9793
      T36,0.9647
      """;

  private static final Network FEEDER = Cases.load("feeder69-ties");

  private static String outcome(Audit audit) {
    Audit.Entry last = audit.entries().get(audit.entries().size() - 1);
    return audit.verdict(last).map(Verdict::toString).orElse("withheld")
        + ": "
        + audit.reason(last);
  }

  private static ControlTable fault(String name) {
    return ControlTable.read(ReferenceData.file("inputs/faults/" + name));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Objective function,4.5128|reproduces|claimed loss",
        "Objective function,4.4|withheld|fits none",
        "Fitness,4.9;Loss (MW),4.9|differs|not 4.9 MW",
        "Total load PL (MW),283.4;Ploss (MW),4.5128|reproduces|claimed loss",
        "Total load PL (MW),283.4;Ploss (MW),4.9|differs|not 4.9 MW",
        "PL (MW),283.4;Ploss (MW),4.5128|reproduces|claimed loss",
        "Initial loss (MW),5.7866;Loss (MW),4.5128|reproduces|claimed loss",
        "Loss (MW),4.5128;Loss (p.u.),0.0451|reproduces|claimed loss",
        "Loss (MW),4.5128;Ploss (MW),4.9|withheld|Two rows",
        "Loss before → after (MW),5.7866 → 4.5128|reproduces|claimed loss",
        "F1,4.4|withheld|not understood",
        "CPU time (s),12|reproduces|no claim was checked",
        "Reduced power loss (MW),4.2|withheld|not understood",
        "Loss on a 100 MVA base (p.u.),0.045128|reproduces|claimed loss",
        "Power loss (p.u.),4.5128|withheld|100 times apart",
        "Loss (MW),5|withheld|too few digits",
        "Loss (MW),4.48|impossible|Some generation within the limits could reach",
        "Loss (MW),2.5|impossible|No generation within the limits can reach"
      })
  void aClaimIsCheckedOrTheVerdictIsWithheld(String rows, String verdict, String why) {
    assertThat(outcome(Audit.of(Benchmarks.ieee30(), BEST + rows.replace(';', '\n'))))
        .startsWith(verdict)
        .contains(why);
  }

  @Test
  void droppedZerosExcuseNoClaim() {
    Audit audit = Audit.of(Benchmarks.ieee30(), fault("dropped-zeros.txt"));
    assertThat(audit.entries())
        .extracting(entry -> audit.verdict(entry).orElseThrow())
        .containsExactly(Verdict.IMPOSSIBLE, Verdict.DIFFERS);
    assertThat(outcome(audit)).contains("5.149");
  }

  @Test
  void aClaimBelowTheBoundNeverHoldsAndAReportHasOneBound() {
    // The tight bound is 4.5064 MW, and the cone bound 4.456.
    Audit audit =
        Audit.of(
            Benchmarks.ieee30(), BEST.replaceAll("(\\.\\d\\d)\\d\\d", "$1") + "Loss (MW),4.48");
    assertThat(outcome(audit)).startsWith("impossible");
    assertThat(audit.claimsBelowBound(audit.entry("PSO"))).isTrue();
    assertThat(audit.shownAs().toString()).contains("4.506").doesNotContain("4.456");
  }

  @Test
  void roundingNeverTakesAControlOutOfItsRange() {
    // At 1.04 Mvar the loss would be lower, but the range ends at 1.
    Dispatch problem = Dispatch.of(Cases.load("feeder69")).withControl("Q61", 0, 1);
    double beyond = problem.solution(Map.of("Q61", 1.04)).objective("loss");
    String table = "x,a\nQ61 (Mvar),1.0\nLoss (MW)," + beyond;
    assertThat(outcome(Audit.of(problem.withControl("Q61", 0, 2), table)))
        .doesNotStartWith("differs");
    assertThat(outcome(Audit.of(problem, table)))
        .contains("the loss is")
        .doesNotContain("too few digits");
  }

  @Test
  void rangesJustWideEnoughAreTriedUnlessTheTablePrintsItsOwn() {
    String table = BEST.replace("T12,0.9000", "T12,0.8990");
    Audit audit = Audit.of(Benchmarks.ieee30().withVoltageLimits(0.9, 1.2), table);
    assertThat(audit.setUps(audit.entry("PSO")).holding())
        .contains("ranges just wide enough for T6-10 = 0.899");
    Audit ranged = Audit.of(Benchmarks.ieee30(), "x,Min,Max,a\nV1,0.9,1.02,1.0500");
    assertThat(ranged.setUps(ranged.entry("a")).holding()).isEmpty();
  }

  @Test
  void aFlowThatDoesNotConvergeIsSaidNotTo() {
    assertThat(
            outcome(
                Audit.of(
                    Benchmarks.ieee30(),
                    "x,a\nV1,0.5100\nV2,1.9000\nV5,0.5100\nT36,1.9900\nLoss (MW),4.2")))
        .isEqualTo("withheld: No verdict. On ieee30 the flow does not converge at these controls.");
  }

  @ParameterizedTest
  @ValueSource(strings = {"Initial", "Case 0"})
  void aBaseCaseIsAStartingPoint(String name) {
    assertThat(
            outcome(
                Audit.of(
                    Benchmarks.ieee30(), "x," + name + "\nV1,1.0500\nV2,1.0400\nLoss (MW),5.7866")))
        .contains("claimed loss holds", "starting point", "V19 is")
        .doesNotContain("none");
  }

  @Test
  void aBaseCaseOfTheArchivesFileIsRecognised() {
    String table =
        "x,Base case\nV1,1.0600\nV2,1.0450\nV5,1.01\nV8,1.01\nV11,1.082\nV13,1.071\nT11,0.978\nT12,0.969\nT15,0.932\nT36,0.968\nLoss (MW),17.557";
    assertThat(outcome(Audit.of(Benchmarks.ieee30(), table)))
        .startsWith(
            "differs: It is a starting point, and its claims hold with the file's generation");
  }

  @Test
  void aControlWithARemarkIsNotDropped() {
    assertThat(outcome(Audit.of(Cases.load("ieee14"), fault("label.csv"))))
        .startsWith("withheld")
        .contains("Q9");
  }

  @ParameterizedTest
  @ValueSource(strings = {"300 (3); 600 (4)", "300 (3); 600 (4); 150 (5); 150 (6); 150 (7)"})
  void semicolonsWithinAListSplitNoColumns(String banks) {
    assertThat(
            Audit.of(FEEDER, "Variable,Plan\nCapacitor size (kvar) / bus," + banks)
                .entry("Plan")
                .solution()
                .controls())
        .containsEntry("Qc3", 0.3)
        .containsEntry("Qc4", 0.6);
  }

  @Test
  void aUnitOnALoadBusHoldsItsPrintedVoltage() {
    Network network = Cases.load(ReferenceData.file("matpower/pglib_opf_case30_as.m").toString());
    Audit audit =
        Audit.of(
            network, "x,a\nV1,1.0500\nV2,1.0400\nV5,1.0100\nV8,1.0200\nV11,1.0500\nV13,1.0500");
    assertThat(audit.verdict(audit.entry("a"))).isPresent();
    assertThat(audit.problem(audit.entry("a")).flow(audit.entry("a").solution()).vm(8))
        .isCloseTo(1.02, within(1e-9));
  }

  @Test
  void aSpreadsheetsErrorIsNoSizeOfZero() {
    assertThatThrownBy(
            () -> Audit.of(FEEDER, "Method,DG bus,DG size (kW),Loss (kW)\nPSO,61,#DIV/0!,83.22"))
        .hasMessageContaining("#DIV/0!");
  }

  @Test
  void theFeederWithTiesIsNamedWhereTheyAreMissing() {
    assertThat(
            outcome(
                Audit.of(Cases.load("feeder69"), "x,a\nOpen lines,14 55 61 69 70\nLoss (kW),98.6")))
        .startsWith("withheld")
        .contains("feeder69-ties");
  }

  /**
   * The feeder loses 225.0 kW, and 51.61 and 652.5 at 0.5 and 1.6 of its load, as papers report.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {
        "Method\tSolution\tLoss (kW)\nGA\t14, 55, 61, 69, 70\t98.6",
        "Item\tGA\nBest result\t14-55-61-69-70\nLoss (kW)\t98.6",
        "Method\tOpen lines\tLoss (kW)\nGA\t69 70 71 72 73 → 14 55 61 69 70\t225.0 -> 98.6",
        "Item GA\nOpen lines 14-55-61-69-70\nLoss (kW) 225.0 → 98.6",
        "Item\tPSO\tGWO\nSizes (kW)\tDG61 = 1872.7\tDG11 = 526.8, DG18 = 380.4\n\t\tDG61 = 1719\nLoss (kW)\t83.22\t69.43",
        "Method\tPlan\tLoss (kW)\nPSO\tPDG61 = 1.8727 MW\t83.22\nGWO\tPDG11 = 0.5268 MW; PDG18 = 0.3804 MW; PDG61 = 1.719 MW\t69.43",
        "Method\tOpen lines\tLoss (kW)\nGA\t[14 55 61 69 70]\t98.6\nDE\t[14, 55, 61, 69, 70]\t98.6",
        "Method,Location,Size (MVA),p.f.,Loss (kW)\nPSO,61,2.244,0.815 lag,23.17",
        "Method,DG bus,DG size (kW),Loss (kW)\nPSO,61.0,1872.7,83.22",
        "Method;DG bus;DG size (kW);Loss (kW)\nPSO;61;1.872,7;83,22",
        "PDG61 = 1872.7 kW, Loss = 83.22 kW",
        "Item,Light (0.5),Nominal (1.0),Heavy (1.6)\nOpen lines,69 70 71 72 73,14 55 61 69 70,69 70 71 72 73\nLoss (kW),51.61,98.6,652.5",
        "Item,a,b\nLoad level,0.5,1.6\nOpen lines,69 70 71 72 73,69 70 71 72 73\nLoss (kW),51.61,652.5",
        "Method,Loading (%),Open lines,Loss (kW)\nGA,50,69 70 71 72 73,51.61\nGA,160,69 70 71 72 73,652.5",
        "Load level,Open lines,Loss (kW)\n50%,69 70 71 72 73,51.61\n160%,69 70 71 72 73,652.5",
        ",50% load,,Nominal load,\nItem,a,b,c,d\nOpen lines,69 70 71 72 73,69 70 71 72 73,69 70 71 72 73,14 55 61 69 70\nLoss (kW),51.61,51.61,225.0,98.6",
        "Item,GA\nLight load (50%),\nOpen lines,69 70 71 72 73\nLoss (kW),51.61\nHeavy load (160%),\nOpen lines,69 70 71 72 73\nLoss (kW),652.5",
        "Method,Open lines,Loss (kW)\nLoad level 0.5,,\nGA,69 70 71 72 73,51.61\nLoad level 1.6,,\nGA,69 70 71 72 73,652.5",
        "Table 3. Results at 50% load\nMethod,Open lines,Loss (kW)\nGA,69 70 71 72 73,51.61"
      })
  void everyClaimHoldsInTheseForms(String pasted) {
    Audit audit = Audit.of(FEEDER, pasted);
    assertThat(audit.entries())
        .allSatisfy(entry -> assertThat(audit.reason(entry)).contains("the claimed loss holds"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Item,Light load;Open lines,69 70 71 72 73;Loss (kW),51.61|without its size",
        "Method,Solution,Loss (kW);GA,11 18 61,69.43|may be something else",
        "Method,Open lines,Loss (MW);GA,14 55 61 69 70,98.6|1000 times apart",
        "Method,Open lines,Best (kW),Vmin;GA,69 70 71 72 73,120.5,0.9092|may be the loss",
        // Papers print 0.0993 for this feeder's sum of squares, and its lowest voltage is 0.9092.
        "Method,Open lines,Loss (kW),VD;GA,69 70 71 72 73,225.0,0.0993|the sum of (V − 1)²",
        "Method,Open lines,Loss (kW),VD;GA,69 70 71 72 73,225.0,0.0908|the largest"
      })
  void aGuessCondemnsNothing(String rows, String why) {
    assertThat(outcome(Audit.of(FEEDER, rows.replace(';', '\n'))))
        .startsWith("withheld")
        .contains(why);
  }

  @ParameterizedTest
  @ValueSource(strings = {"200.0,0.0993", "225.0,0.0800"})
  void anotherDefinitionExcusesOnlyTheClaimThatFitsIt(String claims) {
    assertThat(
            outcome(
                Audit.of(FEEDER, "Method,Open lines,Loss (kW),VD\nGA,69 70 71 72 73," + claims)))
        .startsWith("differs");
  }

  @Test
  void aTotalIsNoSolution() {
    Audit audit =
        Audit.of(
            Benchmarks.ieee30(),
            "Method,V1,V2,Loss (MW)\nPSO,1.05,1.04,5.1\nGA,1.06,1.04,5.2\nTotal,2.11,2.08,10.3");
    assertThat(audit.entries()).extracting(Audit.Entry::name).containsExactly("PSO", "GA");
  }
}
