package org.varlab.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.search.Variable;

/**
 * The second-order-cone relaxation of a dispatch problem, in branch-flow variables: w = |V|² at
 * each bus, and for each series impedance the power P + jQ that enters it and l = |I|². It keeps P²
 * + Q² ≤ wl of their true equality, and drops the angles.
 */
final class ConeRelaxation {
  /** A solution counts as feasible this far past a limit, in p.u., so the bound must cover it. */
  private static final double TOLERANCE = 1e-6;

  /** A flow counts as solved with this much power unaccounted for at a bus, in p.u. */
  private static final double MISMATCH = 1e-8;

  private final Circuit circuit;
  private final List<Variable> controls;
  private final Program program;
  private final Map<Integer, Program.Range> enclosed = new HashMap<>();
  private final int[] w;
  private final List<List<Term>> activeOut = new ArrayList<>();
  private final List<List<Term>> reactiveOut = new ArrayList<>();
  private final FlowResult start;
  private final List<BranchFlow> startFlows;
  private final double lossWeight;
  private final double firstCurrent;
  private final InteriorPoint solver;

  /** Minimises {@code lossWeight} times the loss in p.u.; with no weight, only the violations. */
  ConeRelaxation(Circuit circuit, List<Variable> controls, FlowResult start, double lossWeight) {
    this.start = start;
    startFlows = start.branches();
    this.circuit = circuit;
    this.controls = controls;
    this.lossWeight = lossWeight;
    firstCurrent = Math.min(1, circuit.demand() * circuit.demand());
    double resistance =
        circuit.network.branches().stream().mapToDouble(Branch::rPu).average().orElse(0);
    // The barrier must at first outweigh the loss of the starting currents, or the steps jam.
    program =
        new Program(
            Math.max(0.1, lossWeight * resistance * firstCurrent), Math.max(10, 30 * lossWeight));
    w = new int[circuit.size()];
    for (int i = 0; i < circuit.size(); i++) {
      activeOut.add(new ArrayList<>());
      reactiveOut.add(new ArrayList<>());
      if (circuit.isLive(i)) {
        addBus(i);
      }
    }
    for (int b = 0; b < circuit.tapControl.length; b++) {
      if (circuit.network.isLive(circuit.network.branches().get(b))) {
        addBranch(b);
      }
    }
    for (int i = 0; i < circuit.size(); i++) {
      if (circuit.isLive(i)) {
        addBalances(i);
      }
    }
    solver = new InteriorPoint(program);
  }

  /** The lowest and highest voltage that a bus may have, in p.u. */
  private double[] band(int i) {
    if (circuit.isLoad(i)) {
      return new double[] {circuit.bus(i).vmMin() - TOLERANCE, circuit.bus(i).vmMax() + TOLERANCE};
    }
    int control = circuit.voltageControl[i];
    return control == Term.NONE
        ? new double[] {circuit.setPoint[i], circuit.setPoint[i]}
        : new double[] {controls.get(control).lower(), controls.get(control).upper()};
  }

  /** Solves, and returns what is proven of the objective at every point that meets the limits. */
  double lowerBound() {
    if (!solver.solve(() -> {})) {
      // Thousands of cones can take more iterations than one solve allows.
      solver.solve(() -> {});
    }
    List<Program.Range> enclosure = new ArrayList<>(program.ranges());
    enclosed.forEach(enclosure::set);
    program.excesses().forEach(excess -> enclosure.set(excess, new Program.Range(0, 0, false)));
    return Certificate.lowerBound(program, solver, enclosure);
  }

  /** After solving, whether the solution had to break a limit. */
  boolean breaksLimits() {
    return solver.excess() > TOLERANCE;
  }

  private void addBus(int i) {
    double[] band = band(i);
    double lowest = Math.max(0, band[0]);
    w[i] = program.variable(lowest * lowest, band[1] * band[1], 1);
    Bus bus = circuit.bus(i);
    double base = circuit.network.baseMva();
    activeOut.get(i).add(Term.linear(bus.shuntMw() / base, w[i]));
    if (circuit.shuntControl[i] == Term.NONE) {
      reactiveOut.get(i).add(Term.linear(-bus.shuntMvar() / base, w[i]));
    } else {
      Variable shunt = controls.get(circuit.shuntControl[i]);
      reactiveOut.get(i).add(between(shunt.lower() / base, shunt.upper() / base, w[i]).times(-1));
    }
  }

