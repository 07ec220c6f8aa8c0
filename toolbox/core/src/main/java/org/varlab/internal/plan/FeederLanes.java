package org.varlab.internal.plan;

import static org.varlab.internal.radial.FeederTree.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.FeederState;
import org.varlab.flow.FlowResult;
import org.varlab.flow.PowerFlow;
import org.varlab.flow.RadialResult;
import org.varlab.flow.Regulator;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.engine.LineIndex;
import org.varlab.internal.lanes.DistFlowKernel;
import org.varlab.internal.model.Caution;
import org.varlab.internal.model.Criteria;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.internal.model.StabilityObjectives;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.RadialLanes;

/** Solves plans that share a tree, one in each lane and at every level, and reads them in turn. */
public final class FeederLanes implements FeederState {
  private final FeederModel feeder;
  private final FeederTree tree;
  private final Network network;
  private final LevelFlow[] byLevel;
  private final double[] share;
  private final int levels;
  private final int heaviest;
  private final int[] followed;
  private final Devices[] plans;
  private final LevelInputs inputs;
  private final Caution caution;
  private final boolean isLong;
  private int lane;

  FeederLanes(
      FeederModel feeder, Function<FeederTree, DistFlowKernel> kernel, int width, Decoder decoder) {
    this.feeder = feeder;
    Encoding encoding = feeder.encoding();
    tree = feeder.reconfigured() ? new FeederTree(feeder.tree().graph) : feeder.tree();
    network = tree.network;
    plans = new Devices[width];
    Arrays.setAll(plans, i -> decoder.newDevices());
    Regulator regulator =
        encoding.regulator() != null ? encoding.regulator() : decoder.givenRegulator();
    inputs = new LevelInputs(feeder.scenarios(), plans[0].profile, network);
    caution = feeder.criteria().caution();
    isLong = feeder.isLong();
    byLevel = new LevelFlow[feeder.scenarios().size()];
    boolean sweepsRegulators = regulator != null && feeder.sweeps(regulator);
    if (isLong || sweepsRegulators) {
      double usual = Arrays.stream(inputs.load).average().orElseThrow();
      Horizon horizon =
          regulator != null && sweepsRegulators
              ? new Horizon(
                  swept(feeder, DistFlowKernel.widest(tree), usual, 0).regulating(regulator),
                  new RegulatedLevel(feeder, tree, regulator, inputs, 0),
                  plans[0],
                  byLevel.length)
              : regulator != null
                  ? new Horizon(
                      new RegulatedLevel(feeder, tree, regulator, inputs, 0),
                      new RegulatedLevel(feeder, tree, regulator, inputs, 0),
                      plans[0],
                      byLevel.length)
                  : new Horizon(
                      swept(feeder, DistFlowKernel.widest(tree), usual, 0),
                      swept(feeder, DistFlowKernel.scalar(tree), usual, 0),
                      plans[0],
                      byLevel.length);
      Arrays.setAll(byLevel, horizon::level);
    }
    for (int level = 0; level < byLevel.length && byLevel[level] == null; level++) {
      Scenario scenario = feeder.scenarios().get(level);
      if (regulator != null) {
        byLevel[level] = new RegulatedLevel(feeder, tree, regulator, inputs, level);
      } else if (Scenarios.onlyInjects(scenario) && encoding.onlyInjects()) {
        byLevel[level] = swept(feeder, kernel.apply(tree), inputs.load[level], level);
      } else {
        byLevel[level] = new GeneralLevel(feeder.network(), scenario, level);
      }
    }
    share = Scenarios.shares(feeder.scenarios());
    levels = feeder.levels();
    heaviest = Scenarios.heaviest(feeder.scenarios()) + 1;
    followed = new int[plans[0].open.length];
    Arrays.fill(followed, NONE);
  }

  private SweptLevel swept(FeederModel feeder, DistFlowKernel kernel, double load, int level) {
    return new SweptLevel(
        feeder.reconfigured()
            ? new RadialLanes(kernel, load)
            : RadialLanes.onFixedTree(kernel, load),
        tree,
        inputs,
        level);
  }

  /** Criteria that also offer the supply and the measures of voltage stability. */
  public static Criteria<FeederLanes> offeringStability(Criteria<FeederLanes> criteria) {
    return StabilityObjectives.offered(
        criteria,
        state -> state.risked(level -> state.byLevel[level].supplyMw(state.lane)),
        state -> state.risked(level -> state.worst(LineIndex.FVSI, level)),
        state -> -state.risked(level -> -state.worst(LineIndex.VSI, level)),
        (state, margin) -> -state.risked(level -> -margin.applyAsDouble(state.applied(level))));
  }

