package org.varlab.economic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.decision.Goal;
import org.varlab.decision.Normalization;
import org.varlab.decision.Scalarized;
import org.varlab.economic.ThermalUnit.Cycling;
import org.varlab.economic.ThermalUnit.EmissionCurve;
import org.varlab.economic.ThermalUnit.FuelCost;
import org.varlab.economic.ThermalUnit.Ramp;
import org.varlab.economic.ThermalUnit.Zone;
import org.varlab.internal.setup.EconomicSetUp;
import org.varlab.internal.slurm.Parcel;
import org.varlab.search.Lshade;
import org.varlab.search.Nsga2;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Violation;
import org.varlab.study.Study;

class EconomicDispatchTest {
  private static final EconomicDispatch BOTH =
      EconomicDispatch.load("units6-emission").minimize("cost", "emission");

  @TempDir Path folder;

  /** The best known costs, from an independent Python implementation. */
  @ParameterizedTest
  @CsvSource({
    "units3,850,true,8234.0717",
    "units13,1800,true,17963.8292",
    "units13,2520,true,24169.9177",
    "units40,10500,true,121412.5355",
    "units6,1263,true,15449.8995",
    "units15,2630,true,32704.4501",
    "units6-emission,283.4,false,600.1114",
    "units6-emission,283.4,true,605.9984"
  })
  void theStandardSystemsReachTheirBestKnownCosts(
      String name, double demand, boolean usualLosses, double cost) {
    EconomicDispatch problem = EconomicDispatch.load(name).withDemand(demand);
    problem = usualLosses ? problem : problem.withLosses(LossFormula.NONE);
    EconomicOptimum optimum = problem.solve();
    assertThat(optimum.value()).isCloseTo(cost, within(1e-4));
    assertThat(optimum.lowerBound()).isBetween(cost * (1 - 1e-6), optimum.value());
    assertThat(Study.of(problem).run().best().controls()).isEqualTo(optimum.solution().controls());
  }

  @Test
  void twoUnitsShareTheDemandAtEqualMarginalCost() {
    // 8 + 0.02 P1 = 9 + 0.04 P2 and P1 + P2 = 350.
    EconomicOptimum optimum =
        EconomicDispatch.of(
                List.of(
                    ThermalUnit.of("a", 0, 400, 0, 8, 0.01),
                    ThermalUnit.of("b", 0, 400, 0, 9, 0.02)),
                350)
            .solve();
    assertThat(optimum.solution().control("P1")).isCloseTo(250, within(1e-6));
    assertThat(optimum.lambda()).isCloseTo(13, within(1e-7));
  }

  @ParameterizedTest
  @CsvSource({
    "units6,cost",
    "units15,cost",
    "units13,cost",
    "units6-emission,emission",
    "units6-emission,loss"
  })
  void lambdaIsWhatOneMoreMegawattAdds(String name, String objective) {
    EconomicDispatch problem = EconomicDispatch.load(name).minimize(objective);
    EconomicOptimum optimum = problem.solve();
    double slope =
        (problem.withDemand(problem.demandMw() + 1e-3).solve().value()
                - problem.withDemand(problem.demandMw() - 1e-3).solve().value())
            / 2e-3;
    assertThat(optimum.lambda()).isCloseTo(slope, withinPercentage(0.1));
    assertThat(optimum.units())
        .filteredOn(unit -> unit.heldBy().isEmpty())
        .isNotEmpty()
        .allSatisfy(
            unit ->
                assertThat(unit.marginalCost() * unit.penaltyFactor())
                    .isCloseTo(slope, withinPercentage(0.1)));
  }

  /** Ripples, zones, ramps, twins, straight and concave costs, and B-matrices of any sign. */
  @Test
  void noDispatchOnAFineGridBeatsTheOptimumOfRandomUnits() {
    Random random = new Random(1);
    for (int trial = 0; trial < 120; trial++) {
      List<ThermalUnit> units = new ArrayList<>();
      double[][] b = new double[3][3];
      for (int i = 0; i < 3; i++) {
        units.add(i > 0 && random.nextInt(4) == 0 ? units.get(0) : randomUnit(random));
        for (int j = 0; j <= i && trial % 2 == 1; j++) {
          b[i][j] = i == j ? random.nextDouble(4e-4) : random.nextDouble(-2e-4, 2e-4);
          b[j][i] = b[i][j];
        }
      }
      double[] some = units.stream().mapToDouble(unit -> random.nextBoolean() ? 45 : 115).toArray();
      double demand = delivered(b, some);
      EconomicDispatch problem =
          EconomicDispatch.of(units, demand)
              .withLosses(trial % 2 == 1 ? LossFormula.of(b) : LossFormula.NONE);
      EconomicOptimum optimum = problem.solve();
      double[] found = optimum.solution().candidate().point();
      assertThat(cost(units, found)).isCloseTo(optimum.value(), within(1e-6));
      assertThat(delivered(b, found)).isCloseTo(demand, within(1e-6));
      double least = leastOnGrid(units, b, demand);
      assertThat(optimum.value()).as("trial %d", trial).isLessThan(least + 1e-3);
      assertThat(optimum.lowerBound())
          .as("trial %d", trial)
          .isBetween(optimum.value() - 5e-3, least + 1e-7);
      for (int k = 0; k < 20; k++) {
        double[] repaired =
            problem.solution(random.doubles(3, 0, 200).toArray()).candidate().point();
        assertThat(cost(units, repaired)).isBetween(optimum.lowerBound() - 1e-7, 1e9);
        assertThat(delivered(b, repaired)).isCloseTo(demand, within(1e-6));
      }
    }
  }

