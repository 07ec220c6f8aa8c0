package org.varlab.internal.audit;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.flow.Effect;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.printed.Label.Device;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable.Cell;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Unit;
import org.varlab.problem.Dispatch;

/** The generators and banks that one solution prints, as injections of constant power. */
final class PrintedPlan {
  static final String ACTIVE = "P";
  static final String REACTIVE = "Qg";
  static final String BANK = "Qc";

  private static final Pattern FACTOR_IN_NAME =
      Pattern.compile(
          "(?i)(?:p\\.?f\\.?|power factor)\\W*(0?\\.\\d+)|(0?\\.\\d+)\\W*(?:p\\.?f|lag|lead|power factor)");

  /** As VarLab's tables print a generator, "8: 1.11 (0.54 Mvar)", or a switched bank. */
  private static final Pattern DETAILED =
      Pattern.compile(
          "\\G(\\d{1,9}): (\\d+(?:\\.\\d+)?)(?: \\((?:(-?\\d+(?:\\.\\d+)?) Mvar|(\\d+(?:\\.\\d+)?(?:/\\d+(?:\\.\\d+)?)*))\\))?(?:, |$)");

  /** The sizes of one kind of device in MW, Mvar or MVA, and their buses so far. */
  private static final class Devices {
    final List<PrintedNumber> sizes = new ArrayList<>();
    final List<PrintedNumber> sites = new ArrayList<>();
  }

  private final Reading reading;
  private final Network network;
  private final String solution;
  private final Devices generators = new Devices();
  private final Devices reactive = new Devices();
  private final Devices banks = new Devices();
  private boolean apparent;

  /** By names such as P14, Qg14 and Qc30. */
  final Map<String, PrintedNumber> injections = new LinkedHashMap<>();

  /** Sentences on what cannot be read, and on what is not printed. */
  final List<String> doubts = new ArrayList<>();

  final List<String> gaps = new ArrayList<>();

  PrintedPlan(Reading reading, String solution, List<Cell> cells) {
    this.reading = reading;
    this.solution = solution;
    network = reading.problem().network();
    List<Cell> sites = cells.stream().filter(cell -> cell.line().kind() == Kind.SITES).toList();
    List<Cell> sizes = cells.stream().filter(PrintedPlan::holdsSizes).toList();
    sizes.forEach(cell -> addSizes(cell, sites.isEmpty()));
    for (Cell cell : sites) {
      owner(cell, cells).sites.addAll(cell.figures());
    }
    if (banks.sites.isEmpty() && banks.sizes.size() == generators.sites.size()) {
      reactive.sizes.addAll(banks.sizes); // one row of sites for both powers
      banks.sizes.clear();
    }
    if (reactive.sites.isEmpty() && !reactive.sizes.isEmpty()) {
      reactive.sites.addAll(generators.sites);
    }
    if (generators.sizes.isEmpty() && !reactive.sizes.isEmpty()) {
      generators.sites.clear();
    }
    applyPowerFactors(cells);
    inject(ACTIVE, generators);
    inject(REACTIVE, reactive);
    inject(BANK, banks);
  }

  static boolean holdsSizes(Cell cell) {
    return cell.line().kind().isSizes() || cell.line().kind().isSetting();
  }

  /** The problem with a control for each injection, which may move within its rounding. */
  Dispatch addedTo(Dispatch feeder) {
    Dispatch problem = feeder;
    for (Map.Entry<String, PrintedNumber> injection : injections.entrySet()) {
      String name = injection.getKey();
      Effect effect =
          Effect.sets(
              name.startsWith(ACTIVE)
                  ? Effect.Kind.ACTIVE_INJECTION
                  : Effect.Kind.REACTIVE_INJECTION,
              busOf(name));
      PrintedNumber size = injection.getValue();
      problem =
          problem.withControl(
              name, any -> List.of(effect), size.value() - size.half(), size.value() + size.half());
    }
    return problem;
  }

  static int busOf(String injection) {
    return Integer.parseInt(injection.replaceAll("\\D", ""));
  }