  private double worst(LineIndex index, int level) {
    if (byLevel[level].solved() instanceof SweptLevel swept) {
      return swept.lanes.worst(index, lane);
    }
    FlowResult flow = PowerFlow.of(applied(level)).solve();
    return index == LineIndex.VSI ? flow.vsi() : flow.fvsi();
  }

  /** The feeder under the plan at a level, counted from 0, with the taps that it has there. */
  private Network applied(int level) {
    List<Setting> settings = devices().settings(network);
    List<Setting> taps = regulators(level + 1);
    settings.addAll(taps);
    return new Settings(settings)
        .apply(
            taps.isEmpty() ? feeder.network() : started(feeder.network(), level + 1),
            feeder.scenarios().get(level),
            level + 1);
  }

  /** Newton's method does not cross a tap from a flat start, so the buses start as solved. */
  Network started(Network flat, int level) {
    return flat.withBuses(
        bus ->
            Double.isNaN(vm(bus.id(), level))
                ? bus
                : bus.withStart(vm(bus.id(), level), bus.vaDeg()));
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
    for (LevelFlow flow : byLevel) {
      flow.solve(plans, lanes, changed);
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

  /** The plan, with its regulators' taps at the heaviest level. */
  Settings settings() {
    List<Setting> settings = devices().settings(network);
    settings.addAll(regulators(heaviest));
    return new Settings(settings);
  }

  /** The regulators, with their taps at one level. */
  public List<Setting> regulators(int level) {
    return flowAt(level).solved() instanceof RegulatedLevel regulated
        ? regulated.regulators().toList()
        : List.of();
  }

  /** The loss under the problem's risk measure, in MW. */
  public double riskedLossMw() {
    return caution.risk().level() == 0 ? lossMw() : risked(level -> byLevel[level].lossMw(lane));
  }

  /** The deviation likewise. */
  double riskedDeviation() {
    return caution.risk().level() == 0
        ? deviation()
        : risked(level -> byLevel[level].deviation(lane));
  }

  /** The price of a kWh times the MW drawn from the sources, likewise. Export earns nothing. */
  double riskedPurchase(double defaultPrice) {
    return risked(
        level ->
            (Double.isNaN(inputs.price[level]) ? defaultPrice : inputs.price[level])
                * Math.max(0, byLevel[level].supplyMw(lane)));
  }

  private double risked(IntToDoubleFunction ofLevel) {
    return caution.risk().of(each(ofLevel), share);
  }

  private double[] each(IntToDoubleFunction ofLevel) {
    double[] values = new double[byLevel.length];
    Arrays.setAll(values, ofLevel);
    return values;
  }

  private double[] violations() {
    return each(level -> byLevel[level].voltageExcess(lane) + byLevel[level].ratingExcess(lane));
  }

  /** By how much the plan passes the feeder's limits at all levels, in p.u.; NaN if it diverged. */
  double violation() {
    if (caution.reliability() < 1) {
      return caution.violation(violations(), share);
    }
    double sum = 0;
    for (LevelFlow flow : byLevel) {
      sum += flow.voltageExcess(lane);
      sum += flow.ratingExcess(lane);
    }
    return sum + devices().repeats;
  }

  /** The limits that it breaks; where levels are several, named as {@code V18@2}. */
  List<BrokenLimit> broken() {
    List<BrokenLimit> broken = new ArrayList<>();
    boolean[] excused = caution.excused(violations(), share);
    for (int level = 0; level < byLevel.length; level++) {
      String suffix = byLevel.length == 1 ? "" : "@" + (level + 1);
      for (BrokenLimit limit :
          excused[level] ? List.<BrokenLimit>of() : byLevel[level].broken(lane)) {
        broken.add(
            new BrokenLimit(limit.name() + suffix, limit.value(), limit.bound(), limit.unit()));
      }
    }
    if (devices().repeats > 0) {
      broken.add(new BrokenLimit("repeated lines", devices().repeats, 0, ""));
    }
    return broken;
  }

  /**
   * How far past each limit the plan lies, in p.u.; negative within it. Ordered by the tree. Of
   * very many levels, each limit has only its worst.
   */
  double[] margins() {
    double[] margins = new double[3 * (tree.size - tree.sources) * (isLong ? 1 : byLevel.length)];
    Arrays.fill(margins, Double.NEGATIVE_INFINITY);
    boolean[] excused = caution.excused(violations(), share);
    int count = 0;
    for (int level = 0; level < byLevel.length; level++) {
      LevelFlow flow = byLevel[level];
      double relief = excused[level] ? 1 : 0;
      count = isLong ? 0 : count;
      for (int node = tree.sources; node < tree.size; node++) {
        Bus bus = flow.network(lane).buses().get(tree.busOfNode[node]);
        double vm = flow.vm(lane, tree.busOfNode[node]);
        raise(margins, count++, bus.vmMin() - vm - relief);
        raise(margins, count++, vm - bus.vmMax() - relief);
        if (flow.network(lane).branches().get(tree.branchOfNode[node]).ratingMva() > 0) {
          raise(margins, count++, flow.overload(lane, tree.branchOfNode[node]) - relief);
        }
      }
    }
    return Arrays.copyOf(margins, count);
  }

  private static void raise(double[] margins, int at, double margin) {
    margins[at] = Math.max(margins[at], margin);
  }

  /** The solver of the first level, whose first lane holds a plan that was solved alone. */
  RadialLanes firstLevel() {
    return ((SweptLevel) byLevel[0]).lanes;
  }

  /** With regulators, the root of the sum of (V - 1)² over the buses, as a mean over the levels. */
  public double rootSquareDeviation() {
    double mean = 0;
    for (int level = 0; level < byLevel.length; level++) {
      mean += share[level] * ((RegulatedLevel) byLevel[level].solved()).rootSquareDeviation();
    }
    return mean;
  }

  /** With regulators, a figure of each level's whole flow: its mean, or else its largest value. */
  public double ofRegulatedFlows(ToDoubleFunction<RadialResult> figure, boolean mean) {
    double result = mean ? 0 : Double.NEGATIVE_INFINITY;
    for (int level = 0; level < byLevel.length; level++) {
      double value = figure.applyAsDouble(((RegulatedLevel) byLevel[level].solved()).result());
      result = mean ? result + share[level] * value : Math.max(result, value);
    }
    return result;
  }

  @Override
  public int levels() {
    return levels;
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
    return flowAt(level).vm(lane, network.indexOf(busId));
  }

  @Override
  public double lowestVm() {
    return extremeVm(Math::min, byLevel);
  }

  @Override
  public double highestVm() {
    return extremeVm(Math::max, byLevel);
  }

  @Override
  public double lineMva(int line, int level) {
    // The tree refuses a line that the feeder lacks.
    tree.farNodeIfClosed(line);
    return flowAt(level).lineMva(lane, line - 1);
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
  public Map<Integer, Double> devices(String name) {
    Map<Integer, Double> bySite = new TreeMap<>();
    for (int k = 0; k < devices().own; k++) {
      if (devices().ownSite[k].device().name().equals(name)) {
        bySite.put(devices().ownSite[k].site(), devices().ownSize[k]);
      }
    }
    return bySite;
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

  /** Under a stress, one flow stands for every level that the user's functions may ask about. */
  private LevelFlow flowAt(int level) {
    return byLevel[Math.min(checkedLevel(level, levels), byLevel.length) - 1];
  }

  /** A level's number, if there is such a level. */
  public static int checkedLevel(int level, int levels) {
    if (level < 1 || level > levels) {
      throw new BadInputException(
          "There is no load level %s; they are numbered from 1 to %s.".formatted(level, levels));
    }
    return level;
  }

  /** The lowest voltage at one level, in p.u. */
  public double lowestVm(int level) {
    return extremeVm(Math::min, flowAt(level));
  }

  /** The highest voltage at one level, in p.u. */
  public double highestVm(int level) {
    return extremeVm(Math::max, flowAt(level));
  }

  private double extremeVm(DoubleBinaryOperator choice, LevelFlow... flows) {
    double extreme = flows[0].vm(lane, tree.busOfNode[0]);
    for (LevelFlow flow : flows) {
      for (int node = 0; node < tree.size; node++) {
        double vm = flow.vm(lane, tree.busOfNode[node]);
        extreme = Double.isNaN(vm) ? extreme : choice.applyAsDouble(extreme, vm);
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
