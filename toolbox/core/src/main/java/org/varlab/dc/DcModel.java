package org.varlab.dc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.engine.ElementNames;
import org.varlab.internal.numeric.SparseLdl;

/**
 * The linear equations of a network, factored once. Branch k carries b_k (θ_from − θ_to − shift_k),
 * and at every bus but a slack the flows that leave add up to the injection. Powers are in MW and
 * angles in radians, by position in the network's lists.
 */
final class DcModel {
  /** A branch that carries all but this share of a transfer between its ends is the only path. */
  private static final double ONLY_PATH = 1e-9;

  final Network network;
  final int[] slacks;
  final List<String> branchNames;

  /** Each branch's susceptance, in MW per radian; 0 if it is out of service. */
  final double[] b;

  private final int[] from;
  private final int[] to;

  /** Whether a bus's angle is given: it is a slack, or isolated. */
  private final boolean[] given;

  private final SparseLdl factors;

  DcModel(Network network) {
    this.network = network;
    branchNames = ElementNames.branches(network);
    List<Branch> branches = network.branches();
    from = branches.stream().mapToInt(branch -> network.indexOf(branch.from())).toArray();
    to = branches.stream().mapToInt(branch -> network.indexOf(branch.to())).toArray();
    b = IntStream.range(0, from.length).mapToDouble(this::susceptance).toArray();
    given = new boolean[network.buses().size()];
    slacks = buses().filter(i -> role(i) == Bus.Type.SLACK).toArray();
    double[] diagonal = new double[given.length];
    for (int i = 0; i < given.length; i++) {
      given[i] = role(i) == Bus.Type.SLACK || !isLive(i);
      diagonal[i] = given[i] ? 1 : 0;
    }
    double[] across = new double[b.length];
    for (int k = 0; k < b.length; k++) {
      if (from[k] != to[k]) {
        diagonal[from[k]] += given[from[k]] ? 0 : b[k];
        diagonal[to[k]] += given[to[k]] ? 0 : b[k];
        across[k] = given[from[k]] || given[to[k]] ? 0 : -b[k];
      }
    }
    factors = new SparseLdl(from, to, buses().toArray());
    if (factors.factor(across, diagonal) < 0) {
      throw new BadInputException(
          network.name()
              + " has no DC flow: negative reactances cancel the positive ones, so the angles are not determined.");
    }
  }

  IntStream buses() {
    return IntStream.range(0, given.length);
  }

  boolean isLive(int bus) {
    return role(bus) != Bus.Type.ISOLATED;
  }

  int busOf(int unit) {
    return network.indexOf(network.generators().get(unit).bus());
  }

  int branchAt(String name) {
    int index = branchNames.indexOf(name);
    return index >= 0 ? index : ElementNames.branchAt(network, name);
  }

  /** 1 if a name gives a branch's buses in the network's order, and -1 if it swaps them. */
  int direction(String name) {
    return branchNames.get(branchAt(name)).equals(name) ? 1 : -1;
  }

  /** What a bus draws at 1 p.u.: its load and its shunt's conductance. */
  double load(int bus) {
    Bus at = network.buses().get(bus);
    return isLive(bus) ? at.loadMw() + at.shuntMw() : 0;
  }

  /** Each bus's generation less its load. */
  double[] injections(double[] outputs) {
    double[] injections = buses().mapToDouble(i -> -load(i)).toArray();
    for (int unit = 0; unit < outputs.length; unit++) {
      injections[busOf(unit)] += outputs[unit];
    }
    return injections;
  }

  /** Solves B θ = P. A slack keeps the angle that its file gives it. */
  double[] angles(double[] injections) {
    double[] angles = new double[given.length];
    for (int slack : slacks) {
      angles[slack] = Math.toRadians(network.buses().get(slack).vaDeg());
    }
    double[] change = solve(surplus(injections, flows(angles)));
    Arrays.setAll(angles, i -> angles[i] + change[i]);
    return angles;
  }

  double[] flows(double[] angles) {
    double[] flows = new double[b.length];
    Arrays.setAll(flows, k -> b[k] * (angles[from[k]] - angles[to[k]] - shift(k)));
    return flows;
  }

  double shift(int branch) {
    return Math.toRadians(network.branches().get(branch).shiftDeg());
  }

  /** What is injected at each bus and not carried away. */
  double[] surplus(double[] injections, double[] flows) {
    double[] surplus = injections.clone();
    for (int k = 0; k < b.length; k++) {
      surplus[from[k]] -= flows[k];
      surplus[to[k]] += flows[k];
    }
    return surplus;
  }

  /** A branch's row of the PTDF matrix: its flow for 1 MW from each bus to the slack. */
  double[] ptdf(int branch) {
    return transfer(branch, b[branch]);
  }

  /** A column of the LODF matrix, or null if the network falls apart without that branch. */
  double @Nullable [] lodf(int outage) {
    double[] angles = transfer(outage, 1);
    double elsewhere = 1 - b[outage] * (angles[from[outage]] - angles[to[outage]]);
    if (Math.abs(elsewhere) < ONLY_PATH) {
      return null;
    }
    double[] factors = new double[b.length];
    Arrays.setAll(factors, k -> b[k] * (angles[from[k]] - angles[to[k]]) / elsewhere);
    factors[outage] = -1;
    return factors;
  }

  /** How much of one more MW at each bus a slack takes up: all, unless there are other slacks. */
  double[] shares(int slack) {
    double[] pull = new double[given.length];
    for (int k = 0; k < b.length; k++) {
      pull[from[k]] += to[k] == slack ? b[k] : 0;
      pull[to[k]] += from[k] == slack ? b[k] : 0;
    }
    double[] shares = solve(pull);
    shares[slack] = 1;
    return shares;
  }

  /** The angles when power enters at a branch's from bus and leaves at its to bus. */
  private double[] transfer(int branch, double mw) {
    double[] injections = new double[given.length];
    injections[from[branch]] += mw;
    injections[to[branch]] -= mw;
    return solve(injections);
  }

  /** The factors have scratch space of their own, and results are shared between threads. */
  private synchronized double[] solve(double[] right) {
    Arrays.setAll(right, i -> given[i] ? 0 : right[i]);
    factors.solve(right);
    return right;
  }

  private Bus.Type role(int bus) {
    return network.roleOf(network.buses().get(bus).id());
  }

  private double susceptance(int k) {
    Branch branch = network.branches().get(k);
    if (network.isLive(branch) && branch.xPu() == 0) {
      throw new BadInputException(
          "Branch %s of %s has no reactance, and the DC model divides by it. Give it a small one, or use the AC model."
              .formatted(branchNames.get(k), network.name()));
    }
    return network.isLive(branch) ? network.baseMva() / (branch.xPu() * branch.ratio()) : 0;
  }
}