  private void addSizes(Cell cell, boolean withSites) {
    List<PrintedNumber> sizes = cell.figures();
    List<PrintedNumber> sites = List.of();
    if (sizes.isEmpty()) {
      return;
    }
    if (cell.line().kind().isSizes() && !cell.line().label().key().isEmpty()) {
      sites =
          List.of(new PrintedNumber(Integer.parseInt(cell.line().label().key()), 0.5, Unit.NONE));
    } else if (withSites && addDetailed(cell)) {
      return;
    } else if (withSites) {
      List<List<PrintedNumber>> parted = parted(cell);
      sizes = parted.get(0);
      sites = parted.get(1);
    }
    for (int k = 0; k < sizes.size(); k++) {
      Unit unit = sizes.get(k).unit().or(reading.role(cell.line()).unit());
      double factor = unit == Unit.PER_UNIT ? network.baseMva() : unit.factor();
      boolean said =
          unit.isActive()
              || unit.isReactive()
              || unit.isApparent()
              || (unit == Unit.PER_UNIT && cell.line().label().device() != Device.UNSAID);
      if (!said) {
        doubts.add(
            cell.line().quoted()
                + " does not say what it sizes: add its unit, such as (kW) or (kvar).");
        return;
      }
      Devices devices = devicesOf(cell, unit);
      apparent |= unit.isApparent() && devices == generators;
      devices.sizes.add(sizes.get(k).times(factor));
      devices.sites.addAll(sites.subList(Math.min(k, sites.size()), Math.min(k + 1, sites.size())));
    }
  }

  /** Reads a cell that gives reactive power, or outputs by level, in brackets after each size. */
  private boolean addDetailed(Cell cell) {
    List<MatchResult> found = DETAILED.matcher(cell.text()).results().toList();
    Unit unit = reading.role(cell.line()).unit();
    boolean ofBanks = unit.isReactive() && reading.isOnFeeder();
    if (!cell.text().contains("(")
        || found.isEmpty()
        || found.get(found.size() - 1).end() < cell.text().length()
        || !(unit.isActive() || ofBanks)
        || found.stream().anyMatch(device -> device.group(ofBanks ? 3 : 4) != null)) {
      return false;
    }
    for (MatchResult device : found) {
      add(
          ofBanks ? banks : generators,
          device.group(1),
          figure(device.group(2)).times(unit.factor()));
      if (device.group(3) != null) {
        add(reactive, device.group(1), figure(device.group(3)));
      }
      String[] outputs = device.group(4) == null ? new String[0] : device.group(4).split("/", -1);
      for (int level = 0; level < outputs.length; level++) {
        injections.put(
            BANK + device.group(1) + "@" + (level + 1),
            figure(outputs[level]).times(unit.factor()));
      }
    }
    return true;
  }

  private static void add(Devices devices, String bus, PrintedNumber size) {
    devices.sites.add(figure(bus));
    devices.sizes.add(size);
  }

  static PrintedNumber figure(String digits) {
    BigDecimal value = new BigDecimal(digits);
    return new PrintedNumber(value.doubleValue(), value.ulp().doubleValue() / 2, Unit.NONE);
  }

  private Devices devicesOf(Cell cell, Unit unit) {
    Device device = cell.line().label().device();
    if (unit.isActive() || (!unit.isReactive() && device != Device.BANK)) {
      return generators;
    }
    return device == Device.GENERATOR || cell.line().text().matches("(?i)q\\W?dg size at bus.*")
        ? reactive
        : banks;
  }

  /** The sizes and the sites of a cell that has both: in pairs, or as two lists. */
  private List<List<PrintedNumber>> parted(Cell cell) {
    List<PrintedNumber> all = cell.figures();
    int count = all.size() / 2;
    boolean twoLists =
        count > 1
            && cell.plain().replaceAll("[^(\\[/@]", "").length() <= 1
            && cell.plain().matches("([^\\d.]*[\\d.]+){" + count + "}[^\\d.]*[(\\[/@].*");
    List<PrintedNumber> first =
        IntStream.range(0, count).mapToObj(k -> all.get(twoLists ? k : 2 * k)).toList();
    List<PrintedNumber> second =
        IntStream.range(0, count).mapToObj(k -> all.get(twoLists ? count + k : 2 * k + 1)).toList();
    boolean siteFirst =
        areBuses(first) && (!areBuses(second) || cell.line().kind() == Kind.SITES_THEN_SIZES);
    if (all.size() % 2 == 0 && (siteFirst || areBuses(second))) {
      return siteFirst ? List.of(second, first) : List.of(first, second);
    }
    if (cell.plain().matches(".*\\d.*[(/@:].*\\d.*")) {
      doubts.add(
          Faults.quote(cell.text())
              + " is not a list of sizes, each with a bus of "
              + network.name()
              + ".");
      return List.of(List.of(), List.of());
    }
    return List.of(all, List.of());
  }

  private boolean areBuses(List<PrintedNumber> figures) {
    return figures.stream()
        .allMatch(
            figure ->
                figure.isWhole()
                    && network.buses().stream().anyMatch(bus -> bus.id() == figure.value()));
  }

