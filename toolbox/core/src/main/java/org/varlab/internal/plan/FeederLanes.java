package org.varlab.internal.plan;

import static org.varlab.internal.radial.FeederTree.NONE;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.flow.FeederState;
import org.varlab.grid.Network;
import org.varlab.internal.Tolerance;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialLanes;

/** Solves plans that share a tree, one in each lane and at every level, and reads them in turn. */
public final class FeederLanes implements FeederState {
  private final LoadedFeeder feeder;
  private final FeederTree tree;
  private final Network network;
  private final RadialLanes[] byLevel;
  private final double[] share;
  private final int heaviest;
  private final int[] followed;
  private final Devices[] plans;
  private int lane;

  FeederLanes(LoadedFeeder feeder, Function<FeederTree, DistFlowKernel> kernel, Decoder decoder) {
    this.feeder = feeder;
    tree = feeder.reconfigured() ? new FeederTree(feeder.tree().graph) : feeder.tree();
    network = tree.network;
    byLevel =
        feeder.levels().stream()
            .map(
                level ->
                    feeder.reconfigured()
                        ? new RadialLanes(kernel.apply(tree), level.loadFactor())
                        : RadialLanes.onFixedTree(kernel.apply(tree), level.loadFactor()))
            .toArray(RadialLanes[]::new);
    double hours = LoadedFeeder.hours(feeder.levels());
    share = feeder.levels().stream().mapToDouble(level -> level.weight() / hours).toArray();
    heaviest = LoadedFeeder.heaviest(feeder.levels()) + 1;
    plans = new Devices[byLevel[0].width()];
    Arrays.setAll(plans, i -> decoder.newDevices());
    followed = new int[plans[0].open.length];
    Arrays.fill(followed, NONE);
  }

  /** Where a lane's plan is to be written. */
  Devices plan(int lane) {
    return plans[lane];
  }

  void solve(int lanes) {
    int[] open = plans[0].open;
    boolean changed = !Arrays.equals(open, followed);
    if (changed) {
      tree.regrow(open);
      System.arraycopy(open, 0, followed, 0, open.length);
    }
    for (int level = 0; level < byLevel.length; level++) {
      RadialLanes flow = byLevel[level];
      if (changed) {
        flow.followTree();
      }
      flow.clear();
      for (int at = 0; at < lanes; at++) {
        inject(flow, at, level);
      }
      flow.solve(lanes);
    }
  }

  /** Makes this the state of one lane's plan. */
  FeederLanes at(int lane) {
    this.lane = lane;
    return this;
  }

  Devices devices() {
    return plans[lane];
  }

  Network network() {
    return network;
  }

  /** By how much the plan passes the feeder's limits at all levels, in p.u.; NaN if it diverged. */
  public double violation() {
    double sum = 0;
    for (RadialLanes flow : byLevel) {
      sum += flow.voltageExcess(lane);
      sum += feeder.rated() ? flow.ratingExcess(lane) : 0;
    }
    return sum;
  }

  public boolean converged() {
    return Arrays.stream(byLevel).noneMatch(flow -> Double.isNaN(flow.voltageExcess(lane)));
  }

  /** How far past each limit the plan lies, in p.u.; negative within it. Ordered by the tree. */
  double[] margins() {
    double[] margins = new double[3 * (tree.size - tree.sources) * byLevel.length];
    int count = 0;
    for (RadialLanes flow : byLevel) {
      for (int node = tree.sources; node < tree.size; node++) {
        double vm = flow.vm(lane, node);
        margins[count++] = tree.lowestVm[node] + Tolerance.FEASIBLE - vm;
        margins[count++] = vm - tree.highestVm[node] + Tolerance.FEASIBLE;
        double rating = network.branches().get(tree.branchOfNode[node]).ratingMva();
        if (rating > 0) {
          margins[count++] = (flow.loadingMva(lane, node) - rating) / network.baseMva();
        }
      }
    }
    return Arrays.copyOf(margins, count);
  }

  /** The solver of the first level, whose first lane holds a plan that was solved alone. */
  RadialLanes firstLevel() {
    return byLevel[0];
  }

  @Override
  public int levels() {
    return byLevel.length;
  }

  @Override
  public double lossMw() {
    double mean = 0;
    for (int level = 0; level < byLevel.length; level++) {
      mean += share[level] * byLevel[level].lossMw(lane);
    }
    return mean;
  }

  @Override
  public double lossMw(int level) {
    return flowAt(level).lossMw(lane);
  }

  @Override
  public double deviation() {
    double mean = 0;
    for (int level = 0; level < byLevel.length; level++) {
      mean += share[level] * byLevel[level].deviation(lane);
    }
    return mean;
  }

  @Override
  public double vm(int busId) {
    return vm(busId, heaviest);
  }

  @Override
  public double vm(int busId, int level) {
    int node = tree.nodeOfBus[network.indexOf(busId)];
    return node == NONE ? Double.NaN : flowAt(level).vm(lane, node);
  }

  @Override
  public double lowestVm() {
    return extremeVm(Math::min);
  }

  @Override
  public double highestVm() {
    return extremeVm(Math::max);
  }

  @Override
  public double lineMva(int line, int level) {
    int node = tree.farNodeIfClosed(line);
    return node == NONE ? 0 : flowAt(level).loadingMva(lane, node);
  }

  @Override
  public double supplyMw(int level) {
    return flowAt(level).supplyMw(lane);
  }

  @Override
  public Map<Integer, Double> generators() {
    return byBus(devices().generators, devices().generatorBus, devices().generatorMw);
  }

  @Override
  public Map<Integer, Double> banks() {
    return byBus(devices().banks, devices().bankBus, devices().bankMvar);
  }

  @Override
  public double bankCost() {
    return devices().bankCost;
  }

  @Override
  public List<Integer> openLines() {
    return IntStream.range(0, tree.nodeOfBranch.length)
        .filter(tree::isOpen)
        .mapToObj(branch -> branch + 1)
        .toList();
  }

  private void inject(RadialLanes flow, int at, int level) {
    Devices plan = plans[at];
    for (int k = 0; k < plan.generators; k++) {
      int node = tree.nodeOfBus[plan.generatorBus[k]];
      flow.injectActive(at, node, plan.generatorMw[k]);
      flow.injectReactive(at, node, plan.generatorMvar[k]);
    }
    for (int k = 0; k < plan.banks; k++) {
      int node = tree.nodeOfBus[plan.bankBus[k]];
      flow.injectReactive(at, node, plan.outputMvar[k * byLevel.length + level]);
    }
  }

  private RadialLanes flowAt(int level) {
    return byLevel[checkedLevel(level, byLevel.length) - 1];
  }

  /** A level's number, if there is such a level. */
  public static int checkedLevel(int level, int levels) {
    if (level < 1 || level > levels) {
      throw new BadInputException(
          "There is no load level %s; they are numbered from 1 to %s.".formatted(level, levels));
    }
    return level;
  }

  private double extremeVm(DoubleBinaryOperator choice) {
    double extreme = byLevel[0].vm(lane, 0);
    for (RadialLanes flow : byLevel) {
      for (int node = 0; node < tree.size; node++) {
        extreme = choice.applyAsDouble(extreme, flow.vm(lane, node));
      }
    }
    return extreme;
  }

  private Map<Integer, Double> byBus(int count, int[] buses, double[] sizes) {
    Map<Integer, Double> byBus = new TreeMap<>();
    for (int k = 0; k < count; k++) {
      byBus.put(network.buses().get(buses[k]).id(), sizes[k]);
    }
    return byBus;
  }
}
