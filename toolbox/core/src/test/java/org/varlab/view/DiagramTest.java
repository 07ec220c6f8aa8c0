package org.varlab.view;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.ReferenceData;
import org.varlab.flow.RadialFlow;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.grid.NetworkBuilder;
import org.varlab.internal.draw.DiagramLayout;
import org.varlab.internal.draw.DiagramLayout.Placement;
import org.varlab.io.Cases;
import org.varlab.problem.FeederPlan;

class DiagramTest {
  /** Buses are large enough for their numbers, inside the page, apart, and off others' branches. */
  private static void assertLegible(Network network) {
    DiagramLayout layout = Diagram.layout(network);
    Placement placement = layout.place(layout.width(), layout.height());
    List<Point2D.Double> at = placement.centres();
    double radius = placement.radius();
    assertThat(radius).isGreaterThan(9);
    for (int i = 0; i < at.size(); i++) {
      assertThat(at.get(i).x).isBetween(radius, layout.width() - radius);
      assertThat(at.get(i).y).isBetween(radius, layout.height() - radius);
      assertThat(at.subList(0, i).stream().mapToDouble(at.get(i)::distance).min().orElse(99))
          .isGreaterThan(2 * radius);
    }
    for (Branch branch : network.branches()) {
      List<Point2D.Double> route =
          layout.route(placement, network.indexOf(branch.from()), network.indexOf(branch.to()));
      for (int leg = 1; leg < route.size(); leg++) {
        Line2D line = new Line2D.Double(route.get(leg - 1), route.get(leg));
        assertThat(at.stream().filter(p -> !route.contains(p) && line.ptSegDist(p) < radius))
            .as("buses under %s", branch)
            .isEmpty();
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"ieee14", "ieee30", "ieee57", "ieee118", "feeder17", "feeder69", "feeder69-ties"})
  void bundledNetworksAreLegible(String name) {
    assertLegible(Cases.load(name));
  }

  @ParameterizedTest
  @ValueSource(strings = {"case94pi", "case33bw", "case70da"})
  void feedersWithTiesOrSeveralSourcesAreLegible(String name) {
    assertLegible(Cases.load(ReferenceData.file("matpower/" + name + ".m")));
  }

  @Test
  void aFeedersBusNamesAreDrawn() {
    Network named = Cases.load("feeder17").withBuses(bus -> bus.withName("Farm " + bus.id()));
    Network renamed = named.withBus(9, bus -> bus.withName("Mill"));
    assertThat(Diagram.of(named).svg())
        .isEqualTo(Diagram.of(named).svg())
        .isNotEqualTo(Diagram.of(renamed).svg());
  }

  @Test
  void anyTreeIsLegible() {
    SplittableRandom random = new SplittableRandom(1);
    for (int size = 1; size < 60; size++) {
      NetworkBuilder tree = Network.builder("tree").slack(1, 1);
      for (int bus = 2; bus <= size; bus++) {
        tree.bus(bus).line(random.nextInt(Math.max(1, bus - 9), bus), bus, 0, 0.1);
      }
      assertLegible(tree.build());
    }
  }

  private static long redPixels(Figure figure) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(figure.png()));
    int width = image.getWidth();
    return Arrays.stream(image.getRGB(0, 0, width, image.getHeight(), null, 0, width))
        .filter(rgb -> (rgb >> 16 & 255) > 190 && (rgb >> 8 & 255) < 120 && (rgb & 255) < 40)
        .count();
  }

  @Test
  void aPlanShowsTheLinesThatAreOpenBeforeAndAfter() throws IOException {
    FeederPlan none = FeederPlan.of(Cases.load("feeder69"));
    FeederPlan tied = FeederPlan.of(Cases.load("feeder69-ties"));
    Map<String, Double> devices = Map.of("P61", 1.8, "Q12", 0.3);
    assertThat(redPixels(FeederPlots.plan(none, none.solution(devices)))).isZero();
    assertThat(redPixels(FeederPlots.plan(tied, tied.solution(devices)))).isPositive();
    assertThat(FeederPlots.plan(none, none.solution(devices)).png())
        .isNotEqualTo(FeederPlots.plan(none, none.solution(Map.of("P61", 1.8))).png());
  }

  @Test
  void eachMarkedDeviceIsDrawn() throws IOException {
    Diagram plain = Diagram.of(Cases.load("feeder17"));
    long legendOnly = redPixels(plain.markBuses("bank"));
    assertThat(redPixels(plain)).isZero();
    assertThat(redPixels(plain.markBuses("bank", 4, 9)))
        .isBetween(legendOnly * 5 / 2, legendOnly * 7 / 2);
    assertThat(redPixels(plain.markBranches("regulator", 1)))
        .isBetween(legendOnly * 3 / 2, legendOnly * 5 / 2);
    assertThatThrownBy(() -> plain.markBuses("bank", 18)).hasMessage("feeder17 has no bus 18.");
    assertThatThrownBy(() -> plain.markBranches("regulator", 16)).hasMessageContaining("0 to 15");
  }

  @Test
  void showsTheVoltagesThatABankGives() {
    Network feeder = Cases.load("feeder17");
    RadialFlow flow = RadialFlow.of(feeder);
    String plain = Diagram.of(feeder).voltageRange(0.8, 1).svg();
    assertThat(Diagram.of(flow.solve()).voltageRange(0.8, 1).svg()).isEqualTo(plain);
    assertThat(Diagram.of(flow.solveWithBanks(Map.of(11, 2.0))).voltageRange(0.8, 1).svg())
        .isNotEqualTo(plain);
  }

  @Test
  void drawsIslandsAndADivergedFlow() {
    Network islands =
        Network.builder("two")
            .slack(1, 1)
            .load(2, 9000, 0)
            .line(1, 2, 0, 0.1)
            .slack(3, 1)
            .bus(4)
            .build();
    assertLegible(islands);
    Diagram diagram = Diagram.of(islands);
    assertThat(diagram.title()).isEqualTo("two (the power flow did not converge)");
    assertThat(diagram.svg()).doesNotContain("NaN");
  }
}
