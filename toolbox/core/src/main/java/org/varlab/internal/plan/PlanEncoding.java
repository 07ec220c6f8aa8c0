package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.Loops;
import org.varlab.problem.Catalogue;
import org.varlab.search.Variable;

/**
 * The variables of a feeder plan, of which every point is a radial plan. Immutable.
 *
 * <p>A generator has a site, a size and, if that is free, its Mvar per MW. A bank has a site, a
 * type and, if switched, the type that it gives at each level. Types ascend in size from 1, and 0
 * is none. A device whose site is taken moves on to the next free one. Each loop has the place on
 * it of the line to open.
 */
public final class PlanEncoding {
  /** Where the variables of one device lie: its site, its size, and then any others. */
  record Slot(int site, int length, boolean isGenerator) {
    int size() {
      return site + 1;
    }

    /** A generator's Mvar per MW, or a bank's output at a level. */
    int extra(int index) {
      return site + 2 + index;
    }

    int extras() {
      return length - 2;
    }
  }

  final PlanOptions options;
  final Loops loops;
  final int[] busOfSite;
  final List<Slot> generators = new ArrayList<>();
  final List<Slot> banks = new ArrayList<>();
  final int firstLoop;

  /** How many loops have a variable: all or none. */
  final int loopCount;

  // By type.
  final double[] mvar;
  final double[] price;

  private final List<Variable> variables = new ArrayList<>();
  private final int levels;

  PlanEncoding(PlanOptions options, FeederTree tree) {
    this.options = options;
    loops = new Loops(tree);
    busOfSite = sites(tree.network);
    levels = options.levels().size();
    List<Catalogue.Bank> types =
        options.catalogue.banks().stream()
            .sorted(
                Comparator.comparingDouble(Catalogue.Bank::mvar)
                    .thenComparingDouble(Catalogue.Bank::cost))
            .toList();
    mvar = new double[types.size() + 1];
    price = new double[mvar.length];
    for (int type = 1; type < mvar.length; type++) {
      mvar[type] = types.get(type - 1).mvar();
      price[type] = types.get(type - 1).cost();
    }
    IntStream.rangeClosed(1, options.generators).forEach(n -> addGenerator("generator" + n));
    IntStream.rangeClosed(1, options.banks).forEach(n -> addBank("bank" + n));
    firstLoop = variables.size();
    loopCount = options.reconfigured ? loops.count() : 0;
    for (int loop = 0; loop < loopCount; loop++) {
      variables.add(Variable.integer("loop" + (loop + 1), 1, loops.length(loop)));
    }
  }

  /** The positions of the buses that may take a device: those whose voltage nothing holds. */
  public static int[] sites(Network feeder) {
    return IntStream.range(0, feeder.buses().size())
        .filter(at -> feeder.roleOf(feeder.buses().get(at).id()) == Bus.Type.PQ)
        .toArray();
  }

  public List<Variable> variables() {
    return List.copyOf(variables);
  }

  /** The feeder as it is: no device has a size, and each stands on a site of its own. */
  public double[] basePoint() {
    double[] point = new double[variables.size()];
    for (List<Slot> slots : List.of(generators, banks)) {
      for (int k = 0; k < slots.size(); k++) {
        point[slots.get(k).site()] = k + 1;
      }
    }
    if (loopCount > 0) {
      open(point, loops.ties());
    }
    return point;
  }

  int types() {
    return mvar.length - 1;
  }

  /** Makes a point open these branches, which must leave a radial feeder. */
  void open(double[] point, int[] branches) {
    int[] places = loops.places(branches);
    for (int loop = 0; loop < loopCount; loop++) {
      point[firstLoop + loop] = places[loop] + 1;
    }
  }

  /** Gives a bank a type, and if it is switched, outputs that follow the load. */
  void buy(double[] point, Slot bank, int type) {
    point[bank.size()] = type;
    List<Scenario> loads = options.levels();
    double heaviest = loads.get(LoadedFeeder.heaviest(loads)).loadFactor();
    for (int level = 0; level < bank.extras(); level++) {
      double share = heaviest == 0 ? 1 : loads.get(level).loadFactor() / heaviest;
      point[bank.extra(level)] = Math.rint(type * share);
    }
  }

