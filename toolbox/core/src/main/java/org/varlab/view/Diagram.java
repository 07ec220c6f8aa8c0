package org.varlab.view;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.dc.DcFlow;
import org.varlab.dc.DcOptimum;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.RadialResult;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.draw.BusGraph;
import org.varlab.internal.draw.DiagramLayout;
import org.varlab.internal.draw.FeederLayout;
import org.varlab.internal.draw.MeshLayout;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.engine.ElementNames;
import org.varlab.problem.NetworkProblem;
import org.varlab.search.Solution;

/**
 * A one-line diagram, laid out automatically and coloured by voltage. A feeder runs from left to
 * right with its laterals in lanes and any names of its buses under them; a meshed network is
 * spread so that distances follow the grid's.
 *
 * <pre>{@code
 * Diagram.of(Cases.load("feeder69")).markBuses("capacitor", 12, 61)
 * }</pre>
 */
public final class Diagram extends Figure {
  private static final int MAX_BUSES = 3000;

  /** Devices of one kind, each with a caption: on buses, by number, or on branches, by position. */
  record Mark(
      String label, Style style, Map<Integer, String> buses, Map<Integer, String> branches) {}

  private final DiagramPainter drawing;

  private Diagram(String title, DiagramPainter drawing) {
    super(title, drawing.layout().width(), drawing.height(), drawing.legend().above(drawing));
    this.drawing = drawing;
  }

  /**
   * The diagram of a network, coloured by its power flow.
   *
   * @throws BadInputException if it has more than 3,000 buses
   */
  public static Diagram of(Network network) {
    return of(PowerFlow.of(drawable(network)).solve());
  }

  /** The diagram of a solved network with up to 3,000 buses; grey if the flow diverged. */
  public static Diagram of(FlowResult flow) {
    return of(flow.network(), flow::vm);
  }

  /** The diagram of a solved feeder, with the voltages that its banks or regulators give. */
  public static Diagram of(RadialResult flow) {
    return of(flow.network(), flow::vm);
  }

  /**
   * The network under a solution, with its devices marked. The voltages are those of {@link
   * NetworkProblem#flow}.
   *
   * @throws BadInputException if it has more than 3,000 buses
   * @since 1.2.0
   */
  public static Diagram of(NetworkProblem problem, Solution solution) {
    return SolutionPlots.diagram(problem, solution);
  }

  /**
   * A tiny network as a textbook draws it: bus bars, generators, loads, shunts and branches, each
   * with its data. Nothing is solved.
   *
   * @throws BadInputException if it has more than 8 buses, 16 branches or 16 generators
   * @since 1.2.0
   */
  public static Figure circuit(Network network) {
    return new Circuit(network, null, null, Map.of()).figure("");
  }

  /**
   * The {@linkplain #circuit(Network) circuit} with its voltages, outputs and flows. A branch at or
   * above its rating is red.
   *
   * @since 1.2.0
   */
  public static Figure circuit(FlowResult flow) {
    return circuit(flow, Map.of());
  }

  /**
   * The same with prices in $/MWh by bus number, such as those of an optimal power flow.
   *
   * @since 1.2.0
   */
  public static Figure circuit(FlowResult flow, Map<Integer, Double> prices) {
    return flow.converged()
        ? new Circuit(flow.network(), flow, null, Map.copyOf(prices)).figure("")
        : new Circuit(flow.network(), null, null, Map.of())
            .figure(" (the power flow did not converge)");
  }

  /**
   * The {@linkplain #circuit(Network) circuit} with the angles, outputs and flows of the DC model.
   *
   * @since 1.2.0
   */
  public static Figure circuit(DcFlow flow) {
    return new Circuit(flow.network(), null, flow, Map.of()).figure("");
  }

  /**
   * The {@linkplain #circuit(Network) circuit} with the prices, outputs and flows of a DC optimum.
   *
   * @since 1.2.0
   */
  public static Figure circuit(DcOptimum optimum) {
    Network network = optimum.flow().network();
    Map<Integer, Double> prices =
        network.buses().stream()
            .filter(bus -> optimum.isFeasible() && network.roleOf(bus.id()) != Bus.Type.ISOLATED)
            .collect(Collectors.toMap(Bus::id, bus -> optimum.price(bus.id())));
    return new Circuit(network, null, optimum.flow(), prices)
        .figure(optimum.isFeasible() ? "" : " (no dispatch keeps every limit)");
  }

  /** A bus whose voltage is NaN is grey. */
  static Diagram of(Network network, IntToDoubleFunction vm) {
    return of(network, vm, network);
  }

