package org.varlab.internal.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.varlab.flow.TwoPort;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.numeric.conic.Affine;
import org.varlab.internal.numeric.conic.ConicProgram;
import org.varlab.internal.numeric.conic.ConicSolver;
import org.varlab.internal.relaxation.VoltageProducts.Product;

/**
 * The chordal semidefinite relaxation, over the buses and one node behind each controlled tap. The
 * taps are as in Bingane, Anjos and Le Digabel, "Tight-and-cheap conic relaxation for the optimal
 * reactive power dispatch problem".
 */
final class SemidefiniteRelaxation {
  /**
   * Where to divide a tap's range.
   *
   * @param worth about how much the objective owes to the tap's not being a true ratio
   */
  record Cut(int branch, double ratio, double worth) {}

  private record Tap(int branch, Affine before, Affine across, Affine behind, int constraint) {}

  private final Envelope envelope;
  private final Network network;
  private final List<Span> ratios;
  private final ConicProgram program = new ConicProgram();
  private final VoltageProducts w = new VoltageProducts(program);
  private final int[] nodeOf;
  private final Affine[] activeOut;
  private final Affine[] reactiveOut;
  private final List<Tap> taps = new ArrayList<>();
  private final ConicSolver solver;

  /** Takes the range of each branch's ratio, which may be narrower than the envelope's. */
  SemidefiniteRelaxation(Envelope envelope, List<Span> ratios) {
    this(envelope, ratios, VoltageProducts::requireSemidefinite);
  }

  /** The second-order-cone relaxation in these variables, which is quicker and weaker. */
  static SemidefiniteRelaxation onEdgesAlone(Envelope envelope) {
    return new SemidefiniteRelaxation(envelope, envelope.ratios(), VoltageProducts::requireCones);
  }

  private SemidefiniteRelaxation(
      Envelope envelope, List<Span> ratios, Consumer<VoltageProducts> convexity) {
    this.envelope = envelope;
    this.ratios = ratios;
    network = envelope.network();
    nodeOf = new int[network.buses().size()];
    activeOut = new Affine[nodeOf.length];
    reactiveOut = new Affine[nodeOf.length];
    Arrays.stream(envelope.liveBuses()).forEach(this::addBus);
    Arrays.stream(envelope.liveBranches()).forEach(this::addBranch);
    envelope.pricedUnits().forEach(this::addUnit);
    for (int i : envelope.liveBuses()) {
      balance(activeOut[i], envelope.active(i));
      balance(reactiveOut[i], envelope.reactive(i));
    }
    convexity.accept(w);
    solver = new ConicSolver(program);
  }

  /** Solves, and returns what is proven of the loss in p.u. or the cost; infinite if infeasible. */
  double lowerBound() {
    return solver.lowerBound();
  }

  /** After solving, a cut for each controlled tap. */
  List<Cut> cuts() {
    return taps.stream().map(this::cut).toList();
  }

  private Cut cut(Tap tap) {
    double before = solver.value(tap.before());
    double inverse = solver.value(tap.across()) / before;
    double looseness = solver.value(tap.behind()) - inverse * inverse * before;
    Span range = ratios.get(tap.branch());
    double ratio = range.widened((range.lower() - range.upper()) / 4).nearest(1 / inverse);
    return new Cut(tap.branch(), ratio, looseness * solver.multiplier(tap.constraint()));
  }

  private void addBus(int i) {
    nodeOf[i] = w.node(envelope.voltage(i));
    Affine square = w.square(nodeOf[i]);
    Span band = VoltageProducts.squared(envelope.voltage(i));
    program.within(square, band.lower(), band.upper());
    activeOut[i] = square.times(network.buses().get(i).shuntMw() / network.baseMva());
    reactiveOut[i] = between(envelope.shunt(i), square).times(-1);
  }

  /** A quantity that may lie anywhere between two multiples of a squared voltage. */
  private Affine between(Span factor, Affine square) {
    Affine least = square.times(factor.lower());
    if (factor.isPoint()) {
      return least;
    }
    // As a share of its range it has the size of the other variables.
    Affine share = program.variable(0, program.highest(square), 0.5);
    program.nonNegative(share);
    program.nonNegative(square.plus(-1, share));
    return least.plus(factor.upper() - factor.lower(), share);
  }

