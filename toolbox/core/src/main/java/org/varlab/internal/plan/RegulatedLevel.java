package org.varlab.internal.plan;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.grid.Network;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RegulatorSolver;

/** Newton's method on the tree, with the regulators' taps as states. It has one lane. */
final class RegulatedLevel extends LevelFlow implements Horizon.Solver {
  private final FeederModel feeder;
  private final Regulator kind;
  private final LevelInputs inputs;
  private final boolean onlyInjects;
  private FeederTree tree;
  private RegulatorSolver solver;
  private boolean banded;
  private boolean rated;
  private int level;

  /** Whether the solver has the bare loads of the present level. */
  private boolean isClear;

  /** Where more changes than injections, the settings that the tree was built with. */
  private @Nullable List<Setting> built;

  private int[] lines = {};
  private @Nullable RadialFlow whole;

  /** Takes the scenario's position among the problem's, from 0. */
  RegulatedLevel(
      FeederModel feeder, FeederTree tree, Regulator kind, LevelInputs inputs, int level) {
    this.feeder = feeder;
    this.kind = kind;
    this.inputs = inputs;
    this.level = level;
    this.tree = tree;
    onlyInjects =
        feeder.encoding().onlyInjects() && Scenarios.onlyInjects(feeder.scenarios().get(level));
    solver = new RegulatorSolver(tree, kind, 0);
    readLimits();
  }

  @Override
  void solve(Devices[] plans, int count, boolean regrown) {
    solve(plans[0], regrown);
  }

  @Override
  public int solveLevels(Devices plan, int first, boolean regrown) {
    level = first;
    isClear = false;
    whole = null;
    solve(plan, regrown);
    return 1;
  }

  private void solve(Devices plan, boolean regrown) {
    if (!onlyInjects) {
      rebuild(plan.settings(feeder.network()));
    }
    lines = plan.regulatedLines(tree);
    if (solver.room() < lines.length) {
      solver = new RegulatorSolver(tree, kind, lines.length);
      isClear = false;
    }
    if (onlyInjects) {
      if (regrown || !isClear) {
        solver.clearTo(inputs.load[level]);
      }
      inputs.inject(solver, tree, 0, plan, level);
      isClear = !inputs.injects(plan, level);
    }
    solver.solve(lines);
  }

  private void rebuild(List<Setting> settings) {
    if (!settings.equals(built)) {
      tree =
          new FeederTree(
              new Settings(settings)
                  .apply(feeder.network(), feeder.scenarios().get(level), level + 1));
      solver = new RegulatorSolver(tree, kind, 0);
      built = settings;
      readLimits();
    }
  }

  private void readLimits() {
    banded = !tree.network.buses().stream().allMatch(FeederLimits::isUnlimited);
    rated = FeederLimits.isRated(tree.network);
  }

  /** The whole flow of a plan that has only regulators, which costs a second solution. */
  RadialResult result() {
    whole =
        whole == null
            ? RadialFlow.of(feeder.scenarios().get(level).apply(feeder.network()))
            : whole;
    return whole.solveWithRegulators(kind, lines);
  }

  @Override
  double deviation(int lane) {
    return solver.absoluteDeviation();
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
    return banded || Double.isNaN(solver.lossMw()) ? solver.voltageExcess() : 0;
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
