package org.varlab.flow;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.Showable;
import org.varlab.grid.Network;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialTables;
import org.varlab.internal.radial.SolvedTree;

/** A solved radial feeder. Immutable. If the flow did not converge, every figure is NaN. */
public final class RadialResult implements NetworkState, Showable {
  /**
   * The state of one regulator.
   *
   * @param line its line, numbered from 1 in the network's order
   * @param bus the bus at that line's far end, which it holds
   * @param tap its input voltage divided by the voltage behind its reactance
   * @param atLimit whether the tap's range keeps it from its target
   * @param outputMva the apparent power that it delivers
   * @param ratingMva the smallest size that carries the output, or the largest if none does
   * @param overloaded whether no size carries the output
   */
  public record Tap(
      int line,
      int bus,
      double tap,
      boolean atLimit,
      double outputMva,
      double ratingMva,
      boolean overloaded) {}

  private final FeederTree tree;
  private final double[] w;
  private final double lossMw;
  private final int iterations;
  private final List<Tap> taps;

  RadialResult(SolvedTree solved) {
    tree = solved.tree();
    w = solved.w();
    lossMw = solved.lossMw();
    iterations = solved.iterations();
    taps = List.copyOf(solved.taps());
  }

  /** The feeder, without the banks or regulators that were added to it. */
  public Network network() {
    return tree.network;
  }

  /** Whether the flow found a solution. */
  @Override
  public boolean converged() {
    return !Double.isNaN(lossMw);
  }

  /** How many sweeps and Newton steps it took. */
  public int iterations() {
    return iterations;
  }

  /** The active power lost in the branches, in MW. */
  @Override
  public double lossMw() {
    return lossMw;
  }

  /** The root of the sum of (V - 1)² over the live buses, in p.u. */
  public double deviation() {
    return tree.rootSquareDeviation(w);
  }

  /**
   * A bus's voltage magnitude, in p.u.; NaN on an isolated bus.
   *
   * @throws org.varlab.BadInputException if there is no such bus
   */
  @Override
  public double vm(int busId) {
    int node = tree.nodeOfBus[tree.network.indexOf(busId)];
    return node == FeederTree.NONE ? Double.NaN : tree.vm(node, w[node]);
  }

  /** The lowest voltage magnitude, in p.u. */
  @Override
  public double lowestVm() {
    return voltages().min().orElseThrow();
  }

  /** The highest voltage magnitude, in p.u. */
  @Override
  public double highestVm() {
    return voltages().max().orElseThrow();
  }

  /** The regulators, in order of their lines. */
  public List<Tap> taps() {
    return taps;
  }

  @Override
  public List<?> shownAs() {
    return RadialTables.parts(this);
  }

  @Override
  public String toString() {
    if (!converged()) {
      return tree.network.name() + ": did not converge; the feeder cannot carry this load";
    }
    StringBuilder text =
        new StringBuilder(
            String.format(
                Locale.ROOT,
                "%s: %.6f MW lost, voltages from %.5f to %.5f p.u.",
                tree.network.name(),
                lossMw,
                lowestVm(),
                highestVm()));
    for (Tap tap : taps) {
      text.append(String.format(Locale.ROOT, ", tap %.4f on line %d", tap.tap(), tap.line()));
    }
    return text.toString();
  }

  private DoubleStream voltages() {
    return IntStream.range(0, tree.size).mapToDouble(node -> tree.vm(node, w[node]));
  }
}
