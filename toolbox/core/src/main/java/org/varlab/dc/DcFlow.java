package org.varlab.dc;

import java.util.Arrays;
import java.util.List;
import org.varlab.Showable;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;
import org.varlab.internal.markup.Words;
import tech.tablesaw.api.Table;

/**
 * The DC power flow: a linear estimate of the angles and the active flows. Every voltage is 1 p.u.
 * and there is no loss. As in MATPOWER, a branch's susceptance is 1/(x·ratio), phase shifts count,
 * and a shunt's conductance is a load. Immutable.
 *
 * <pre>{@code
 * DcFlow.solve(Cases.load("ieee14")).flowMw("1-2")
 * }</pre>
 *
 * @since 1.2.0
 */
public final class DcFlow implements Showable {
  final DcModel model;
  private final double[] angles;
  private final double[] flows;
  private final double[] outputs;

  private DcFlow(Network network) {
    model = new DcModel(network);
    outputs = new double[network.generators().size()];
    for (int unit : Units.running(network)) {
      outputs[unit] = network.generators().get(unit).pMw();
    }
    double[] injections = model.injections(outputs);
    angles = model.angles(injections);
    flows = model.flows(angles);
    double[] surplus = model.surplus(injections, flows);
    for (int unit : Units.balancing(network)) {
      outputs[unit] -= surplus[model.busOf(unit)];
    }
  }

  /**
   * Solves it. The first unit on a slack bus takes up the balance.
   *
   * @throws org.varlab.BadInputException if a branch in service has no reactance
   */
  public static DcFlow solve(Network network) {
    return new DcFlow(network);
  }

  /** What was solved. */
  public Network network() {
    return model.network;
  }

  /** A bus's voltage angle in degrees; NaN if it is isolated. */
  public double vaDeg(int busId) {
    int bus = network().indexOf(busId);
    return model.isLive(bus) ? Math.toDegrees(angles[bus]) : Double.NaN;
  }

  /**
   * The MW that a branch carries from the first bus named to the second.
   *
   * @param branch its two buses, as {@code 6-9}, or {@code 4-18#2} for the second of parallel ones
   */
  public double flowMw(String branch) {
    return model.direction(branch) * flows[model.branchAt(branch)];
  }

  /** The MW that each branch carries from its from bus, in the network's order. */
  public double[] flowsMw() {
    return flows.clone();
  }

  /** Each unit's output in MW, in the network's order; 0 for one that is stopped. */
  public double[] outputsMw() {
    return outputs.clone();
  }

  /** Each bus's angle, generation and load. */
  public Table buses() {
    return DcTables.buses(this);
  }

  /** Each unit's output and limits. */
  public Table generators() {
    return DcTables.generators(this);
  }

  /** Each branch's flow and loading. */
  public Table branches() {
    return DcTables.branches(this);
  }

  /** Solves the AC power flow too, and sets the two side by side. */
  public DcBesideAc besideAc() {
    return DcBesideAc.of(this);
  }

  @Override
  public List<?> shownAs() {
    return List.of(branches(), toString());
  }

  @Override
  public String toString() {
    return "%s: the DC flow has %s of generation, and no loss."
        .formatted(network().name(), Words.amount(Arrays.stream(outputs).sum(), "MW"));
  }
}