  private static ThermalUnit randomUnit(Random random) {
    FuelCost cost =
        new FuelCost(
            100,
            random.nextDouble(6, 10),
            new double[] {0, -0.004, 0.003, 0.02, 0.3}[random.nextInt(5)],
            random.nextInt(3) * 100,
            random.nextDouble(0.04, 0.1));
    return new ThermalUnit(
        "u",
        20 + random.nextInt(3),
        120 + random.nextInt(30),
        cost,
        EmissionCurve.NONE,
        random.nextBoolean() ? Ramp.NONE : new Ramp(80, 40, 40),
        random.nextBoolean() ? List.of() : List.of(new Zone(50, 75), new Zone(80, 110)),
        Cycling.NONE);
  }

  private static double leastOnGrid(List<ThermalUnit> units, double[][] b, double demand) {
    double least = Double.POSITIVE_INFINITY;
    for (int first = 20; first < 150; first++) {
      for (int second = 20; second < 150; second++) {
        double[] p = {first, second, 80};
        for (int step = 0; step < 30 && Math.abs(demand - delivered(b, p)) > 1e-11; step++) {
          p[2] += demand - delivered(b, p);
        }
        least = Math.min(least, cost(units, p));
      }
    }
    return least;
  }

  private static double delivered(double[][] b, double[] p) {
    double sum = 0;
    for (int k = 0; k < 9; k++) {
      sum += p[k / 3] * (1 / 3.0 - b[k / 3][k % 3] * p[k % 3]);
    }
    return sum;
  }

  /** Infinite where a rule is broken. */
  private static double cost(List<ThermalUnit> units, double[] p) {
    double sum = 0;
    for (int i = 0; i < 3; i++) {
      ThermalUnit unit = units.get(i);
      FuelCost f = unit.cost();
      double x = p[i];
      if (!(x >= unit.minMw() && x <= unit.maxMw())
          || Math.abs(x - unit.ramp().previousMw()) > 40
          || unit.zones().stream().anyMatch(zone -> x > zone.fromMw() && x < zone.toMw())) {
        return Double.POSITIVE_INFINITY;
      }
      sum +=
          f.a()
              + f.b() * x
              + f.c() * x * x
              + Math.abs(f.e() * Math.sin(f.f() * (unit.minMw() - x)));
    }
    return sum;
  }

  @Test
  void aSmallBudgetStillGivesATrueBoundAndSaysSo() {
    EconomicDispatch problem = EconomicDispatch.load("units13");
    assertThat(problem.solve(5).lowerBound()).isBetween(17_900.0, 17_960.0);
    assertThat(Study.of(problem).evaluations(5).run().runs().get(0).notes())
        .anyMatch(note -> note.contains("budget ran out"));
  }

  @Test
  void theFrontRunsBetweenThePublishedEndsAndNsga2DoesNotPassIt() {
    List<Solution> front = Study.of(BOTH).run().front();
    assertThat(front).hasSize(60);
    assertThat(front.get(0).objective("cost")).isCloseTo(605.9984, within(1e-4));
    assertThat(front.get(59).objective("emission")).isCloseTo(0.19418, within(1e-5));
    for (Solution other : Study.of(BOTH, Nsga2.standard()).evaluations(3000).run().front()) {
      assertThat(front).noneMatch(own -> other.candidate().dominates(own.candidate()));
    }
  }

  @Test
  void everyWayToCombineObjectivesIsSolvedAtLeastAsWellAsByLshade() {
    Normalization scale =
        Normalization.idealAndNadir(Study.of(BOTH).run().front(), BOTH.objectives());
    for (Problem combined :
        List.of(
            Scalarized.weightedSum(BOTH, scale, 0.3, 0.7),
            Scalarized.tchebycheff(BOTH, scale, 0.3, 0.7),
            Scalarized.epsilonConstraint(BOTH, "cost", Map.of("emission", 0.2)),
            Scalarized.fuzzyGoals(
                BOTH, Goal.atMost("cost", 610, 20), Goal.atMost("emission", 0.196, 0.02)))) {
      Solution exact = Study.of(combined).run().best();
      double rival =
          Study.of(combined, Lshade.standard())
              .evaluations(20_000)
              .run()
              .best()
              .candidate()
              .objective(0);
      assertThat(exact.isFeasible()).isTrue();
      assertThat(exact.candidate().objective(0))
          .as("%s", combined)
          .isBetween(rival - 1e-3, rival + 1e-6);
    }
  }

