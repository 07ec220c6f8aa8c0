package org.varlab.internal.plan;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.grid.Network;
import org.varlab.internal.model.Setting;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RegulatorSolver;

/** Newton's method on the tree, with the regulators' taps as states. It has one lane. */
final class RegulatedLevel extends LevelFlow {
  private final FeederTree tree;
  private final Regulator kind;
  private final RegulatorSolver solver;
  private final boolean banded;
  private final boolean rated;
  private int[] lines = {};
  private @Nullable RadialFlow whole;

  RegulatedLevel(FeederTree tree, Regulator kind, int mostRegulators) {
    this.tree = tree;
    this.kind = kind;
    solver = new RegulatorSolver(tree, kind, mostRegulators);
    banded = !tree.network.buses().stream().allMatch(FeederLimits::isUnlimited);
    rated = FeederLimits.isRated(tree.network);
  }

  @Override
  void solve(Devices[] plans, int count, boolean regrown) {
    lines = plans[0].regulated;
    solver.solve(lines);
  }

  /** The whole flow, which costs a second solution. */
  RadialResult result() {
    whole = whole == null ? RadialFlow.of(tree.network) : whole;
    return whole.solveWithRegulators(kind, lines);
  }

  double rootSquareDeviation() {
    return solver.deviation();
  }

  Stream<Setting> regulators() {
    return solver.solved().taps().stream()
        .map(tap -> new Setting.Regulated(tap.line(), tap.bus(), tap.tap(), kind));
  }

  @Override
  Network network(int lane) {
    return tree.network;
  }

  @Override
  double lossMw(int lane) {
    return solver.lossMw();
  }

  @Override
  double vm(int lane, int bus) {
    return tree.nodeOfBus[bus] == FeederTree.NONE ? Double.NaN : solver.vm(tree.nodeOfBus[bus]);
  }

  @Override
  double lineMva(int lane, int branch) {
    return tree.nodeOfBranch[branch] == FeederTree.NONE
        ? 0
        : solver.loadingMva(tree.nodeOfBranch[branch]);
  }

  @Override
  double supplyMw(int lane) {
    return solver.supplyMw();
  }

  @Override
  double voltageExcess(int lane) {
    return banded || Double.isNaN(solver.lossMw()) ? super.voltageExcess(lane) : 0;
  }

  @Override
  double ratingExcess(int lane) {
    return solver.overload() + (rated ? super.ratingExcess(lane) : 0);
  }

  @Override
  List<BrokenLimit> broken(int lane) {
    List<BrokenLimit> broken = super.broken(lane);
    for (RadialResult.Tap tap : solver.solved().taps()) {
      if (tap.overloaded()) {
        broken.add(new BrokenLimit("SR" + tap.line(), tap.outputMva(), tap.ratingMva(), "MVA"));
      }
    }
    return broken;
  }
}
