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
import org.varlab.dc.DcFlow;
import org.varlab.dc.DcOpf;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.RadialFlow;
import org.varlab.grid.Branch;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Network;
import org.varlab.grid.NetworkBuilder;
import org.varlab.internal.draw.DiagramLayout;
import org.varlab.internal.draw.DiagramLayout.Placement;
import org.varlab.internal.draw.Painting;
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

  private static Network triangle(double rating) {
    return Network.builder("Triangle")
        .slack(1, 1)
        .generator(2, 0, 1)
        .load(3, 90, 20)
        .line(2, 1, 0.01, 0.1)
        .line(2, 3, 0.01, 0.1)
        .branch(Branch.line(1, 3, 0.01, 0.1).withRatingMva(rating))
        .build()
        .withGenerators(
            unit ->
                unit.withActiveLimits(0, 200).withCost(CostCurve.polynomial(10 * unit.bus(), 0)));
  }

  private static List<String> words(Figure figure) {
    return List.copyOf(Painting.survey(figure.picture).words);
  }

  @Test
  void aCircuitShowsItsDataAndOnlyTheResultsThatItWasGiven() throws IOException {
    assertThat(words(Diagram.circuit(triangle(70))))
        .contains("Bus 1 (slack)", "0.01 + j0.1", "rating 70 MVA", "90 MW", "20 Mvar")
        .noneMatch(text -> text.contains("°"));
    // Two thirds take the direct line, and one third goes against the direction of line 2-1.
    DcFlow flow = DcFlow.solve(triangle(70));
    assertThat(words(Diagram.circuit(flow))).contains("x = 0.1", "60.0 MW", "30.0 MW");
    assertThat(new Circuit(flow.network(), null, flow, Map.of()).flowMw(0)).isNegative();
    assertThat(redPixels(Diagram.circuit(flow))).isZero();
    // One more MW at bus 3 takes 2 MW more from bus 2 and 1 MW less from bus 1.
    Figure congested = Diagram.circuit(DcOpf.of(triangle(50)).solve());
    assertThat(words(congested)).contains("10.00 $/MWh", "20.00 $/MWh", "30.00 $/MWh", "50.0 MW");
    assertThat(redPixels(congested)).isPositive();
    assertThat(words(Diagram.circuit(PowerFlow.of(triangle(70)).solve(), Map.of(3, 12.5))))
        .contains("1.000 p.u., 0.0°", "12.50 $/MWh");
  }

  @Test
  void aCircuitSaysWhatItCannotShow() {
    assertThat(Diagram.circuit(PowerFlow.of(triangle(70).withLoadScaled(100)).solve()).title())
        .endsWith("did not converge)");
    assertThat(words(Diagram.circuit(DcOpf.of(triangle(10)).solve())))
        .noneMatch(text -> text.contains("$"));
    assertThatThrownBy(() -> Diagram.circuit(Cases.load("ieee14")))
        .hasMessageContaining("up to 8 buses");
  }
}