  /** The buses stand where they would for {@code shape}, which may have other branches open. */
  static Diagram of(Network network, IntToDoubleFunction vm, Network shape) {
    DiagramLayout layout = layout(drawable(shape));
    double[] known =
        network.buses().stream()
            .mapToInt(Bus::id)
            .mapToDouble(vm)
            .filter(Double::isFinite)
            .toArray();
    return new Diagram(
        network.name() + (known.length > 0 ? "" : " (the power flow did not converge)"),
        new DiagramPainter(
            network,
            vm,
            layout,
            List.of(),
            Arrays.stream(known).min().orElse(Double.NaN),
            Arrays.stream(known).max().orElse(Double.NaN)));
  }

  static DiagramLayout layout(Network network) {
    BusGraph whole = new BusGraph(network);
    BusGraph closed =
        new BusGraph(network, network.branches().stream().filter(network::isLive).toList());
    boolean named = ElementNames.hasBusNames(network);
    if (closed.isRadial()) {
      return new FeederLayout(closed, whole, named);
    }
    return whole.isTree() ? new FeederLayout(whole, whole, named) : new MeshLayout(whole);
  }

  private static Network drawable(Network network) {
    if (network.buses().size() > MAX_BUSES) {
      throw new BadInputException(
          "A diagram shows up to 3,000 buses, and "
              + network.name()
              + " has "
              + network.buses().size()
              + ". Plot its voltages instead.");
    }
    return network;
  }

  /**
   * A copy with a symbol on these buses, named {@code label} in the legend.
   *
   * @throws BadInputException if a bus is unknown
   */
  public Diagram markBuses(String label, int... busIds) {
    return markBuses(label, Arrays.stream(busIds).boxed().toList());
  }

  /**
   * A copy with a symbol on these buses, named {@code label} in the legend.
   *
   * @throws BadInputException if a bus is unknown
   */
  public Diagram markBuses(String label, Collection<Integer> busIds) {
    busIds.forEach(drawing.network()::bus);
    return with(new Mark(label, nextStyle(), uncaptioned(busIds), Map.of()));
  }

  /**
   * A copy with a symbol on the branches at these positions in the network's list, from 0.
   *
   * @throws BadInputException if there is no branch at a position
   */
  public Diagram markBranches(String label, int... positions) {
    return markBranches(label, Arrays.stream(positions).boxed().toList());
  }

  /**
   * A copy with a symbol on the branches at these positions in the network's list, from 0.
   *
   * @throws BadInputException if there is no branch at a position
   */
  public Diagram markBranches(String label, Collection<Integer> positions) {
    int count = drawing.network().branches().size();
    for (int position : positions) {
      if (position < 0 || position >= count) {
        throw new BadInputException(
            "A branch's position must be from 0 to " + (count - 1) + ", not " + position + ".");
      }
    }
    return with(new Mark(label, nextStyle(), Map.of(), uncaptioned(positions)));
  }

  /**
   * A copy whose colours span these voltages in p.u., so that two diagrams can be compared.
   *
   * @throws BadInputException unless the lower comes first
   */
  public Diagram voltageRange(double lowest, double highest) {
    if (!(lowest < highest && Double.isFinite(highest - lowest))) {
      throw new BadInputException(
          "A voltage range must run from low to high, not " + lowest + " to " + highest + ".");
    }
    return new Diagram(title(), drawing.with(drawing.marks(), lowest, highest));
  }

  @Override
  public Diagram title(String title) {
    return new Diagram(title, drawing);
  }

  /** Warm colours and white, since the voltages take the cool ones. */
  private Style nextStyle() {
    Symbol[] symbols = {Symbol.TRIANGLE, Symbol.DIAMOND, Symbol.WEDGE, Symbol.STAR, Symbol.SQUARE};
    Color[] colours = {Theme.RED, Color.WHITE, Theme.PINK, Theme.ORANGE};
    int index = drawing.marks().size();
    return Style.points(colours[index % colours.length], symbols[index % symbols.length], 5.2);
  }

  private static Map<Integer, String> uncaptioned(Collection<Integer> places) {
    return places.stream().distinct().collect(Collectors.toMap(place -> place, place -> ""));
  }

  Diagram with(Mark mark) {
    List<Mark> marks = new ArrayList<>(drawing.marks());
    marks.add(mark);
    return new Diagram(title(), drawing.with(marks, drawing.lowest(), drawing.highest()));
  }
}