  /** {@code factor} times a variable. */
  private record Multiple(double factor, int variable) {
    Term times(double coefficient) {
      return Term.linear(coefficient * factor, variable);
    }
  }

  /** A quantity that may lie anywhere between two multiples of a squared voltage. */
  private Multiple between(double least, double most, int squared) {
    if (least == most) {
      return new Multiple(least, squared);
    }
    Program.Range range = program.ranges().get(squared);
    int quantity =
        program.variable(
            Math.min(least * range.lower(), least * range.upper()),
            Math.max(most * range.lower(), most * range.upper()),
            (least + most) / 2 * program.start(squared));
    Term itself = Term.linear(1, quantity);
    program.limit(List.of(itself, Term.linear(-least, squared)), 0, Program.INFINITY);
    program.limit(List.of(itself, Term.linear(-most, squared)), -Program.INFINITY, 0);
    return new Multiple(1, quantity);
  }

  private void addBranch(int index) {
    Network network = circuit.network;
    Branch branch = network.branches().get(index);
    int from = network.indexOf(branch.from());
    int to = network.indexOf(branch.to());
    int tap = circuit.tapControl[index];
    double lowest = tap == Term.NONE ? branch.ratio() : controls.get(tap).lower();
    double highest = tap == Term.NONE ? branch.ratio() : controls.get(tap).upper();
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
    int l = enclose(program.variable(0, Program.INFINITY, firstL), 0, current * current);
    program.minimize(Term.linear(lossWeight * r, l));
    program.equation(
        List.of(
            Term.linear(1, w[to]),
            behindTap.times(-1),
            Term.linear(2 * r, p),
            Term.linear(2 * x, q),
            Term.linear(-(r * r + x * x), l)),
        Term.NONE);
    Term overW = Term.constant(1 / behindTap.factor()).times(behindTap.variable(), -1);
    program.limit(
        List.of(overW.times(p, 2), overW.times(q, 2), Term.linear(-1, l)), -Program.INFINITY, 0);

    double charging = branch.bPu() / 2;
    addEnd(
        from,
        branch,
        List.of(Term.linear(1, p)),
        List.of(Term.linear(1, q), behindTap.times(-charging)));
    addEnd(
        to,
        branch,
        List.of(Term.linear(-1, p), Term.linear(r, l)),
        List.of(Term.linear(-1, q), Term.linear(x, l), Term.linear(-charging, w[to])));
  }

  /** Books the power that enters a branch at one end, and keeps it within the rating. */
  private void addEnd(int bus, Branch branch, List<Term> active, List<Term> reactive) {
    activeOut.get(bus).addAll(active);
    reactiveOut.get(bus).addAll(reactive);
    if (branch.ratingMva() > 0 && Double.isFinite(branch.ratingMva())) {
      double rating = branch.ratingMva() / circuit.network.baseMva() + TOLERANCE;
      List<Term> squares = new ArrayList<>();
      for (List<Term> power : List.of(active, reactive)) {
        int variable = enclose(program.define(power), -rating, rating);
        squares.add(Term.constant(0.5 / rating).times(variable, 2));
      }
      program.softLimit(squares, -Program.INFINITY, rating / 2);
    }
  }

  private void addBalances(int i) {
    if (!circuit.isSlack(i)) {
      balance(activeOut.get(i), circuit.p[i]);
    }
    if (circuit.isLoad(i)) {
      balance(reactiveOut.get(i), circuit.q[i]);
    } else if (Double.isFinite(circuit.qMin[i]) || Double.isFinite(circuit.qMax[i])) {
      program.softLimit(
          reactiveOut.get(i),
          circuit.q[i] + circuit.qMin[i] - TOLERANCE,
          circuit.q[i] + circuit.qMax[i] + TOLERANCE);
    }
  }

  private void balance(List<Term> out, double scheduled) {
    int row = program.softLimit(out, scheduled, scheduled);
    enclose(program.rows().get(row).slack(), scheduled - MISMATCH, scheduled + MISMATCH);
  }

  /** Records a range that physics guarantees; the solver does better without it. */
  private int enclose(int variable, double lower, double upper) {
    enclosed.put(variable, new Program.Range(lower, upper, false));
    return variable;
  }
}
