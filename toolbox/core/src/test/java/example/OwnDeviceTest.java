package example;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.LOSS;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.varlab.BadInputException;
import org.varlab.flow.Device;
import org.varlab.flow.Effect;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.RuralFeeder;
import org.varlab.search.Lshade;
import org.varlab.search.Solution;
import org.varlab.study.Stress;
import org.varlab.study.Study;
import org.varlab.study.StudyPlan;
import org.varlab.view.Diagram;
import org.varlab.view.Tables;
import tech.tablesaw.api.Table;

/** Devices that VarLab lacks, written as a user would: through the public API alone. */
class OwnDeviceTest {
  private static final Network FEEDER = RuralFeeder.of(10).voltageDrop(0.07).build();

  /** Gives out or takes in active power. */
  private record Battery(String name, double smallest, double largest) implements Device {
    @Override
    public List<Effect> effects(Network network, int bus) {
      return List.of(Effect.sets(Effect.Kind.ACTIVE_INJECTION, bus));
    }
  }

  /** A susceptance, in Mvar at 1 p.u., beside any shunt that the bus has. */
  private record Svc(String name, double smallest, double largest) implements Device {
    @Override
    public List<Effect> effects(Network network, int bus) {
      return List.of(new Effect(Effect.Kind.SHUNT, bus, network.bus(bus).shuntMvar(), 1));
    }
  }

  /** Cancels a share of a line's reactance. Its sites are lines. */
  private record SeriesCapacitor(String name, double smallest, double largest) implements Device {
    @Override
    public List<Effect> effects(Network network, int line) {
      double x = network.branches().get(line - 1).xPu();
      return List.of(new Effect(Effect.Kind.REACTANCE, line - 1, x, -x));
    }

    @Override
    public List<Integer> sites(Network network) {
      return IntStream.rangeClosed(1, network.branches().size()).boxed().toList();
    }
  }

  /** Each device, and the same change made to a network by hand. */
  enum Kind {
    BATTERY,
    SVC,
    SERIES_CAPACITOR;

    Device device() {
      return switch (this) {
        case BATTERY -> new Battery("B", -1, 5);
        case SVC -> new Svc("SVC", -1, 4);
        case SERIES_CAPACITOR -> new SeriesCapacitor("SC", 0, 0.7);
      };
    }

    FeederPlan plan() {
      return FeederPlan.of(FEEDER).withDevices(1, device());
    }

    double lossMw(Network network, int site, double size) {
      Network fitted =
          switch (this) {
            case BATTERY ->
                network.withBus(site, bus -> bus.withLoad(bus.loadMw() - size, bus.loadMvar()));
            case SVC -> network.withShuntAdded(site, size);
            case SERIES_CAPACITOR ->
                network.withBranches(
                    line ->
                        line.equals(network.branches().get(site - 1))
                            ? line.withImpedance(line.rPu(), line.xPu() * (1 - size))
                            : line);
          };
      return PowerFlow.of(fitted).tolerance(1e-10).solve().lossMw();
    }
  }

  @ParameterizedTest
  @EnumSource
  void searchesFindWhatBruteForceFinds(Kind kind) {
    Device device = kind.device();
    double least = Double.POSITIVE_INFINITY;
    String control = "";
    for (int site : device.sites(FEEDER)) {
      for (int step = 1; step <= 100; step++) {
        double lossMw = kind.lossMw(FEEDER, site, device.largest() * step / 100);
        control = lossMw < least ? device.name() + site : control;
        least = Math.min(least, lossMw);
      }
    }

    for (StudyPlan search :
        List.of(
            Study.of(kind.plan()), Study.of(kind.plan(), Lshade.standard()).evaluations(2000))) {
      Solution best = search.run().best();
      assertThat(best.controls()).containsOnlyKeys(control);
      assertThat(best.objective(LOSS)).isBetween(least - 2e-5, least + 1e-7);
    }
  }

  @ParameterizedTest
  @EnumSource
  void itKeepsItsSizeUnderStress(Kind kind) {
    Solution solution = kind.plan().solution(Map.of(kind.device().name() + 5, 0.6));
    Stress stress = Stress.of(kind.plan(), solution, List.of(Scenario.load(0.3), Scenario.load(2)));

    assertThat(stress.outcome("load 0.3").solution().objective(LOSS))
        .isCloseTo(kind.lossMw(FEEDER.withLoadScaled(0.3), 5, 0.6), within(1e-7));
    assertThat(stress.outcome("load 2").status()).isEqualTo(Stress.Status.INFEASIBLE);
  }

  @ParameterizedTest
  @EnumSource
  void aStudyIsSavedAndResumed(Kind kind, @TempDir Path folder) {
    Function<FeederPlan, StudyPlan> study =
        plan -> Study.of(plan, Lshade.standard()).evaluations(300).runs(2);
    study.apply(kind.plan()).only(1, 1).saveTo(folder).run();
    assertThat(Study.load(folder).runs()).hasSize(1);
    study.apply(kind.plan()).saveTo(folder).run();

    Solution saved = Study.load(folder).best();
    Solution fresh = study.apply(kind.plan()).run().best();
    assertThat(Study.load(folder).runs()).hasSize(2);
    assertThat(saved.controls()).isNotEmpty().isEqualTo(fresh.controls());
    assertThat(kind.plan().flow(saved).lossMw()).isCloseTo(fresh.objective(LOSS), within(1e-7));
  }

  @Test
  void aStudyOfAnotherDeviceWithTheSameNameIsNotResumed(@TempDir Path folder) {
    Function<Device, StudyPlan> study =
        device ->
            Study.of(FeederPlan.of(FEEDER).withDevices(1, device), Lshade.standard())
                .evaluations(100)
                .saveTo(folder);
    study.apply(new Battery("D", 0, 1)).run();
    assertThatThrownBy(() -> study.apply(new Svc("D", 0, 1)).run())
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void anObjectiveReadsTheDevices() {
    FeederPlan plan =
        Kind.SVC
            .plan()
            .withObjective(
                "price", "EUR", feeder -> 40_000 * feeder.devices("SVC").getOrDefault(7, 0.0));
    assertThat(plan.solution(Map.of("SVC7", 0.5)).objective("price")).isEqualTo(20_000);
  }

  @Test
  void devicesAreShownInTheTableAndTheDiagram() {
    FeederPlan plan =
        Kind.BATTERY
            .plan()
            .withDevices(1, Kind.SVC.device())
            .withDevices(1, Kind.SERIES_CAPACITOR.device());
    Map<String, Double> controls = Map.of("B7", 1.5, "SVC5", 0.8, "SC2", 0.5);
    Table table = Tables.solutions(plan, List.of(plan.solution(controls)));

    assertThat(table.getString(1, "other devices"))
        .isEqualTo("B at 7: 1.5 MW, SC on line 2: 0.5, SVC at 5: 0.8 Mvar");
    assertThat(Diagram.of(plan, plan.solution(controls)).svg())
        .isNotEqualTo(Diagram.of(plan.flow(plan.solution(controls))).svg());
  }
}
