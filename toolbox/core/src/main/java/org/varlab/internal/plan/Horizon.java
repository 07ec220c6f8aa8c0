package org.varlab.internal.plan;

import java.util.Arrays;
import java.util.List;
import org.varlab.flow.BrokenLimit;
import org.varlab.grid.Network;
import org.varlab.internal.Interrupts;

/**
 * One plan at many levels, which share their scratch space and go through the lanes together. It
 * keeps a few sums for each level, and solves a level again when more is asked of it.
 */
final class Horizon {
  /**
   * Above this many levels, a solver for each would outgrow the processor's cache and then the
   * memory.
   */
  static final int MOST_SEPARATE = 200;

  /** A {@link LevelFlow} that can move from level to level. */
  interface Solver {
    /** Solves a plan at the levels from {@code first}, one in each lane, and says at how many. */
    int solveLevels(Devices plan, int first, boolean regrown);
  }

  private final Shared<?> wide;
  private final Shared<?> single;
  private final Devices plan;
  private final Level[] levels;
  private int inSingle = -1;

  /** Set once the deviation or the supply has been read, since few searches need them. */
  private boolean keepsMore;

  /** Takes a solver of any width, one of a single lane, and the place where the plan is written. */
  <W extends LevelFlow & Solver, S extends LevelFlow & Solver> Horizon(
      W wide, S single, Devices plan, int count) {
    this.wide = new Shared<>(wide);
    this.single = new Shared<>(single);
    this.plan = plan;
    levels = new Level[count];
    Arrays.setAll(levels, Level::new);
  }

  LevelFlow level(int index) {
    return levels[index];
  }

  private void solveAll() {
    Interrupts.check("The power flows");
    inSingle = -1;
    for (int first = 0, count; first < levels.length; first += count) {
      count = wide.solve(plan, first);
      for (int lane = 0; lane < count; lane++) {
        Level level = levels[first + lane];
        if (Double.isNaN(wide.flow.lossMw(lane))) {
          // Sweeps with regulators give up near voltage collapse, where Newton's method may not.
          level.keep(level.solved(), 0);
        } else {
          level.keep(wide.flow, lane);
        }
      }
    }
  }

  private void keepMore() {
    if (!keepsMore) {
      keepsMore = true;
      solveAll();
    }
  }

  /** A solver, and whether the tree has changed since it last ran. */
  private static final class Shared<T extends LevelFlow & Solver> {
    final T flow;
    boolean regrown;

    Shared(T flow) {
      this.flow = flow;
    }

    int solve(Devices plan, int first) {
      int count = flow.solveLevels(plan, first, regrown);
      regrown = false;
      return count;
    }
  }

  private final class Level extends LevelFlow {
    private final int index;
    private double lossMw;
    private double voltageExcess;
    private double ratingExcess;
    private double supplyMw;
    private double deviation;

    Level(int index) {
      this.index = index;
    }

    void keep(LevelFlow flow, int lane) {
      lossMw = flow.lossMw(lane);
      voltageExcess = flow.voltageExcess(lane);
      ratingExcess = flow.ratingExcess(lane);
      if (keepsMore) {
        supplyMw = flow.supplyMw(lane);
        deviation = flow.deviation(lane);
      }
    }

    /** The first level solves them all. */
    @Override
    void solve(Devices[] plans, int count, boolean regrown) {
      if (index == 0) {
        wide.regrown |= regrown;
        single.regrown |= regrown;
        solveAll();
      }
    }

    @Override
    LevelFlow solved() {
      if (inSingle != index) {
        single.solve(plan, index);
        inSingle = index;
      }
      return single.flow;
    }

    @Override
    Network network(int lane) {
      return single.flow.network(0);
    }

    @Override
    double lossMw(int lane) {
      return lossMw;
    }

    @Override
    double vm(int lane, int bus) {
      return solved().vm(0, bus);
    }

    @Override
    double lineMva(int lane, int branch) {
      return solved().lineMva(0, branch);
    }

    @Override
    double supplyMw(int lane) {
      keepMore();
      return supplyMw;
    }

    @Override
    double deviation(int lane) {
      keepMore();
      return deviation;
    }

    @Override
    double voltageExcess(int lane) {
      return voltageExcess;
    }

    @Override
    double ratingExcess(int lane) {
      return ratingExcess;
    }

    @Override
    List<BrokenLimit> broken(int lane) {
      return voltageExcess + ratingExcess == 0 ? List.of() : solved().broken(0);
    }
  }
}