  /** Sites belong to the device that they name, or else to the sizes that stand next to them. */
  private Devices owner(Cell sites, List<Cell> cells) {
    Device device = sites.line().label().device();
    if (device != Device.UNSAID) {
      return device == Device.BANK ? banks : generators;
    }
    List<Cell> rows =
        cells.stream()
            .filter(cell -> cell.line().kind() == Kind.SITES || holdsSizes(cell))
            .toList();
    int step = holdsSizes(rows.get(0)) ? -1 : 1;
    boolean alone = rows.stream().filter(cell -> !holdsSizes(cell)).count() == 1;
    for (int k = rows.indexOf(sites); k >= 0 && k < rows.size() && !alone; k += step) {
      if (holdsSizes(rows.get(k))) {
        return devicesOf(rows.get(k), reading.role(rows.get(k).line()).unit()) == banks
            ? banks
            : generators;
      }
    }
    return generators.sizes.isEmpty() && !banks.sizes.isEmpty() ? banks : generators;
  }

  /** A power factor lags, and so gives reactive power, unless it is said to lead. */
  private void applyPowerFactors(List<Cell> cells) {
    List<Cell> printed =
        cells.stream().filter(cell -> cell.line().kind() == Kind.POWER_FACTOR).toList();
    List<PrintedNumber> factors =
        new ArrayList<>(printed.stream().flatMap(cell -> cell.figures().stream()).toList());
    Matcher named = FACTOR_IN_NAME.matcher(solution);
    if (factors.isEmpty() && named.find()) {
      factors.add(
          new PrintedNumber(
              Double.parseDouble(named.group(named.group(1) == null ? 2 : 1)), 0, Unit.NONE));
    }
    int count = generators.sizes.size();
    if (count == 0 || (!apparent && (factors.isEmpty() || !reactive.sizes.isEmpty()))) {
      return;
    }
    if ((factors.size() != 1 && factors.size() != count)
        || factors.stream().anyMatch(factor -> !(factor.value() > 0 && factor.value() <= 1))) {
      doubts.add("Its generators need one power factor above 0 and up to 1, or one each.");
      return;
    }
    boolean leads =
        solution.matches("(?i).*\\blead.*")
            || printed.stream().anyMatch(cell -> cell.plain().contains("lead"));
    reactive.sizes.clear();
    reactive.sites.clear();
    reactive.sites.addAll(generators.sites);
    for (int k = 0; k < count; k++) {
      PrintedNumber size = generators.sizes.get(k);
      PrintedNumber factor = factors.get(Math.min(k, factors.size() - 1));
      double cos = factor.value();
      // A factor of 1 or 0.9 is a choice, and not a rounded result.
      double lowest = cos - (factor.half() < 0.01 && cos < 1 ? factor.half() : 0);
      double p = apparent ? size.value() * cos : size.value();
      double q = p * Math.tan(Math.acos(cos));
      double pHalf = size.half() + (apparent ? size.value() * (cos - lowest) : 0);
      generators.sizes.set(k, new PrintedNumber(p, pHalf, Unit.NONE));
      reactive.sizes.add(
          new PrintedNumber(
              leads ? -q : q,
              Math.abs((p + size.half()) * Math.tan(Math.acos(lowest)) - q),
              Unit.NONE));
    }
  }

  private void inject(String prefix, Devices devices) {
    int count = devices.sizes.size();
    if (count != devices.sites.size() && doubts.isEmpty()) {
      boolean lacking = count == 0 || devices.sites.isEmpty();
      (lacking ? gaps : doubts)
          .add(
              lacking
                  ? "It prints " + (count == 0 ? "sites and no sizes." : "sizes and no sites.")
                  : "It has %d sizes for %d sites.".formatted(count, devices.sites.size()));
    }
    for (int k = 0; k < count && count == devices.sites.size(); k++) {
      PrintedNumber site = devices.sites.get(k);
      int bus = (int) site.value();
      if (!areBuses(List.of(site)) || network.roleOf(bus) == Bus.Type.ISOLATED) {
        doubts.add(
            network.name()
                + " has no live bus "
                + (site.isWhole() ? "" + bus : "" + site.value())
                + ".");
      } else if (network.roleOf(bus) == Bus.Type.SLACK) {
        reading.note(
            "In %s the device at bus %d is at the source, and is idle."
                .formatted(Faults.quote(solution), bus));
      } else if (prefix.equals(ACTIVE)
          && network.generators().stream().anyMatch(unit -> unit.bus() == bus)) {
        doubts.add("Bus " + bus + " of " + network.name() + " has a generator already.");
      } else {
        injections.merge(
            prefix + bus,
            devices.sizes.get(k),
            (one, other) ->
                new PrintedNumber(
                    one.value() + other.value(), one.half() + other.half(), Unit.NONE));
      }
    }
  }
}
