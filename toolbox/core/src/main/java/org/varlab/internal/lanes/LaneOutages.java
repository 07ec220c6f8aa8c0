package org.varlab.internal.lanes;

import java.util.Arrays;
import org.varlab.flow.Admittance;
import org.varlab.flow.TwoPort;
import org.varlab.grid.Network;
import org.varlab.internal.engine.BranchEnds;
import org.varlab.internal.engine.Bridges;
import org.varlab.internal.engine.Outages;

/**
 * The branch that is out of service in each lane, as a change of that lane's admittances alone. The
 * pattern stays, so a bus that is cut off stays among the equations: it follows a neighbour's
 * voltage and draws nothing from it. Whoever reads the lane leaves such a bus out.
 */
public final class LaneOutages {
  private static final int[] NONE = {};

  private final LaneState state;
  private final Admittance y;

  /** Each lane's open branch; -1 if it has none. */
  private final int[] out;

  private final int[][] cutOff;

  LaneOutages(LaneState state) {
    this.state = state;
    y = state.model.y;
    out = new int[state.lanes];
    cutOff = new int[state.lanes][];
    Arrays.fill(out, -1);
    Arrays.fill(cutOff, NONE);
  }

  /** The network of a lane, at its own settings. */
  public Network network(int lane) {
    Network whole = state.model.network;
    return out[lane] < 0 ? whole : Outages.ofBranch(whole, out[lane]);
  }

  /** Whether the branch at this position is the open one. */
  public boolean isOpen(int branch, int lane) {
    return branch == out[lane];
  }

  /** Whether a branch is open or cut off. */
  public boolean isIdle(BranchEnds branch, int lane) {
    return branch.index() == out[lane] || isCutOff(branch.from(), lane);
  }

  public boolean isCutOff(int bus, int lane) {
    for (int each : cutOff[lane]) {
      if (each == bus) {
        return true;
      }
    }
    return false;
  }

  /** The positions of the buses that are cut off. */
  public int[] cutOff(int lane) {
    return cutOff[lane];
  }

  /** The bus itself, or the one whose voltage it follows. */
  int nearestLive(int bus, int lane) {
    return isCutOff(bus, lane) ? state.model.bridges().parent(cutOff[lane][0]) : bus;
  }

  /** Takes a branch out, as the lane's controls have set it. */
  void open(int branch, int lane) {
    Bridges bridges = state.model.bridges();
    out[lane] = branch;
    cutOff[lane] = bridges.deadEnd(branch);
    BranchEnds ends = state.asSet(BranchEnds.of(state.model.network, branch), lane);
    TwoPort port = ends.port();
    double scale = state.fromScale[branch * state.lanes + lane];
    subtract(ends.from(), ends.from(), lane, scale * scale, port.gff(), port.bff());
    subtract(ends.from(), ends.to(), lane, scale, port.gft(), port.bft());
    subtract(ends.to(), ends.from(), lane, scale, port.gtf(), port.btf());
    subtract(ends.to(), ends.to(), lane, 1, port.gtt(), port.btt());
    for (int bus : cutOff[lane]) {
      for (int k = y.rowStart(bus); k < y.rowStart(bus + 1); k++) {
        set(k, lane, 0, y.column(k) == bus ? -1 : y.column(k) == bridges.parent(bus) ? 1 : 0);
      }
      state.pNominal[bus * state.lanes + lane] = 0;
      state.qNominal[bus * state.lanes + lane] = 0;
    }
  }

  /** Puts back the network's own admittances. */
  void close() {
    for (int lane = 0; lane < out.length; lane++) {
      if (out[lane] >= 0) {
        BranchEnds ends = BranchEnds.of(state.model.network, out[lane]);
        restoreRow(ends.from(), lane);
        restoreRow(ends.to(), lane);
        for (int bus : cutOff[lane]) {
          restoreRow(bus, lane);
        }
        out[lane] = -1;
        cutOff[lane] = NONE;
      }
    }
  }

  private void restoreRow(int bus, int lane) {
    for (int k = y.rowStart(bus); k < y.rowStart(bus + 1); k++) {
      set(k, lane, y.g(k), y.b(k));
    }
  }

  private void set(int entry, int lane, double g, double b) {
    state.g[entry * state.lanes + lane] = g;
    state.b[entry * state.lanes + lane] = b;
  }

  private void subtract(int row, int column, int lane, double scale, double g, double b) {
    int at = y.entry(row, column) * state.lanes + lane;
    state.g[at] -= scale * g;
    state.b[at] -= scale * b;
  }
}