  @Test
  void outputsAreCheckedAsTheyStand() {
    assertThat(
            EconomicDispatch.load("units6")
                .withLosses(LossFormula.NONE)
                .check(360, 210, 270, 150, 180, 90)
                .violations())
        .containsExactly(
            new Violation("balance", -3, 0),
            new Violation("P1 zone", 360, 350),
            new Violation("P2", 210, 200),
            new Violation("P3 ramp", 270, 265));
  }

  @Test
  void aDemandThatCannotBeMetNamesItsCause() {
    EconomicDispatch three = EconomicDispatch.load("units3");
    assertThatThrownBy(three.withDemand(1201)::solve)
        .hasMessageContaining("capacity")
        .hasMessageContaining("1200 MW");
    assertThatThrownBy(three.withDemand(249)::solve)
        .hasMessageContaining("minimum outputs")
        .hasMessageContaining("250 MW");
    assertThat(three.withDemand(1200).solve().lambda()).isNaN();
    assertThat(three.withDemand(250).solve().solution().control("P3")).isEqualTo(50);
    assertThatThrownBy(EconomicDispatch.load("units6").withDemand(1430)::solve)
        .hasMessageContaining("ramp limits")
        .hasMessageContaining("loss");
    assertThatThrownBy(
            EconomicDispatch.of(
                    ThermalUnits.parse("Pmin,Pmax,a,b,c,zones\n10,90,100,8,0.01,40-60"), 50)
                ::solve)
        .hasMessageContaining("prohibited zone");
    assertThatThrownBy(EconomicDispatch.load("commit10")::solve).hasMessageContaining("no demand");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "3e-5,0,0|0,9e-5,1e-5|0,1e-5,12e-5|0,0.001,0|0.5",
        "Table 2|i;1;2;3|1;0,00003;0;0|2;0;0,00009;0,00001|3;0;0,00001;0,00012|B0;0;0,001;0|B00;0,5",
        "p.u. on 100 MVA|B = [0.003 0 0;|0 0.009 0.001;|0 0.001 0.012];|B0 = [0 0.001 0];|B00 = 0.005;"
      })
  void lossCoefficientsAreReadInManyLayouts(String text) throws IOException {
    assertThat(withLosses(text).check(400, 300, 100).objective("loss"))
        .isCloseTo(4.8 + 8.1 + 1.2 + 0.6 + 0.3 + 0.5, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "3e-5,0|0,9e-5 > wrong size",
        "1e-5,0,0,0|0,1e-5,0,0|0,0,1e-5,0|0,0,0,1e-5 > wrong size",
        "0.003,0,0|0,0.009,0|0,0,0.012 > wrong scale",
        "B × 10^-4|0.3,0,0|0,0.9,0|0,0,1.2 > common factor"
      })
  void aWrongLossMatrixNamesItsCause(String text, String cause) {
    assertThatThrownBy(() -> withLosses(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aDoubtfulLossMatrixGetsNotices() throws IOException {
    assertThat(withLosses("3e-7,1e-7,0|0,9e-7,0|0,0,1e-6").notices())
        .anyMatch(n -> n.contains("scale"))
        .anyMatch(n -> n.contains("symmetric"));
  }

  private EconomicDispatch withLosses(String text) throws IOException {
    return EconomicDispatch.load("units3")
        .withLosses(
            Files.writeString(folder.resolve("b.txt"), text.replace('|', '\n')).toString(),
            notice -> {});
  }

  @Test
  void aStudyRecordsItsSetUpAndRefusesAnother() throws IOException {
    EconomicDispatch problem = EconomicDispatch.load("units6");
    Study.of(problem).saveTo(folder).run();
    EconomicDispatch rebuilt =
        EconomicSetUp.read(Study.load(folder).setUp()).orElseThrow().rebuilt();
    assertThat(rebuilt.units()).isEqualTo(problem.units());
    assertThat(Study.of(rebuilt).runs(2).saveTo(folder).run().runs()).hasSize(2);
    for (EconomicDispatch other :
        List.of(problem.withDemand(1200), problem.withLosses(LossFormula.NONE))) {
      assertThatThrownBy(() -> Study.of(other).saveTo(folder).run())
          .isInstanceOf(BadInputException.class);
    }
    assertThat(
            ((Problem) Parcel.unpack(new ByteArrayInputStream(Parcel.pack(problem)))).definition())
        .isEqualTo(problem.definition());
  }
}