  /** Gives a switched bank the cheapest type that covers its outputs. */
  void buyForOutputs(double[] point, Slot bank) {
    int needed = 0;
    for (int level = 0; level < bank.extras(); level++) {
      needed = Math.max(needed, (int) point[bank.extra(level)]);
    }
    int cheapest = needed;
    for (int type = needed; type < price.length; type++) {
      cheapest = price[type] < price[cheapest] ? type : cheapest;
    }
    point[bank.size()] = cheapest;
  }

  Decoder newDecoder() {
    return new PointReader();
  }

  private void addGenerator(String name) {
    int first = variables.size();
    variables.add(Variable.integer(name + "-site", 1, busOfSite.length));
    variables.add(Variable.real(name + "-mw", 0, options.largestMw));
    if (options.leastMvarPerMw < options.mostMvarPerMw) {
      variables.add(
          Variable.real(name + "-mvar-per-mw", options.leastMvarPerMw, options.mostMvarPerMw));
    }
    generators.add(new Slot(first, variables.size() - first, true));
  }

  private void addBank(String name) {
    int first = variables.size();
    variables.add(Variable.integer(name + "-site", 1, busOfSite.length));
    variables.add(Variable.integer(name + "-type", 0, types()));
    for (int level = 1; options.switched && level <= levels; level++) {
      variables.add(Variable.integer(name + "-level" + level, 0, types()));
    }
    banks.add(new Slot(first, variables.size() - first, false));
  }

  /** Reads any point as the plan nearest to it. */
  private final class PointReader implements Decoder {
    private final Loops.Opener opener = loops.new Opener();
    private final int[] places = new int[loopCount];
    private final int[] open = new int[loopCount];
    private final boolean[] taken = new boolean[options.given.buses().size()];

    PointReader() {
      Arrays.fill(places, FeederTree.NONE);
    }

    @Override
    public Devices newDevices() {
      return new Devices(generators.size(), banks.size(), levels, loopCount);
    }

    @Override
    public boolean shareTree(double[] one, double[] other) {
      return one.length == other.length
          && one.length >= firstLoop
          && Arrays.equals(one, firstLoop, one.length, other, firstLoop, other.length);
    }

    @Override
    public void decode(double[] point, Devices into) {
      if (point.length != variables.size()) {
        throw new BadInputException(
            "This plan has %s variables, but %s values were given."
                .formatted(variables.size(), point.length));
      }
      into.clear();
      readGenerators(point, into);
      readBanks(point, into);
      boolean moved = false;
      for (int loop = 0; loop < loopCount; loop++) {
        int place = whole(point[firstLoop + loop], 1, loops.length(loop)) - 1;
        moved |= place != places[loop];
        places[loop] = place;
      }
      if (moved) {
        opener.open(places, open);
      }
      System.arraycopy(open, 0, into.open, 0, loopCount);
    }

    private void readGenerators(double[] point, Devices into) {
      for (int k = 0; k < generators.size(); k++) {
        Slot unit = generators.get(k);
        double mw = Math.min(options.largestMw, point[unit.size()]);
        double ratio =
            unit.extras() == 0
                ? options.mostMvarPerMw
                : variables.get(unit.extra(0)).nearest(point[unit.extra(0)]);
        if (!(mw <= 0)) {
          into.addGenerator(takeBus(point[unit.site()]), mw, mw * ratio);
        }
      }
      release(into.generatorBus, into.generators);
    }

    private void readBanks(double[] point, Devices into) {
      for (int k = 0; k < banks.size(); k++) {
        Slot bank = banks.get(k);
        int type = whole(point[bank.size()], 0, types());
        if (type > 0) {
          into.addBank(takeBus(point[bank.site()]), mvar[type], mvar[type]);
          into.bankCost += price[type];
          for (int level = 0; level < bank.extras(); level++) {
            into.switchLastBank(level, mvar[whole(point[bank.extra(level)], 0, type)]);
          }
        }
      }
      release(into.bankBus, into.banks);
    }

    private int takeBus(double wanted) {
      int site = whole(wanted, 1, busOfSite.length) - 1;
      while (taken[busOfSite[site]]) {
        site = (site + 1) % busOfSite.length;
      }
      taken[busOfSite[site]] = true;
      return busOfSite[site];
    }

    private void release(int[] buses, int count) {
      for (int k = 0; k < count; k++) {
        taken[buses[k]] = false;
      }
    }

    private int whole(double value, int lowest, int highest) {
      return Math.min(highest, Math.max(lowest, (int) Math.rint(value)));
    }
  }
}
