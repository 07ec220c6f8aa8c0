package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.flow.Device;
import org.varlab.flow.RadialFlow;
import org.varlab.flow.Regulator;
import org.varlab.flow.Scenario;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.DeviceSite;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.model.Setting;
import org.varlab.internal.model.Settings;
import org.varlab.internal.radial.FeederTree;
import org.varlab.internal.radial.Loops;
import org.varlab.search.Variable;

/**
 * The variables of a feeder plan, of which every point is a radial plan. Immutable.
 *
 * <p>A generator has a site, a size and, if that is free, its Mvar per MW. A bank has a site, a
 * type and, if switched, the type that it gives at each level. Types ascend in size from 1, and 0
 * is none. A device whose site is taken moves on to the next free one. Each loop has the place on
 * it of the line to open. A device of the user's own kind has a site and a size. A regulator has a
 * site, which is the bus that it holds, and is there (1) or not (0).
 */
public final class PlanEncoding implements Encoding {
  /**
   * The devices of one kind, no two of which share a site.
   *
   * @param sites how many places they can take
   * @param own those places, for a kind of the user's own; otherwise they are the load buses
   */
  record Kind(String name, int sites, List<DeviceSite> own) {}

  /** Where the variables of one device lie: its site, its size, and then any others. */
  record Slot(int site, int length, Kind kind, boolean isContinuous) {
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
  final List<Slot> regulators = new ArrayList<>();

  /** The generators, and then the user's own devices. */
  final List<Slot> sized = new ArrayList<>();

  final double largestMw;
  final int firstLoop;

  /** How many loops have a variable: all or none. */
  final int loopCount;

  // By type.
  final double[] mvar;
  final double[] price;

  private final List<Variable> variables = new ArrayList<>();
  private final Network network;
  private final int levels;
  private final Map<String, Kind> ownKinds = new LinkedHashMap<>();
  private final boolean onlyInjects;

  PlanEncoding(PlanOptions options, FeederTree tree) {
    this.options = options;
    network = tree.network;
    loops = new Loops(tree);
    busOfSite = sites(tree.network);
    levels = options.levels().size();
    largestMw = options.largestMw();
    BankOffer offer = options.catalogue;
    List<Integer> types =
        IntStream.range(0, offer.mvar().size())
            .boxed()
            .sorted(
                Comparator.comparing((Integer type) -> offer.mvar().get(type))
                    .thenComparing(offer.prices()::get))
            .toList();
    mvar = new double[types.size() + 1];
    price = new double[mvar.length];
    for (int type = 1; type < mvar.length; type++) {
      mvar[type] = offer.mvar().get(types.get(type - 1));
      price[type] = offer.prices().get(types.get(type - 1));
    }
    IntStream.rangeClosed(1, options.generators).forEach(n -> addGenerator("generator" + n));
    IntStream.rangeClosed(1, options.banks).forEach(n -> addBank("bank" + n));
    sized.addAll(generators);
    options.own.forEach(own -> addOwn(own.device(), own.count(), tree.network));
    onlyInjects =
        ownKinds.values().stream()
            .flatMap(kind -> kind.own().stream())
            .allMatch(site -> site.onlyInjects(tree.network));
    for (int n = 1; n <= options.regulators; n++) {
      regulators.add(
          new Slot(variables.size(), 2, new Kind("R", busOfSite.length, List.of()), false));
      variables.add(Variable.integer("regulator" + n + "-site", 1, busOfSite.length));
      variables.add(Variable.integer("regulator" + n + "-installed", 0, 1));
    }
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
    devices().forEach(slot -> point[slot.site()] = sharing(slot).indexOf(slot) + 1);
    if (loopCount > 0) {
      open(point, loops.ties());
    }
    return point;
  }

  /** Every device: the continuous ones, the banks and then the regulators. */
  List<Slot> devices() {
    return Stream.of(sized, banks, regulators).flatMap(List::stream).toList();
  }

