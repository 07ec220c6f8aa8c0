package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.varlab.flow.BrokenLimit;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;

/**
 * One operating limit of a network, with the one name that every solver and table gives it.
 *
 * @param at the position of its bus, branch or unit in the network's lists
 * @param lower its lower end in {@code unit}, or negative infinity
 * @param upper its upper end in {@code unit}, or positive infinity
 * @param perUnit how many of {@code unit} make 1 p.u., or one radian
 */
public record Limit(
    Kind kind, int at, String name, double lower, double upper, String unit, double perUnit) {
  /** What is limited. */
  public enum Kind {
    /** A load bus's voltage: {@code V30}. */
    VOLTAGE,
    /** The summed reactive output of the units that hold a bus's voltage: {@code Qg2}. */
    REACTIVE,
    /** The apparent power at the more loaded end of a branch: {@code S6-8}. */
    RATING,
    /** The active output of a unit that takes up the balance: {@code P1}. */
    ACTIVE,
    /** The angle by which a branch's from bus leads its to bus: {@code A6-8}. */
    ANGLE
  }

  /**
   * Every limit with a finite end, kind by kind and in file order.
   *
   * @param generationIsFree whether the slack's output and the angles count, as they do in an
   *     optimal power flow and do not in a reactive dispatch
   */
  public static List<Limit> all(Network network, boolean generationIsFree) {
    List<Limit> limits = new ArrayList<>();
    for (int i = 0; i < network.buses().size(); i++) {
      Bus.Type role = network.roleOf(network.buses().get(i).id());
      if (role != Bus.Type.ISOLATED) {
        limits.add(role == Bus.Type.PQ ? voltage(network, i) : reactive(network, i));
      }
    }
    List<String> labels = ElementNames.branches(network);
    for (int k = 0; k < labels.size(); k++) {
      Branch branch = network.branches().get(k);
      if (network.isLive(branch) && branch.ratingMva() > 0) {
        limits.add(rating(network, k, labels.get(k)));
      }
      if (network.isLive(branch) && generationIsFree) {
        limits.add(angle(network, k, labels.get(k)));
      }
    }
    if (generationIsFree) {
      Arrays.stream(Units.balancing(network)).forEach(unit -> limits.add(active(network, unit)));
    }
    return limits.stream()
        .filter(limit -> Double.isFinite(limit.lower) || Double.isFinite(limit.upper))
        .sorted(Comparator.comparing(Limit::kind))
        .toList();
  }

  /** The voltage band of the bus at a position. */
  public static Limit voltage(Network network, int at) {
    Bus bus = network.buses().get(at);
    return new Limit(Kind.VOLTAGE, at, "V" + bus.id(), bus.vmMin(), bus.vmMax(), "p.u.", 1);
  }

  /** The summed reactive range of the units on the bus at a position. */
  public static Limit reactive(Network network, int at) {
    int id = network.buses().get(at).id();
    double lower = 0;
    double upper = 0;
    for (int unit : Units.runningAt(network, id)) {
      lower += network.generators().get(unit).qMinMvar();
      upper += network.generators().get(unit).qMaxMvar();
    }
    return new Limit(Kind.REACTIVE, at, "Qg" + id, lower, upper, "Mvar", network.baseMva());
  }

  /** The rating of the branch at a position. Naming it takes time linear in the network. */
  public static Limit rating(Network network, int at) {
    return rating(network, at, ElementNames.branches(network).get(at));
  }

  /** This limit as broken by a value in its unit. */
  public BrokenLimit brokenAt(double value) {
    return new BrokenLimit(name, value, value < lower ? lower : upper, unit);
  }

  /** How far a value lies outside a range, all in p.u.; 0 within the tolerance. */
  public static double excess(double value, double lowest, double highest) {
    if (value - highest > Tolerance.FEASIBLE) {
      return value - highest;
    }
    return lowest - value > Tolerance.FEASIBLE ? lowest - value : 0;
  }

  private static Limit rating(Network network, int at, String label) {
    double mva = network.branches().get(at).ratingMva();
    return new Limit(
        Kind.RATING, at, "S" + label, Double.NEGATIVE_INFINITY, mva, "MVA", network.baseMva());
  }

  private static Limit active(Network network, int at) {
    Generator unit = network.generators().get(at);
    String name = "P" + ElementNames.units(network).get(at);
    return new Limit(Kind.ACTIVE, at, name, unit.pMinMw(), unit.pMaxMw(), "MW", network.baseMva());
  }

  private static Limit angle(Network network, int at, String label) {
    Branch branch = network.branches().get(at);
    double lower = branch.angleMinDeg();
    double upper = branch.angleMaxDeg();
    return new Limit(Kind.ANGLE, at, "A" + label, lower, upper, "deg", Math.toDegrees(1));
  }
}
