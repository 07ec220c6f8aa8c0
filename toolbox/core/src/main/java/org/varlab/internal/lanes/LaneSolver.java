package org.varlab.internal.lanes;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Newton;
import org.varlab.internal.engine.SecondStart;
import org.varlab.internal.engine.Wiring;

/**
 * Newton's method on one block of candidates, with as few Jacobians as will do: factoring one costs
 * about as much as three steps. Whether a lane gets a new one depends on its own mismatches alone,
 * and it is frozen once it converges, so no result depends on its neighbours.
 */
public final class LaneSolver {
  /** On the root of the summed squares, which is stricter than on the largest mismatch. */
  private static final double TOLERANCE = 1e-8;

  private static final int MAX_ITERATIONS = 16;

  /** So many steps use the Jacobian of the network's own solution, which costs nothing. */
  private static final int SHARED_STEPS = 2;

  /** After those, a step that leaves more than this share of the mismatch calls for a new one. */
  private static final double SLOW = 0.1;

  /** A lane that takes more steps than this may have strayed to the lower branch of a PV curve. */
  private static final int USUAL_STEPS = 5;

  /** If it then has a voltage below this, in p.u., the general solver decides. */
  private static final double SUSPECT_VM = 0.6;

  private static final int[] NO_OUTAGES = {};

  public final LaneState state;
  public final boolean[] converged;
  private final boolean[] active;
  private final double[][] block;
  private final BatchModel model;
  private final Consumer<double[]> solveAtStart;
  private final BlockLu current;
  private @Nullable BlockLu spare;

  /** Each lane's squared mismatch before its last step. */
  private final double[] before;

  private final LaneLIndex lIndex;
  private boolean hasLIndex;
  private boolean hasLimitsMeasured;

  public LaneSolver(BatchModel model, int lanes) {
    this.model = model;
    state = LaneState.of(model, lanes);
    converged = new boolean[lanes];
    active = new boolean[lanes];
    block = new double[lanes][];
    before = new double[lanes];
    lIndex = LaneLIndex.of(state);
    current = BlockLu.of(state);
    solveAtStart = lanes == 1 ? model.startFactors::solve : VectorSharedLu.of(model.startFactors);
  }

  /** Solves {@code count} points, from {@code first} on, one in each lane. */
  public void solve(List<double[]> points, int first, int count) {
    solve(points, first, count, NO_OUTAGES);
  }

  /** The same, with a plain outage of one branch in each lane, unless none is given. */
  public void solve(List<double[]> points, int first, int count, int[] outages) {
    state.restart();
    Arrays.fill(converged, false);
    Arrays.fill(active, false);
    hasLIndex = false;
    hasLimitsMeasured = false;
    for (int lane = 0; lane < count; lane++) {
      double[] point = points.get(first + lane);
      Wiring.checkLength(model.network, model.controls.size(), point);
      block[lane] = point;
      active[lane] = true;
    }
    model.stamps.write(state, block, count);
    for (int lane = 0; lane < outages.length; lane++) {
      state.outages.open(outages[lane], lane);
    }
    // The Jacobian of the whole network is a poor guide to what an outage does.
    iterate(outages.length == 0 ? SHARED_STEPS : 0);
    for (int lane = 0; lane < count; lane++) {
      if (!converged[lane]) {
        solveWithPivoting(lane, points.get(first + lane));
      }
    }
  }

  public double lIndex(int lane) {
    if (!hasLIndex) {
      lIndex.compute();
      hasLIndex = true;
    }
    return Math.sqrt(lIndex.squared[lane]);
  }

  public LaneState withLimitsMeasured() {
    if (!hasLimitsMeasured) {
      state.measureLimits();
      hasLimitsMeasured = true;
    }
    return state;
  }

  private void iterate(int sharedSteps) {
    for (int iteration = 0; ; iteration++) {
      state.computePowers();
      state.drawLoads();
      state.computeMismatches();
      if (!freezeFinishedLanes(iteration) || iteration == MAX_ITERATIONS) {
        return;
      }
      if (iteration == sharedSteps) {
        state.slopeLoads();
        current.factor();
      } else if (iteration > sharedSteps) {
        renewSlowLanes();
      }
      System.arraycopy(state.total, 0, before, 0, before.length);
      if (iteration < sharedSteps) {
        solveAtStart.accept(state.x);
      } else {
        current.solve(state.x);
      }
      for (int lane = 0; lane < active.length; lane++) {
        if (!active[lane]) {
          state.cancelStep(lane);
        }
      }
      state.applyStep();
    }
  }

  private void renewSlowLanes() {
    boolean any = false;
    boolean all = true;
    for (int lane = 0; lane < state.lanes; lane++) {
      any |= isSlow(lane);
      all &= isSlow(lane) || !active[lane];
    }
    if (any) {
      state.slopeLoads();
    }
    if (all) {
      current.factor();
    } else if (any) {
      BlockLu fresh = spare == null ? BlockLu.of(state) : spare;
      spare = fresh;
      fresh.factor();
      for (int lane = 0; lane < state.lanes; lane++) {
        if (isSlow(lane)) {
          current.copyLane(fresh, lane);
        }
      }
    }
  }

  private boolean isSlow(int lane) {
    return active[lane] && state.total[lane] > SLOW * SLOW * before[lane];
  }

  /** Tells whether any lane goes on. */
  private boolean freezeFinishedLanes(int steps) {
    boolean any = false;
    for (int lane = 0; lane < state.lanes; lane++) {
      if (active[lane]) {
        boolean balanced = state.total[lane] < TOLERANCE * TOLERANCE;
        converged[lane] = balanced && (steps <= USUAL_STEPS || !isSuspect(lane));
        active[lane] = !balanced && Double.isFinite(state.total[lane]);
        any |= active[lane];
      }
    }
    return any;
  }

  private boolean isSuspect(int lane) {
    for (int bus : model.loads.busAt) {
      if (state.vm[bus * state.lanes + lane] < SUSPECT_VM) {
        return true;
      }
    }
    return false;
  }

  private void solveWithPivoting(int lane, double[] point) {
    Newton solved;
    try {
      Network set = Wiring.apply(state.outages.network(lane), model.controls, point);
      solved = model.generationIsFree ? SecondStart.estimate(set) : Newton.of(set);
    } catch (BadInputException impossibleSetting) {
      return;
    }
    converged[lane] = model.generationIsFree ? SecondStart.solve(solved) : solved.solve();
    for (int bus : model.liveBuses) {
      int at = bus * state.lanes + lane;
      int live = state.outages.nearestLive(bus, lane);
      state.e[at] = solved.e[live];
      state.f[at] = solved.f[live];
      state.vm[at] = solved.vm[live];
      state.p[at] = solved.p[bus];
      state.q[at] = solved.q[bus];
    }
    state.drawLoads();
  }
}
