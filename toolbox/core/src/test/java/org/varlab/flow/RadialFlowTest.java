package org.varlab.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.ReferenceData;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialLanes;
import org.varlab.internal.radial.RegulatorSolver;
import org.varlab.io.Cases;

class RadialFlowTest {
  @Property(tries = 60, seed = "5")
  void agreesWithNewtonOnUntidyFeeders(
      @ForAll @IntRange(min = 3, max = 120) int nodes, @ForAll long seed) {
    Network feeder = OddFeeders.untidy(nodes, seed);
    int site = feeder.generators().get(1).bus();
    Network compensated =
        feeder.withBuses(b -> b.id() == site ? b.withLoad(b.loadMw(), b.loadMvar() - 0.6) : b);
    assertAgrees(RadialFlow.of(feeder).solveWithBanks(Map.of(site, 0.6)), compensated);
  }

  @Property(tries = 30, seed = "6")
  void aGeneratorHoldsItsVoltageAsInNewton(
      @ForAll @IntRange(min = 3, max = 60) int nodes, @ForAll long seed) {
    Network free = OddFeeders.untidy(nodes, seed);
    int farm = free.generators().get(1).bus();
    double vm = RadialFlow.of(free).solve().vm(farm) + 0.02;
    Network held =
        free.withBuses(b -> b.id() == farm ? b.withType(Bus.Type.PV) : b)
            .withGenerators(unit -> unit.bus() == farm ? unit.withVm(vm) : unit);
    assertAgrees(RadialFlow.of(held).solve(), held);
  }

