package org.varlab.internal.relaxation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.numeric.Certificate;
import org.varlab.internal.numeric.InteriorPoint;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/**
 * The second-order-cone relaxation of a dispatch's loss, in branch-flow variables: w = |V|² at each
 * bus, and for each series impedance the power P + jQ that enters it and l = |I|². It keeps P² + Q²
 * ≤ wl of their true equality, and drops the angles.
 */
final class ConeRelaxation {
  private final Envelope envelope;
  private final Network network;
  private final List<Span> ratios;
  private final SmoothProgram program;
  private final Map<Integer, SmoothProgram.Range> enclosed = new HashMap<>();
  private final int[] w;
  private final List<List<Monomial>> activeOut = new ArrayList<>();
  private final List<List<Monomial>> reactiveOut = new ArrayList<>();
  private final FlowResult start;
  private final List<BranchFlow> startFlows;
  private final double lossWeight;
  private final double firstCurrent;
  private final InteriorPoint solver;

  /** What is proven of the loss in p.u.; infinite if the limits cannot be met. */
  static double lowerBound(Envelope envelope, FlowResult start) {
    // A loss of a few percent of the demand then counts about 1 for each bus.
    double weight = 30 * envelope.network().buses().size() / envelope.demand();
    ConeRelaxation relaxation = new ConeRelaxation(envelope, start, weight);
    double bound = relaxation.solve() / weight;
    // With no objective, a bound above 0 says that 0 > 0 wherever the limits are met.
    boolean infeasible =
        relaxation.solver.excess() > Tolerance.FEASIBLE
            && new ConeRelaxation(envelope, start, 0).solve() > 0;
    return infeasible ? Double.POSITIVE_INFINITY : bound;
  }

  /** Minimises {@code lossWeight} times the loss in p.u.; with no weight, only the violations. */
  private ConeRelaxation(Envelope envelope, FlowResult start, double lossWeight) {
    this.start = start;
    this.envelope = envelope;
    startFlows = start.branches();
    network = envelope.network();
    ratios = envelope.ratios();
    this.lossWeight = lossWeight;
    firstCurrent = Math.min(1, envelope.demand() * envelope.demand());
    double resistance = network.branches().stream().mapToDouble(Branch::rPu).average().orElse(0);
    // The barrier must at first outweigh the loss of the starting currents, or the steps jam.
    program =
        new SmoothProgram(
            Math.max(0.1, lossWeight * resistance * firstCurrent), Math.max(10, 30 * lossWeight));
    w = new int[network.buses().size()];
    for (int i = 0; i < w.length; i++) {
      activeOut.add(new ArrayList<>());
      reactiveOut.add(new ArrayList<>());
    }
    Arrays.stream(envelope.liveBuses()).forEach(this::addBus);
    Arrays.stream(envelope.liveBranches()).forEach(this::addBranch);
    for (int i : envelope.liveBuses()) {
      balance(activeOut.get(i), envelope.active(i));
      balance(reactiveOut.get(i), envelope.reactive(i));
    }
    solver = new InteriorPoint(program);
  }

  /** Solves, and returns what is proven of the objective at every point that meets the limits. */
  private double solve() {
    if (!solver.solve(() -> {})) {
      // Thousands of cones can take more iterations than one solve allows.
      solver.solve(() -> {});
    }
    List<SmoothProgram.Range> enclosure = new ArrayList<>(program.ranges());
    enclosed.forEach(enclosure::set);
    program
        .excesses()
        .forEach(excess -> enclosure.set(excess, new SmoothProgram.Range(0, 0, false)));
    return Certificate.lowerBound(program, solver, enclosure);
  }

  private void addBus(int i) {
    Span band = VoltageProducts.squared(envelope.voltage(i));
    w[i] = program.variable(band.lower(), band.upper(), 1);
    double conductance = network.buses().get(i).shuntMw() / network.baseMva();
    activeOut.get(i).add(Monomial.linear(conductance, w[i]));
    Span shunt = envelope.shunt(i);
    reactiveOut.get(i).add(between(shunt.lower(), shunt.upper(), w[i]).times(-1));
  }

  /** {@code factor} times a variable. */
  private record Multiple(double factor, int variable) {
    Monomial times(double coefficient) {
      return Monomial.linear(coefficient * factor, variable);
    }
  }

