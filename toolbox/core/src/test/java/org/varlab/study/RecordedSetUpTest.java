package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.varlab.flow.Device;
import org.varlab.flow.Effect;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.io.ControlTable;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Catalogue;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.problem.RuralFeeder;
import org.varlab.search.Optimizer;
import org.varlab.search.PlacementGa;
import org.varlab.search.Solution;
import org.varlab.study.Audit.Verdict;
import org.varlab.view.Export;
import org.varlab.view.Tables;

class RecordedSetUpTest {
  private static final Network FEEDER = Cases.load("feeder69");
  private static final Optimizer GUESSING =
      Optimizer.of("guessing", search -> search.evaluate(search.randomPoints(8)));

  @TempDir Path folder;

  private record Shunt(String name, double smallest, double largest) implements Device {
    @Override
    public List<Effect> effects(Network network, int site) {
      return List.of(Effect.sets(Effect.Kind.SHUNT, site));
    }
  }

  private Study savedAndLoaded(NetworkProblem problem) {
    Study.of(problem, GUESSING).evaluations(8).saveTo(folder).run();
    return Study.load(folder);
  }

  static List<NetworkProblem> problems() {
    Scenario hard = Scenario.load(1.1).and(Scenario.branchOutage("10-21")).withWeight(0.2);
    return List.of(
        Benchmarks.ieee30Opf()
            .withValvePoint("P2", 40, 0.098)
            .withSteps(0.0125, 1)
            .withNotices(notice -> {})
            .withControl("Q10", 0, 20)
            .withScenarios(Scenario.base(), hard)
            .maximize("loss"),
        Benchmarks.ieee30()
            .withControl("shift", any -> List.of(Effect.sets(Effect.Kind.SHIFT, 10)), -5, 5),
        Dispatch.of(Cases.load("ieee14")).withControl("P2", 10, 60),
        FeederPlan.of(FEEDER.withLoadScaled(0.8))
            .withGenerators(1)
            .withDevices(1, new Shunt("B", 0, 1))
            .withLevel(0.5, 100)
            .withLevel(1, 200),
        CapacitorPlacement.of(FEEDER)
            .withNetwork(own -> own.withVoltageLimits(65, 0.95, 1))
            .withBarredBuses(1, 5)
            .withScenarios(Scenario.load(0.5), Scenario.base())
            .minimize("loss"),
        RegulatorPlacement.of(Cases.load("feeder17"), 2)
            .withWeights(0.1, 0.2)
            .withScenarios(Scenario.load(0.5), Scenario.base()));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void aSavedStudyRebuildsItsProblem(NetworkProblem problem) {
    Study study = savedAndLoaded(problem);
    Audit audit = Audit.of(study);
    NetworkProblem rebuilt = audit.networkProblem();
    assertThat(rebuilt.definition()).isEqualTo(problem.definition());
    assertThat(rebuilt.variables()).isEqualTo(problem.variables());
    assertThat(rebuilt.objectives()).isEqualTo(problem.objectives());
    assertThat(rebuilt.scenarios()).isEqualTo(problem.scenarios());
    Audit.Entry entry = audit.entries().get(0);
    assertThat(audit.verdict(entry))
        .as(audit.reason(entry))
        .contains(entry.solution().isFeasible() ? Verdict.REPRODUCES : Verdict.BREAKS_LIMITS);
  }

  @Test
  void theUsersOwnCodeIsNamedAndNeedsItsProblem() {
    FeederPlan plan =
        FeederPlan.of(FEEDER)
            .withGenerators(1)
            .withConstraint("cap", state -> state.lossMw() - 1)
            .withObjective("twice", state -> 2 * state.lossMw());
    Study study = savedAndLoaded(plan);
    Audit alone = Audit.of(study);
    assertThat(alone.verdict(alone.entries().get(0))).isEmpty();
    assertThat(String.join(" ", alone.notes())).contains("the constraint \"cap\"", "twice");

    Audit given = Audit.of(plan, study);
    assertThat(given.verdict(given.entries().get(0))).contains(Verdict.REPRODUCES);
    assertThat(given.entries().get(0).claimed()).containsKey("twice");
  }

  @Test
  void aPlanTypedIntoAnAuditOfItsOwnProblemReproduces() {
    Catalogue banks = Catalogue.of(1.2, 200);
    for (NetworkProblem problem :
        List.of(
            FeederPlan.of(FEEDER)
                .withBanks(1, banks)
                .withEnergyPrice(0.06)
                .withLevel(0.3, 4000)
                .withLevel(1, 4760),
            CapacitorPlacement.of(FEEDER).withCatalogue(banks))) {
      double kw = 1000 * problem.solution(Map.of("Q61", 1.2)).objective("loss");
      for (String bank :
          List.of("Q61,1.2", "Q61 (kvar),1200", "Capacitor size (kvar) / bus,1200 (61)")) {
        Audit audit =
            Audit.of(
                problem,
                String.format(
                    Locale.ROOT,
                    "Variable,right,wrong%n%s,%s%nLoss (kW),%.2f,%.2f",
                    bank,
                    bank.split(",", -1)[1],
                    kw,
                    kw - 5));
        assertThat(audit.entries().stream().map(entry -> audit.verdict(entry).orElse(null)))
            .as(bank)
            .containsExactly(Verdict.REPRODUCES, Verdict.DIFFERS);
        assertThat(audit.shownAs()).isNotEmpty();
      }
    }
  }

  @Test
  void onlyMendozasFeederGetsHisSmallSearch() throws IOException {
    PlacementGa ga = PlacementGa.mendoza();
    RegulatorPlacement other = RegulatorPlacement.of(RuralFeeder.of(17).build(), 2);
    assertThat(ga.evaluations(RegulatorPlacement.of(Cases.load("feeder17"), 2))).isEqualTo(105);
    assertThat(ga.evaluations(RegulatorPlacement.of(Cases.load("feeder17-corrected"), 2)))
        .isEqualTo(105);
    assertThat(ga.evaluations(other)).isEqualTo(30 * 101);

    StudyPlan small = Study.of(other, ga.population(5).generations(20));
    small.saveTo(folder).run();
    assertThatThrownBy(() -> Study.of(other, ga).saveTo(folder).run())
        .hasMessageContaining("different study");

    // Without its records, the folder is what release 1.1.0 saved by default.
    Files.delete(folder.resolve("setup.txt"));
    Files.delete(folder.resolve("values.txt"));
    Study resumed = Study.of(other, ga).runs(2).saveTo(folder).run();
    assertThat(resumed.runs().get(1).solutions())
        .isEqualTo(small.runs(2).run().runs().get(1).solutions());
    assertThat(resumed.evaluations()).isEqualTo(105);
    assertThatThrownBy(() -> Study.of(other, ga.population(30)).saveTo(folder).run())
        .hasMessageContaining("different study");
  }

  static List<NetworkProblem> tabulated() {
    return List.of(
        FeederPlan.of(Cases.load("feeder69-ties"))
            .withGenerators(1)
            .withPowerFactor(0.9)
            .withSwitchedBanks(1, Catalogue.standard())
            .withLevel(0.1, 4000)
            .withLevel(1, 4760)
            .withEnergyPrice(0.06)
            .withReconfiguration(),
        CapacitorPlacement.of(FEEDER),
        RegulatorPlacement.of(Cases.load("feeder17"), 2),
        Benchmarks.ieee30Opf());
  }

  @ParameterizedTest
  @MethodSource("tabulated")
  void anExportedTableReproduces(NetworkProblem problem) {
    Solution best = Study.of(problem).evaluations(300).run().best();
    Path file = folder.resolve("table.csv");
    for (Object shown : List.of(best, Tables.solutions(problem, List.of(best)))) {
      Export.save(shown, file);
      Audit audit = Audit.of(problem, ControlTable.read(file));
      Audit.Entry entry = audit.entries().get(audit.entries().size() - 1);
      assertThat(audit.verdict(entry)).as(audit.reason(entry)).contains(Verdict.REPRODUCES);
      assertThat(entry.claimed()).containsKeys(best.objectives().keySet().toArray(String[]::new));
      assertThat(entry.solution().controls().keySet()).isEqualTo(best.controls().keySet());
    }
  }
}