  /** The devices of this one's kind, itself among them. */
  List<Slot> sharing(Slot device) {
    return devices().stream()
        .filter(slot -> slot.kind().name().equals(device.kind().name()))
        .toList();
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
    double heaviest = loads.get(Scenarios.heaviest(loads)).loadFactor();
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

  @Override
  public Decoder newDecoder() {
    return new PointReader();
  }

  @Override
  public boolean reconfigures() {
    return options.reconfigured;
  }

  @Override
  public boolean onlyInjects() {
    return onlyInjects;
  }

  @Override
  public @Nullable Regulator regulator() {
    return regulators.isEmpty() ? null : options.regulator;
  }

  /** A generator with no {@code Qg} has the problem's fixed power factor, or else 1. */
  @Override
  public Settings read(Map<String, Double> controls) {
    List<String> kinds = new ArrayList<>(List.of("P", "Qg", "Q", "R", "Open"));
    kinds.addAll(ownKinds.keySet());
    PlanNames names = new PlanNames(controls, kinds, "P14, Qg14, Q30, Q30@2, R4 and Open7");
    List<Setting> all = new ArrayList<>();
    names
        .plants((options.leastMvarPerMw + options.mostMvarPerMw) / 2, options.profile)
        .forEach(all::add);
    names.banks(levels).forEach(all::add);
    ownKinds.forEach(
        (name, kind) ->
            names
                .of(name)
                .forEach(
                    (site, size) ->
                        all.add(
                            new Setting.Sited(
                                kind.own().stream()
                                    .filter(place -> place.site() == site)
                                    .findAny()
                                    .orElseThrow(
                                        () ->
                                            new BadInputException(
                                                "%s cannot stand at site %s."
                                                    .formatted(name, site))),
                                size))));
    names.openLines().forEach(all::add);
    if (!names.of("R").isEmpty()) {
      RadialFlow switched = RadialFlow.of(new Settings(all).switched(network));
      names
          .of("R")
          .forEach(
              (line, tap) ->
                  all.add(
                      new Setting.Regulated(line, switched.farBus(line), tap, options.regulator)));
    }
    return new Settings(all);
  }

  /** Without prices no objective needs the cost, so a bank may then have any size. */
  @Override
  public double bankCost(Settings plan) {
    double sum = 0;
    for (Setting.Bank bank : plan.of(Setting.Bank.class)) {
      if (options.pricesBanks() && options.banks == 0) {
        throw new BadInputException("Pricing a bank needs a catalogue: give it with withBanks.");
      }
      BankOffer offer = options.catalogue;
      boolean known = options.pricesBanks() || offer.find(bank.mvar()).isPresent();
      sum += known ? offer.prices().get(offer.type(bank.mvar())) : Double.NaN;
    }
    return sum;
  }

  private void addOwn(Device device, int count, Network feeder) {
    List<DeviceSite> places = DeviceSite.all(device, feeder);
    if (count > places.size()) {
      throw new BadInputException(
          "%s has %s where %s has an effect, so ask for at most that many, not %s."
              .formatted(feeder.name(), Words.count(places.size(), "site"), device.name(), count));
    }
    Kind kind = new Kind(device.name(), places.size(), places);
    ownKinds.put(device.name(), kind);
    for (int n = 1; n <= count; n++) {
      sized.add(new Slot(variables.size(), 2, kind, true));
      variables.add(Variable.integer(device.name() + "-" + n + "-site", 1, places.size()));
      variables.add(
          Variable.real(device.name() + "-" + n + "-size", device.smallest(), device.largest()));
    }
  }

  private void addGenerator(String name) {
    int first = variables.size();
    variables.add(Variable.integer(name + "-site", 1, busOfSite.length));
    variables.add(Variable.real(name + "-mw", 0, largestMw));
    if (options.leastMvarPerMw < options.mostMvarPerMw) {
      variables.add(
          Variable.real(name + "-mvar-per-mw", options.leastMvarPerMw, options.mostMvarPerMw));
    }
    generators.add(
        new Slot(
            first, variables.size() - first, new Kind("P", busOfSite.length, List.of()), true));
  }

  private void addBank(String name) {
    int first = variables.size();
    variables.add(Variable.integer(name + "-site", 1, busOfSite.length));
    variables.add(Variable.integer(name + "-type", 0, types()));
    for (int level = 1; options.switched && level <= levels; level++) {
      variables.add(Variable.integer(name + "-level" + level, 0, types()));
    }
    banks.add(
        new Slot(
            first, variables.size() - first, new Kind("Q", busOfSite.length, List.of()), false));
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
      Devices devices =
          new Devices(
              generators.size(), banks.size(), sized.size() - generators.size(), levels, loopCount);
      devices.regulatorBus = new int[regulators.size()];
      devices.profile = options.profile;
      return devices;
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
      readOwn(point, into);
      readRegulators(point, into);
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
        double mw = Math.min(largestMw, point[unit.size()]);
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

    private void readRegulators(double[] point, Devices into) {
      for (int k = 0; k < regulators.size(); k++) {
        if (whole(point[regulators.get(k).size()], 0, 1) == 1) {
          into.regulatorBus[into.regulators++] = takeBus(point[regulators.get(k).site()]);
        }
      }
      release(into.regulatorBus, into.regulators);
    }

    private void readOwn(double[] point, Devices into) {
      for (int k = generators.size(); k < sized.size(); k++) {
        Slot slot = sized.get(k);
        double size = variables.get(slot.size()).nearest(point[slot.size()]);
        List<DeviceSite> places = slot.kind().own();
        int site = whole(point[slot.site()], 1, places.size()) - 1;
        while (Arrays.asList(into.ownSite).subList(0, into.own).contains(places.get(site))) {
          site = (site + 1) % places.size();
        }
        if (size != 0) {
          into.addOwn(places.get(site), size);
        }
      }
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