  /** A quantity that may lie anywhere between two multiples of a squared voltage. */
  private Multiple between(double least, double most, int squared) {
    if (least == most) {
      return new Multiple(least, squared);
    }
    SmoothProgram.Range range = program.ranges().get(squared);
    int quantity =
        program.variable(
            Math.min(least * range.lower(), least * range.upper()),
            Math.max(most * range.lower(), most * range.upper()),
            (least + most) / 2 * program.start(squared));
    Monomial itself = Monomial.linear(1, quantity);
    program.limit(List.of(itself, Monomial.linear(-least, squared)), 0, SmoothProgram.INFINITY);
    program.limit(List.of(itself, Monomial.linear(-most, squared)), -SmoothProgram.INFINITY, 0);
    return new Multiple(1, quantity);
  }

  private void addBranch(int index) {
    Branch branch = network.branches().get(index);
    int from = network.indexOf(branch.from());
    int to = network.indexOf(branch.to());
    double lowest = ratios.get(index).lower();
    double highest = ratios.get(index).upper();
    Multiple behindTap = between(1 / (highest * highest), 1 / (lowest * lowest), w[from]);

    double r = branch.rPu();
    double x = branch.xPu();
    double sending = Math.sqrt(program.ranges().get(w[from]).upper()) / lowest;
    double current =
        (sending + Math.sqrt(program.ranges().get(w[to]).upper())) / Math.sqrt(r * r + x * x);
    BranchFlow flow = startFlows.get(index);
    double firstP = start.converged() ? flow.fromMw() / network.baseMva() : 0;
    double firstQ = start.converged() ? flow.fromMvar() / network.baseMva() : 0;
    double firstL = 2 * (firstP * firstP + firstQ * firstQ) + firstCurrent;
    int p = enclose(program.free(firstP), -sending * current, sending * current);
    int q = enclose(program.free(firstQ), -sending * current, sending * current);
    int l = enclose(program.variable(0, SmoothProgram.INFINITY, firstL), 0, current * current);
    program.minimize(Monomial.linear(lossWeight * r, l));
    program.equation(
        List.of(
            Monomial.linear(1, w[to]),
            behindTap.times(-1),
            Monomial.linear(2 * r, p),
            Monomial.linear(2 * x, q),
            Monomial.linear(-(r * r + x * x), l)),
        Monomial.NONE);
    Monomial overW = Monomial.constant(1 / behindTap.factor()).times(behindTap.variable(), -1);
    program.limit(
        List.of(overW.times(p, 2), overW.times(q, 2), Monomial.linear(-1, l)),
        -SmoothProgram.INFINITY,
        0);

    double charging = branch.bPu() / 2;
    addEnd(
        from,
        envelope.rating(index),
        List.of(Monomial.linear(1, p)),
        List.of(Monomial.linear(1, q), behindTap.times(-charging)));
    addEnd(
        to,
        envelope.rating(index),
        List.of(Monomial.linear(-1, p), Monomial.linear(r, l)),
        List.of(Monomial.linear(-1, q), Monomial.linear(x, l), Monomial.linear(-charging, w[to])));
  }

  /** Books the power that enters a branch at one end, and keeps it within the rating. */
  private void addEnd(int bus, double rating, List<Monomial> active, List<Monomial> reactive) {
    activeOut.get(bus).addAll(active);
    reactiveOut.get(bus).addAll(reactive);
    if (Double.isFinite(rating)) {
      List<Monomial> squares = new ArrayList<>();
      for (List<Monomial> power : List.of(active, reactive)) {
        int variable = enclose(program.define(power), -rating, rating);
        squares.add(Monomial.constant(0.5 / rating).times(variable, 2));
      }
      program.softLimit(squares, -SmoothProgram.INFINITY, rating / 2);
    }
  }

  private void balance(List<Monomial> out, Span scheduled) {
    if (!scheduled.equals(Span.ANY)) {
      int row = program.softLimit(out, scheduled.lower(), scheduled.upper());
      Span solved = scheduled.widened(Envelope.MISMATCH);
      enclose(program.rows().get(row).slack(), solved.lower(), solved.upper());
    }
  }

  /** Records a range that physics guarantees; the solver does better without it. */
  private int enclose(int variable, double lower, double upper) {
    enclosed.put(variable, new SmoothProgram.Range(lower, upper, false));
    return variable;
  }
}