  private static void assertAgrees(RadialResult radial, Network network) {
    FlowResult newton = PowerFlow.of(network).tolerance(1e-10).solve();
    assertThat(newton.converged()).isTrue();
    assertThat(radial.lossMw()).isCloseTo(newton.lossMw(), within(1e-7));
    for (Bus bus : network.buses()) {
      assertThat(radial.vm(bus.id())).isCloseTo(newton.vm(bus.id()), within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "case4_dist",
        "case17me",
        "case18",
        "case33bw",
        "case69",
        "case70da",
        "case85",
        "case94pi",
        "case141",
        "case533mt_hi"
      })
  void agreesWithMatpower(String name) {
    Map<String, String> row =
        ReferenceData.rows("reference/power-flow.csv").stream()
            .filter(r -> name.equals(r.get("case")))
            .findFirst()
            .orElseThrow();
    RadialResult result =
        RadialFlow.of(Cases.load(ReferenceData.file("matpower/" + name + ".m").toString())).solve();
    assertThat(result.lossMw()).isCloseTo(Double.parseDouble(row.get("loss_mw")), within(1e-7));
    assertThat(result.lowestVm()).isCloseTo(Double.parseDouble(row.get("vm_min")), within(1e-7));
    assertThat(result.highestVm()).isCloseTo(Double.parseDouble(row.get("vm_max")), within(1e-7));
  }

  @Test
  void lanesMatchTheScalarPathDigitForDigitWhateverTheirNeighbours() {
    Network feeder = OddFeeders.untidy(94, 1);
    FeederTree tree = new FeederTree(feeder);
    RadialLanes lanes = RadialLanes.onFixedTree(DistFlowKernel.widest(tree), 1);
    RadialLanes scalar = RadialLanes.onFixedTree(DistFlowKernel.scalar(tree), 1);
    Random random = new Random(1);
    int diverged = 0;
    for (int round = 0; round < 200 / lanes.width(); round++) {
      long[] plans = random.longs(lanes.width()).toArray();
      lanes.clear();
      for (int lane = 0; lane < plans.length; lane++) {
        injectPlan(lanes, lane, plans[lane]);
      }
      lanes.solve();
      for (int lane = 0; lane < plans.length; lane++) {
        scalar.clear();
        injectPlan(scalar, 0, plans[lane]);
        scalar.solve();
        assertThat(figures(lanes, lane)).isEqualTo(figures(scalar, 0));
        diverged += Double.isNaN(scalar.lossMw(0)) ? 1 : 0;
      }
    }
    assertThat(diverged).isBetween(1, 150);
  }

  private static double[] figures(RadialLanes flow, int lane) {
    return new double[] {
      flow.lossMw(lane), flow.voltageExcess(lane), flow.deviation(lane), flow.loadingMva(lane, 5)
    };
  }

  @Test
  @SuppressWarnings("deprecation")
  void theReleasedBatchAndRegulatorFlowStillAgreeWithTheFlow() {
    RadialFlow flow = RadialFlow.of(Cases.load("feeder69"));
    RadialBatch batch = flow.batch(List.of(12, 61));
    batch.inject(0, 1, 1.2);
    batch.solve();
    assertThat(batch.lossMw(0)).isEqualTo(flow.solveWithBanks(Map.of(61, 1.2)).lossMw());
    RegulatorFlow regulators = flow.regulatorFlow(Regulator.mendoza(), 2);
    assertThat(regulators.solve(8, 57)).isTrue();
    assertThat(regulators.result().taps())
        .isEqualTo(flow.solveWithRegulators(Regulator.mendoza(), 8, 57).taps());
  }

  /** From heavy reactors, which collapse the feeder, to heavy capacitors. */
  private static void injectPlan(RadialLanes batch, int lane, long seed) {
    Random random = new Random(seed);
    double size = random.nextDouble() - 0.5;
    for (int site = 0; site < 94; site++) {
      batch.injectReactive(lane, site, size * random.nextDouble());
      batch.injectActive(lane, site, size * random.nextDouble() / 10);
    }
  }

  @Test
  void theScalarSolversAllocateNothing() {
    FeederTree tree = new FeederTree(OddFeeders.untidy(40, 2));
    RadialLanes batch = RadialLanes.onFixedTree(DistFlowKernel.scalar(tree), 1);
    RegulatorSolver regulators = new RegulatorSolver(tree, Regulator.mendoza(), 1);
    int[] line = {tree.nodeOfBranch[0] == FeederTree.NONE ? 2 : 1};
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    for (int i = 0; i < 5000; i++) {
      batch.clear();
      batch.injectReactive(0, 9, 0.5);
      batch.solve();
      regulators.solve(line);
    }
    // The smallest object for each evaluation would come to 80,000 bytes.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(40_000);
  }

  @Test
  void solvesUpToTheNoseAndSaysSoBeyondIt() {
    // Through r = 1 alone, V = (1 + sqrt(1 - 4 P)) / 2, and P can reach 0.25 p.u.
    RadialFlow near = RadialFlow.of(OddFeeders.chain(1, 1, 0, 24.99, 5, 1));
    assertThat(near.solveWithBanks(Map.of(2, 5.0)).vm(2)).isCloseTo(0.51, within(1e-7));
    RadialResult beyond = RadialFlow.of(OddFeeders.chain(1, 1, 0, 25.1, 0, 1)).solve();
    assertThat(beyond.converged()).isFalse();
    assertThat(beyond.lowestVm()).isNaN();
    assertThat(beyond.toString()).contains("did not converge");
  }

  @Test
  void aMeshIsRefusedWithItsLoop() {
    Network chain = OddFeeders.chain(4, 0.1, 0.1, 1, 1, 1);
    assertThatThrownBy(() -> RadialFlow.of(plus(chain, Branch.line(5, 2, 0.1, 0.1))))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("not radial")
        .hasMessageContaining("2-5-4-3-2");
    assertThatThrownBy(() -> RadialFlow.of(plus(chain, Branch.line(4, 3, 0.1, 0.1))))
        .hasMessageContaining("3-4-3");
  }

  @Test
  void twoSourcesOnOneTreeAreRefusedWithThePathBetweenThem() {
    Network chain = OddFeeders.chain(3, 0.1, 0.1, 1, 1, 1);
    Network fedTwice =
        Network.of(
            "twice",
            100,
            chain.buses().stream().map(b -> b.id() == 4 ? b.withType(Bus.Type.SLACK) : b).toList(),
            chain.branches(),
            List.of(Generator.of(1, 0, 1), Generator.of(4, 0, 1)));
    assertThatThrownBy(() -> RadialFlow.of(fedTwice))
        .hasMessageContaining("two sources, through buses 1-2-3-4");
  }

  private static Network plus(Network network, Branch extra) {
    List<Branch> branches = new ArrayList<>(network.branches());
    branches.add(extra);
    return Network.of("mesh", 100, network.buses(), branches, network.generators());
  }
}