  private void addBranch(int k) {
    Branch branch = network.branches().get(k);
    int from = network.indexOf(branch.from());
    int to = network.indexOf(branch.to());
    boolean fixed = ratios.get(k).isPoint() && envelope.shiftDeg(k).isPoint();
    int sending = fixed ? nodeOf[from] : behindTap(k, from);
    TwoPort y =
        TwoPort.of(
            branch
                .withRatio(fixed ? ratios.get(k).lower() : 1)
                .withShiftDeg(envelope.shiftDeg(k).lower()));
    addEnd(k, from, sending, nodeOf[to], y.gff(), y.bff(), y.gft(), y.bft());
    addEnd(k, to, nodeOf[to], sending, y.gtt(), y.btt(), y.gtf(), y.btf());
    if (envelope.shiftDeg(k).isPoint()) {
      limitAngle(w.product(sending, nodeOf[to]), envelope.angleDeg(k));
    }
  }

  /** The node whose voltage is a bus's over a ratio. Behind a phase shifter its angle is free. */
  private int behindTap(int k, int bus) {
    double low = 1 / ratios.get(k).upper();
    double high = 1 / ratios.get(k).lower();
    Span band = envelope.voltage(bus);
    int node = w.node(new Span(low * band.lower(), high * band.upper()));
    Affine before = w.square(nodeOf[bus]);
    Affine behind = w.square(node);
    if (envelope.shiftDeg(k).isPoint()) {
      Affine across = w.inPhase(nodeOf[bus], node);
      Affine room = across.times(low + high).plus(-1, behind).plus(-low * high, before);
      taps.add(new Tap(k, before, across, behind, program.nonNegative(room)));
    } else {
      program.zero(behind.plus(-1, between(new Span(low * low, high * high), before)), 0);
    }
    return node;
  }

  /** Books the power that enters a branch at one end, and keeps it within the rating. */
  private void addEnd(
      int k, int bus, int near, int far, double gOwn, double bOwn, double gFar, double bFar) {
    Product across = w.product(near, far);
    Affine p = w.square(near).times(gOwn).plus(gFar, across.re()).plus(bFar, across.im());
    Affine q = w.square(near).times(-bOwn).plus(gFar, across.im()).plus(-bFar, across.re());
    activeOut[bus] = activeOut[bus].plus(1, p);
    reactiveOut[bus] = reactiveOut[bus].plus(1, q);
    if (!envelope.isOnCost()) {
      program.minimize(1, p);
    }
    if (Double.isFinite(envelope.rating(k))) {
      program.inDisc(p, q, envelope.rating(k));
    }
  }

  /** A wedge of at most half a turn is convex; a wider one is left out. */
  private void limitAngle(Product across, Span degrees) {
    if (degrees.upper() - degrees.lower() <= 180) {
      double least = Math.toRadians(degrees.lower());
      double most = Math.toRadians(degrees.upper());
      program.nonNegative(
          across.im().times(StrictMath.cos(least)).plus(-StrictMath.sin(least), across.re()));
      program.nonNegative(
          across.re().times(StrictMath.sin(most)).plus(-StrictMath.cos(most), across.im()));
    }
  }

  private void addUnit(Envelope.Unit unit) {
    Span range = unit.output();
    CostFloor cost = unit.cost();
    Affine p = Affine.constant(range.lower());
    if (!range.isPoint()) {
      p = program.variable(range.lower(), range.upper(), range.nearest(0));
      program.within(p, range.lower(), range.upper());
    }
    activeOut[unit.bus()] = activeOut[unit.bus()].plus(-1, p);
    if (cost.square() > 0) {
      Affine square = program.variable(0, range.size() * range.size(), 1);
      program.semidefinite(new Affine[][] {{square}, {p, Affine.constant(1)}});
      program.minimize(cost.square(), square);
    }
    CostFloor.Line first = cost.lines().get(0);
    if (cost.lines().size() == 1) {
      program.minimize(1, p.times(first.slope()).plus(first.intercept()));
      return;
    }
    double scale = cost.steepestLine() + 1;
    Span values = cost.linesOver(range).over(scale);
    Affine highest = program.variable(values.lower(), values.upper(), values.nearest(0));
    for (CostFloor.Line line : cost.lines()) {
      program.nonNegative(highest.plus(-line.slope() / scale, p).plus(-line.intercept() / scale));
    }
    program.minimize(scale, highest);
  }

  private void balance(Affine out, Span scheduled) {
    if (scheduled.isPoint()) {
      program.zero(out.plus(-scheduled.lower()), Envelope.MISMATCH);
    } else {
      program.within(out, scheduled.lower(), scheduled.upper());
    }
  }
}
