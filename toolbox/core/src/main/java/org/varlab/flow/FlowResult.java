package org.varlab.flow;

import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.Showable;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.engine.BranchEnds;
import org.varlab.internal.engine.FlowTables;
import org.varlab.internal.engine.GeneratorShares;
import org.varlab.internal.engine.LIndex;
import org.varlab.internal.engine.LineIndex;
import org.varlab.internal.engine.Newton;
import org.varlab.internal.units.CaseUnits;

/**
 * A solved power flow. What has no value, after divergence or on an isolated bus, is NaN. Buses are
 * addressed by their numbers, and one that the network lacks throws {@link
 * org.varlab.BadInputException}. Safe to share between threads.
 */
public final class FlowResult implements NetworkState, Showable {
  private final Network network;
  private final Newton solved;
  private final boolean converged;
  private volatile double @Nullable [] lIndices;

  FlowResult(Network network, Newton solved, boolean converged) {
    this.network = network;
    this.solved = solved;
    this.converged = converged;
  }

  /** The network that was solved. */
  public Network network() {
    return network;
  }

  /** Whether every mismatch fell below the tolerance. */
  @Override
  public boolean converged() {
    return converged;
  }

  /** How many Newton steps were taken. */
  public int iterations() {
    return solved.iterations;
  }

  /** The largest power mismatch at the start and after each step, in p.u. */
  public List<Double> mismatches() {
    return List.copyOf(solved.mismatches);
  }

  /** The outcome in a sentence; after divergence it names the worst bus and its mismatch. */
  public String message() {
    String steps = iterations() + (iterations() == 1 ? " iteration" : " iterations");
    if (converged) {
      return "Converged in " + steps + ".";
    }
    return String.format(
        Locale.ROOT,
        "Did not converge in %s. At its closest, the worst mismatch was %.4g %s at bus %d. %s",
        steps,
        solved.worstMismatch * network.baseMva(),
        solved.worstIsReactive ? "Mvar" : "MW",
        network.buses().get(solved.worstBus).id(),
        CaseUnits.suspicion(network).orElse("The load may be more than the network can carry."));
  }

  /** A bus's voltage magnitude, in p.u. */
  @Override
  public double vm(int busId) {
    int i = network.indexOf(busId);
    return hasVoltage(i) ? solved.vm[i] : Double.NaN;
  }

  /** A bus's voltage angle, from -180 to 180 degrees. */
  public double vaDeg(int busId) {
    int i = network.indexOf(busId);
    return hasVoltage(i) ? Math.IEEEremainder(Math.toDegrees(solved.va[i]), 360) : Double.NaN;
  }

  /** The lowest voltage of any live bus, in p.u. */
  @Override
  public double lowestVm() {
    return voltages().min().orElse(Double.NaN);
  }

  /** The highest voltage of any live bus, in p.u. */
  @Override
  public double highestVm() {
    return voltages().max().orElse(Double.NaN);
  }

  /** The active power that enters both ends of every branch, in MW. */
  @Override
  public double lossMw() {
    return converged ? branches().stream().mapToDouble(BranchFlow::lossMw).sum() : Double.NaN;
  }

  /** The sum of |V - 1| over the load buses, in p.u. */
  public double deviation() {
    return converged ? loadBuses().mapToDouble(i -> Math.abs(solved.vm[i] - 1)).sum() : Double.NaN;
  }

  /** The largest L-index of any load bus; 0 if there is none. */
  public double lIndex() {
    return converged ? loadBuses().mapToDouble(i -> lIndices()[i]).max().orElse(0) : Double.NaN;
  }

  /** The Kessel-Glavitsch index of a load bus: 0 with no load, near 1 at voltage collapse. */
  public double lIndex(int busId) {
    int i = network.indexOf(busId);
    return converged ? lIndices()[i] : Double.NaN;
  }

  /**
   * The largest fast voltage stability index (FVSI) of any line, which rises as collapse nears.
   *
   * @since 1.2.0
   */
  public double fvsi() {
    return worst(LineIndex.FVSI);
  }

  /**
   * The least voltage stability index (VSI) of any line: about 1 with no load, and 0 at collapse.
   *
   * @since 1.2.0
   */
  public double vsi() {
    return worst(LineIndex.VSI);
  }

  /** What a bus's shunt injects at the solved voltage, in Mvar. */
  public double shuntMvar(int busId) {
    return network.bus(busId).shuntMvar() * vm(busId) * vm(busId);
  }

  /** The output of each unit, in the network's order. */
  public List<GeneratorOutput> generators() {
    return converged
        ? GeneratorShares.of(network, solved)
        : network.generators().stream()
            .map(unit -> new GeneratorOutput(unit, Double.NaN, Double.NaN))
            .toList();
  }

  /** The flow in each branch, in the network's order. */
  public List<BranchFlow> branches() {
    return IntStream.range(0, network.branches().size()).mapToObj(this::flowIn).toList();
  }

  @Override
  public List<?> shownAs() {
    return FlowTables.parts(this);
  }

  @Override
  public String toString() {
    return network.name()
        + ": "
        + message()
        + (converged
            ? String.format(
                Locale.ROOT,
                " Loss %.6g MW, voltages %.4f to %.4f p.u.",
                lossMw(),
                lowestVm(),
                highestVm())
            : "");
  }

  private double worst(LineIndex index) {
    List<Branch> lines = network.branches();
    return converged
        ? index.worst(lines.size(), k -> index.of(network, lines.get(k), flowIn(k), this))
        : Double.NaN;
  }

  private BranchFlow flowIn(int index) {
    Branch branch = network.branches().get(index);
    if (!converged || !network.isLive(branch)) {
      double none = converged ? 0 : Double.NaN;
      return new BranchFlow(branch, none, none, none, none);
    }
    BranchEnds ends = BranchEnds.of(network, index);
    int i = ends.from();
    int j = ends.to();
    double cos = solved.e[i] * solved.e[j] + solved.f[i] * solved.f[j];
    double sin = solved.f[i] * solved.e[j] - solved.e[i] * solved.f[j];
    return ends.flow(network, solved.vm[i], solved.vm[j], cos, sin);
  }

  private boolean hasVoltage(int i) {
    return converged && solved.schedule.isLive(i);
  }

  private DoubleStream voltages() {
    return IntStream.range(0, solved.vm.length)
        .filter(this::hasVoltage)
        .mapToDouble(i -> solved.vm[i]);
  }

  private IntStream loadBuses() {
    return IntStream.range(0, solved.vm.length).filter(solved.schedule::isLoadBus);
  }

  private double[] lIndices() {
    double[] known = lIndices;
    if (known == null) {
      known = LIndex.of(solved);
      lIndices = known;
    }
    return known;
  }
}
