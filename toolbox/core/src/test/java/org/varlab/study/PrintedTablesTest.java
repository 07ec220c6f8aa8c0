package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.Dispatch;
import org.varlab.search.Variable;

/** One table of dispatches, in the layouts and spellings that papers and their copies have. */
class PrintedTablesTest {
  private static final Dispatch PROBLEM = Benchmarks.ieee30();

  private static final Map<String, Double> PSO =
      Map.of("V1", 1.08, "V2", 1.07, "T6-9", 1.02, "Q10", -2.5);
  private static final Map<String, Double> GWO =
      Map.of("V1", 1.09, "V2", 1.06, "T6-9", 0.98, "Q10", 4.0);

  @ParameterizedTest
  @ValueSource(
      strings = {
        // Out of a PDF, with a caption, and blanks that leave no trace.
        "Table 3. Results for IEEE 30 bus system\nControl variables Min Max PSO GWO\nVG1 (p.u.) 0.95 1.1 1.0800 1.0900\nVG2 (p.u.) 1.0700 1.0600\nT6–9 0.9 1.1 1.0200 0.9800\nQC10 (MVAr) −5 5 −2.5000 4.0000\nPloss (MW) 5.1234 5.2345\n% saving 11.4 9.5",
        "Variable   Min   Max   PSO     GWO\nVG1 (p.u.) 0.95  1.1   1.0800  1.0900\nVG2        0.95  1.1   1.0700  1.0600\nT11        0.9   1.1   1.0200  0.9800\nQc10       -5    5     -2.500  4.0000\nLoss (MW)              5.1234  5.2345",
        "Parameters PSO GWO\nGenerator voltages (p.u.)\nV 1 1.08 1.09\nV 2 1.07 1.06\nTransformer taps\nT 9-6 1.02 0.98\nCapacitor banks (p.u.)\nQ C 10 − 0.025 0.040\nPower loss, MW 5.1234* 5.2345\n* The best",
        "Variable\nPSO\nGWO\nV₁\n1.08\n1.09\nV₂\n1.07\n1.06\nT₆₉\n1.02\n0.98\nQC10 (Mvar)\n–2.5\n4\nLoss (MW)\n5.1234\n5.2345",
        "S.No. Variable Unit PSO GWO\n1 V1 p.u. 1,08 1,09\n2 V2 p.u. 1,07 1,06\n3 T6-9 p.u. 1,02 0,98\n4 Q10 MVAr -2,5 4,0\n5 Ploss MW 5,1234 5,2345",
        "Variable PSO GWO Variable PSO GWO\nV1 1.08 1.09 Q10 -2.5 4\nV2 1.07 1.06 PL (MW) 5.1234 5.2345\nT6-9 1.02 0.98",
        "Variable PSO GWO\nV1 1.08 1.09\nV2 1.07 1.06\nTable 2 (continued)\nVariable PSO GWO\nT6-9 1.02 0.98\nQ10 -2.5 4\nAPL (MW) 5.1234 5.2345",
        "Algorithm V1 V2 T6-9 Q10 (Mvar) Power loss (MW)\nPSO 1.08 1.07 1.02 -2.5 5.1234\nGWO 1.09 1.06 0.98 4 5.2345",
        // Out of a web page or a spreadsheet.
        "Table 4 Control variables.\n\nFrom: A paper on 30 buses\n\nVARs\n\nMin.\n\nMax.\n\nPSO\n\nGWO\n\nGenerator voltages\n\nV1 (p.u.)\n\n0.95\n\n1.1\n\n1.08\n\n1.09\n\nV2\n\n1.07\n\n1.06\n\nT6-9\n\n1.02\n\n0.98\n\nQC10 (Mvar)\n\n−5\n\n5\n\n−2.5\n\n4\n\nLoss (MW)\n\n–\n\n–\n\n5.1234\n\n5.2345",
        "Method\nV1\nV2\nT6-9\nQ10\nLoss (MW)\nPSO\n1.08\n1.07\n1.02\n-2.5\n5.1234\nGWO\n1.09\n1.06\n0.98\n4\n5.2345",
        "Control\tLimits\t\tMethod\t\n\tLower\tUpper\tPSO\tGWO\nU_G1\t0.95\t1.1\t1.08\t1.09\nU_G2\t\t\t1.07\t1.06\nTap 11 (6–9)\t0.9\t1.1\t1.02\t0.98\nQ_sh10 [p.u.]\t−0.05\t0.05\t−0.025\t0.04\nP_L [kW]\t–\t–\t5123.4\t5234.5\nTotal\t\t\t1\t2",
        "Type,Variable,Range,PSO,GWO\nVoltage,Vg1,0.95–1.1,1.08,1.09\n,Vg2,0.95–1.1,1.07,1.06\nTap,\"T(6,9)\",\"[0.9, 1.1]\",1.02,0.98\nShunt,QC-10 (Mvar),−5 to 5,-2.5,4\n,Real power loss (p.u.),,0.051234,5.2345E-02",
        "Control,Bus,PSO,GWO\nGenerator voltage,1,1.08,1.09\n,2,1.07,1.06\nTap ratio,6-9,1.02,0.98\nShunt capacitor (Mvar),10,-2.5,4\nLosses (MW),,5.1234,5.2345",
        ",PSO,GWO\nGenerator voltage (p.u.),,\nBus 1,1.08,1.09\nBus 2,1.07,1.06\nTransformer tap ratio,,\n6-9,1.02,0.98\nShunt compensation (Mvar),,\n10,-2.5,4\nTransmission loss,5.1234 MW,5.2345 MW",
        "Method;V1;V2;T11;Qc10;Loss\n;p.u.;p.u.;;Mvar;MW\nPSO;1,08;1,07;1,02;-2,5;5,1234\nGWO;1,09;1,06;0,98;4;5,2345",
        "Method,V1,V2,T11\nPSO,1.08,1.07,1.02\nGWO,1.09,1.06,0.98\nMethod,Q10,Loss (MW)\nPSO,-2.5,5.1234\nGWO,4,5.2345",
        "| Variable | PSO | GWO |\n|---|---|---|\n| V1 | 1.08 | 1.09 |\n| V2 | 1.07 | 1.06 |\n| T6-9 | 1.02 | 0.98 |\n| Q10 | -2.5 | 4 |\n| Loss (MW) | **5.1234** | 5.2345 |",
        "\\begin{tabular}{lcc}\n\\hline\nVariable & PSO & GWO \\\\\n\\hline\n$V_{G1}$ & 1.08 & 1.09 \\\\\n$V_{G2}$ & 1.07 & 1.06 \\\\\n$T_{6-9}$ & 1.02 & 0.98 \\\\\n$Q_{C10}$ (Mvar) & $-2.5$ & 4 \\\\\n$P_{\\mathrm{loss}}$ (MW) & \\textbf{5.1234} & 5.2345 \\\\\n\\end{tabular}",
        "<table><tr><th>Variable</th><th>PSO</th><th>GWO</th></tr><tr><td>V<sub>1</sub></td><td>1.08</td><td>1.09</td></tr><tr><td>V2</td><td>1.07</td><td>1.06</td></tr><tr><td>T6-9</td><td>1.02</td><td>0.98</td></tr><tr><td>Q10</td><td>&minus;2.5</td><td>4</td></tr><tr><td>Loss (MW)</td><td>5.1234</td><td>5.2345</td></tr></table>"
      })
  void everyLayoutGivesTheSameSolutions(String pasted) {
    Audit audit = Audit.of(PROBLEM, pasted);

    assertThat(audit.entries()).extracting(Audit.Entry::name).containsExactly("PSO", "GWO");
    assertReads(audit.entry("PSO"), PSO, 5.1234);
    assertReads(audit.entry("GWO"), GWO, 5.2345);
    assertThat(audit.verdict(audit.entry("GWO"))).as(audit.reason(audit.entry("GWO"))).isPresent();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Control variable Base case Case 1 Case 2|Base case;Case 1;Case 2",
        "Variables PSO [12] DE [7] Proposed GWO|PSO [12];DE [7];Proposed GWO",
        "Control variable Power loss 1 Vol. dev. L-index 2|Power loss 1;Vol. dev.;L-index 2",
        "Variable Initial value Case I Case II|Initial value;Case I;Case II",
        "A B C|A;B;C",
        "Variable 1 2 3|1;2;3",
        "Variable M1 KH M1 DE M2 KH|solution 1;solution 2;solution 3"
      })
  void namesWithSpacesAreToldApart(String header, String names) {
    Audit audit = Audit.of(PROBLEM, header + "\nV1 1.05 1.06 1.07\nV2 1.04 1.05 1.06");
    assertThat(audit.entries()).extracting(Audit.Entry::name).containsExactly(names.split(";"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Fuel cost ($/h)|cost",
        "FC ($/hr)|cost",
        "Emission (ton/h)|emission",
        "TVD (p.u.)|deviation",
        "Voltage deviations|deviation",
        "ΣVD|deviation",
        "Lmax|l-index",
        "VSI|l-index",
        "Minimum voltage (p.u.)|lowest voltage",
        "PG1 (MW)|P1",
        "Pslack (MW)|P1",
        "Total active power losses (MW)|loss",
        "Best loss (MW)|loss",
        "Qloss (Mvar)|",
        "Mean loss (MW)|",
        "Standard deviation|",
        "Loss reduction (%)|",
        "QG1 (Mvar)|",
        "CPU time (s)|",
        "Total|",
        "F1|"
      })
  void claimsAreKnownByTheirUsualNames(String label, String claim) {
    Audit audit = Audit.of(Benchmarks.ieee30Opf(), "x,a\nV1,1.05\n" + label + ",0.95");

    assertThat(audit.entry("a").claimed().keySet())
        .containsExactlyElementsOf(claim == null ? List.of() : List.of(claim));
    assertThat(audit.verdict(audit.entry("a"))).isPresent();
  }

  @Test
  void controlsThatAreOnlyCountedTakeTheProblemsOrder() {
    Audit audit =
        Audit.of(
            PROBLEM,
            "x,a\nT1,1.01\nT2,1.02\nT3,1.03\nT4,1.04\nV1,1.01\nV2,1.02\nV3,1.03\nV4,1.04\nV5,1.05\nV6,1.06");

    assertThat(audit.entry("a").solution().controls())
        .containsEntry("T28-27", 1.04)
        .containsEntry("V5", 1.03)
        .containsEntry("V13", 1.06);
    assertThat(audit.notes()).anyMatch(note -> note.contains("T6-9, T6-10, T4-12 and T28-27"));
  }

  @Test
  void aTapThatComesTwiceIsTheParallelOne() {
    Audit audit =
        Audit.of(Benchmarks.ieee57(), "x,a\nT4-18,0.91\nT4-18,0.92\nT24-25,0.93\nT24-25,0.94");

    assertThat(audit.entry("a").solution().controls())
        .containsEntry("T4-18#2", 0.92)
        .containsEntry("T24-25#2", 0.94);
  }

  @Test
  void rangesAreNoSolutionsAndABlankOneRepeatsTheOneAbove() {
    Audit audit = Audit.of(PROBLEM, "x,Min.,Max.,a\nV1,0.9,1.02,1.010\nV2,,,1.030");

    assertThat(audit.problem(audit.entry("a")).variables())
        .contains(Variable.real("V2", 0.9, 1.02));
    assertThat(audit.reason(audit.entry("a"))).contains("V2 is 1.03, above 1.02");
  }

  @Test
  void aFirstRowOfGenerationIsNoHeader() {
    Audit audit = Audit.of(PROBLEM, "PG2,40\nV1,1.05");

    assertThat(audit.entries()).hasSize(1);
    assertThat(audit.entries().get(0).solution().control("P2")).isEqualTo(40);
  }

  @Test
  void casesOneBelowTheOtherAreSolutionsOfTheirOwn() {
    Audit audit =
        Audit.of(
            PROBLEM,
            "Case,Item,PSO,DE\nA,V1,1.01,1.02\n,V2,1.03,1.04\nB,V1,1.05,1.06\n,V2,1.07,1.08");

    assertThat(audit.entries())
        .extracting(Audit.Entry::name)
        .containsExactly("A PSO", "A DE", "B PSO", "B DE");
    assertThat(audit.entry("B PSO").solution().control("V2")).isEqualTo(1.07);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Xtcsc 3-4,0.1|Xtcsc 3-4",
        "SVC size (Mvar),12|SVC size",
        "V3,1.02|no such running generator at bus 3",
        "Q99,1.5|no live bus 99",
        "QG7,1.5|no generator at bus 7",
        "12,1.5|12",
        "T1-30,1.01|no live branch 1-30",
        "T6-9,-3|no turns ratios",
        "Q10 (kV),3|cannot be read in kV"
      })
  void aRowThatCouldBeAControlWithholdsTheVerdict(String row, String named) {
    Audit audit = Audit.of(PROBLEM, "x,a\nV1,1.05\nLoss (MW),5.79\n" + row);

    assertThat(audit.verdict(audit.entry("a"))).isEmpty();
    assertThat(audit.reason(audit.entry("a"))).contains(named);
  }

  @Test
  void anUnknownRowAfterTheControlsWithholdsTheVerdictWhileOneIsMissing() {
    Audit lacking = Audit.of(PROBLEM, "x,a\nV1,1.05\nHappiness,7\nLoss (MW),5.79");
    assertThat(lacking.verdict(lacking.entry("a"))).isEmpty();
    assertThat(lacking.reason(lacking.entry("a"))).contains("Happiness");

    StringBuilder all = new StringBuilder("x,a\n");
    PROBLEM.variables().forEach(v -> all.append(v.name() + "," + v.upper() + "\n"));
    Audit whole = Audit.of(PROBLEM, all + "Happiness,7\nLoss (MW),5.79");
    assertThat(whole.reason(whole.entry("a"))).doesNotContain("Happiness");
  }

  @Test
  void anyOtherRowIsNamed() {
    Audit audit = Audit.of(PROBLEM, "x,a\nV1,1.05\nLoss (MW),5.79\nHappiness,7");

    assertThat(audit.verdict(audit.entry("a"))).isPresent();
    assertThat(audit.notes()).anyMatch(note -> note.contains("Happiness"));
  }

  @Test
  void aPastedLineThatIsShortOfValuesIsNotGuessedAt() {
    Audit audit = Audit.of(PROBLEM, "Variable A B C\nV1 1.05 1.06 1.07\nV2 1.04 1.05");

    assertThat(audit.entries()).allMatch(entry -> audit.verdict(entry).isEmpty());
    assertThat(audit.reason(audit.entry("C"))).contains("\"V2\"", "blank");
  }

  @Test
  void shuntsThatLookLikePerUnitGetAWarningAndAVariant() {
    double loss = PROBLEM.solution(PROBLEM.point(Map.of("Q10", 5.0, "Q24", 4.0))).objective("loss");
    Audit audit = Audit.of(PROBLEM, "x,a\nQ10,0.0500\nQ24,0.0400\nLoss (MW)," + loss);
    Audit.Entry entry = audit.entry("a");

    assertThat(entry.solution().control("Q10")).isEqualTo(0.05);
    assertThat(audit.notes()).anyMatch(note -> note.startsWith("Warning"));
    assertThat(audit.setUps(entry).holdingClaims().toString() + audit.setUps(entry).holding())
        .contains("the shunts in p.u.");
  }

  @Test
  void aTableOfAnotherNetworkIsRefused() {
    assertThatThrownBy(() -> Audit.of(PROBLEM, "x,a\nV69,1.05\nT8-5,0.98"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("V69", "T28-27");
  }

  private static void assertReads(Audit.Entry entry, Map<String, Double> controls, double loss) {
    controls.forEach(
        (name, value) ->
            assertThat(entry.solution().control(name)).as(name).isCloseTo(value, within(1e-12)));
    assertThat(entry.claimed().get("loss")).isCloseTo(loss, within(1e-12));
  }
}
