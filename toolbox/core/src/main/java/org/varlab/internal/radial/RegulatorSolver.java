package org.varlab.internal.radial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.internal.Tolerance;

/**
 * Solves one feeder for one placement of regulators after another, by Newton's method with each tap
 * as a state, and allocates nothing. A tap stops at its limit and may leave it again.
 *
 * <p>Stepped taps are rounded one at a time from the source outwards, with a new flow after each,
 * so that a regulator answers the rounding of those above it and none can hunt.
 *
 * <p>Scratch space for one thread.
 */
public final class RegulatorSolver implements Injectable {
  private static final double ROUNDING = 1e-9;

  private final FeederTree tree;
  private final Regulator model;
  private final TreeNewton newton;
  private final int[] nodes;
  private boolean converged;
  private boolean hasOnward;

  public RegulatorSolver(FeederTree tree, Regulator model, int mostRegulators) {
    this.tree = tree;
    this.model = model;
    newton = new TreeNewton(tree, model, mostRegulators);
    nodes = new int[mostRegulators];
  }

  /** How many regulators it can take. */
  public int room() {
    return nodes.length;
  }

  /** Takes the tree as it now is, at a load factor and with no injection. */
  public void clearTo(double loadFactor) {
    newton.loadFactor = loadFactor;
    newton.readTree();
  }

  @Override
  public void injectActive(int lane, int node, double mw) {
    newton.inject(node, mw / tree.network.baseMva(), 0);
  }

  @Override
  public void injectReactive(int lane, int node, double mvar) {
    newton.inject(node, 0, mvar / tree.network.baseMva());
  }

  /** Solves with regulators on these distinct lines, in any order, and says if it converged. */
  public boolean solve(int... lines) {
    if (lines.length > nodes.length) {
      throw new BadInputException(
          "This flow has room for " + nodes.length + " regulators, not " + lines.length + ".");
    }
    for (int j = 0; j < lines.length; j++) {
      nodes[j] = regulatedNode(lines, j);
    }
    Arrays.sort(nodes, 0, lines.length);
    newton.install(nodes, lines.length);
    hasOnward = false;
    converged = newton.solve();
    for (int j = 0; converged && model.tapStep() > 0 && j < lines.length; j++) {
      TreeNewton.Unit unit = newton.units[j];
      double tap = nearestStep(Math.sqrt(unit.squaredTap));
      unit.squaredTap = tap * tap;
      unit.locked = true;
      converged = newton.resume();
    }
    return converged;
  }

  /** The active power lost in the branches, in MW; NaN if the flow did not converge. */
  public double lossMw() {
    return converged ? newton.lossPu * tree.network.baseMva() : Double.NaN;
  }

  /** The root of the sum of (V - 1)² over the buses, in p.u.; NaN if the flow did not converge. */
  public double deviation() {
    return converged ? tree.rootSquareDeviation(newton.w) : Double.NaN;
  }

  /** The sum of |V - 1| over the load buses, in p.u. */
  public double absoluteDeviation() {
    double sum = 0;
    for (int node = tree.sources; node < tree.size; node++) {
      sum += tree.heldW[node] == 0 ? Math.abs(vm(node) - 1) : 0;
    }
    return sum;
  }

  /**
   * By how much the voltages pass their limits, beyond the tolerance of each, summed in p.u.; NaN
   * if the flow did not converge.
   */
  public double voltageExcess() {
    double sum = converged ? 0 : Double.NaN;
    for (int node = 0; converged && node < tree.size; node++) {
      double squared = newton.w[node] * tree.scale[node];
      double lowest = tree.lowestVm[node];
      double highest = tree.highestVm[node];
      if (squared < lowest * lowest || squared > highest * highest) {
        sum += Math.max(0, Math.max(lowest - vm(node), vm(node) - highest));
      }
    }
    return sum;
  }

  /** A node's voltage magnitude, in p.u. */
  public double vm(int node) {
    return converged ? tree.vm(node, newton.w[node]) : Double.NaN;
  }

  /** The apparent power at the more loaded end of the line that feeds a node, in MVA. */
  public double loadingMva(int node) {
    if (!hasOnward) {
      newton.sumOnward();
      hasOnward = true;
    }
    return Math.sqrt(newton.squaredLoading(node)) * tree.network.baseMva();
  }

  /** The active power that the sources supply, in MW. */
  public double supplyMw() {
    return tree.network.baseMva()
        * tree.drawnPu(this::demandP, node -> newton.w[node], newton.lossPu);
  }

  /** By how much the regulators' outputs pass the largest rating, summed in p.u. */
  public double overload() {
    double sum = 0;
    for (int j = 0; j < newton.unitCount; j++) {
      double output = outputMva(newton.units[j]);
      double over = (output - ratingFor(output)) / tree.network.baseMva();
      sum += over > Tolerance.FEASIBLE ? over : 0;
    }
    return sum;
  }

  /** A lasting copy of the last flow. */
  public SolvedTree solved() {
    List<RadialResult.Tap> taps = new ArrayList<>();
    for (int j = 0; j < newton.unitCount; j++) {
      TreeNewton.Unit unit = newton.units[j];
      double output = converged ? outputMva(unit) : Double.NaN;
      double rating = converged ? ratingFor(output) : Double.NaN;
      taps.add(
          new RadialResult.Tap(
              tree.branchOfNode[unit.node] + 1,
              tree.bus(unit.node).id(),
              converged ? Math.sqrt(unit.squaredTap) : Double.NaN,
              converged && unit.atLimit,
              output,
              rating,
              (output - rating) / tree.network.baseMva() > Tolerance.FEASIBLE));
    }
    taps.sort(Comparator.comparingInt(RadialResult.Tap::line));
    double[] w = Arrays.copyOf(newton.w, tree.size);
    if (!converged) {
      Arrays.fill(w, Double.NaN);
    }
    return new SolvedTree(tree, w, lossMw(), newton.iterations, taps);
  }

  private double demandP(int node) {
    int bus = tree.busOfNode[node];
    return !tree.graph.loadsDependOnVoltage
        ? newton.demandP(node)
        : newton.demandP(node)
            + newton.loadFactor
                * tree.graph.loadP[bus]
                * (tree.bus(node).loadModel().activeFactor(vm(node)) - 1);
  }

  private int regulatedNode(int[] lines, int index) {
    int node = tree.farNode(lines[index]);
    if (tree.heldW[node] > 0) {
      throw new BadInputException(
          "Line %s ends at bus %s, whose voltage a generator holds; choose another line."
              .formatted(lines[index], tree.bus(node).id()));
    }
    for (int j = 0; j < index; j++) {
      if (lines[j] == lines[index]) {
        throw new BadInputException(
            "Line " + lines[j] + " is given twice; a line takes one regulator.");
      }
    }
    return node;
  }

  /** The smallest size that carries this output, or the largest if none does, in MVA. */
  private double ratingFor(double outputMva) {
    List<Double> ratings = model.ratingsMva();
    int size = 0;
    while (size < ratings.size() - 1 && ratings.get(size) < outputMva) {
      size++;
    }
    return ratings.get(size);
  }

  private double nearestStep(double tap) {
    double step = model.tapStep();
    double lowest = Math.ceil((model.tapMin() - 1) / step - ROUNDING);
    double highest = Math.floor((model.tapMax() - 1) / step + ROUNDING);
    return 1 + step * Math.min(highest, Math.max(lowest, Math.rint((tap - 1) / step)));
  }

  private double outputMva(TreeNewton.Unit unit) {
    return Math.sqrt(unit.outputP * unit.outputP + unit.outputQ * unit.outputQ)
        * tree.network.baseMva();
  }
}
