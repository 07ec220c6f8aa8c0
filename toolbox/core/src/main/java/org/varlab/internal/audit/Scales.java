package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.audit.Role.Use;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.internal.sheet.Unit;
import org.varlab.problem.Dispatch;

/** Decides the unit of each line: as printed, or else the one that the network leaves sensible. */
final class Scales {
  /** Figures of one line that are this far apart cannot be in one unit. */
  private static final double MIXED = 40;

  private final Dispatch problem;
  private final Network network;
  private final PrintedTable table;
  private final List<String> notes;
  private final double load;
  private final Map<Line, List<PrintedNumber>> figuresByLine;
  private final Map<Line, Role> scaled = new HashMap<>();

  // Each line is read in the light of all its kind, and a large network has thousands.
  private final IdentityHashMap<Line, Unit> printedUnits = new IdentityHashMap<>();
  private final Map<List<?>, List<double[]>> sizesByKindAndUnit = new HashMap<>();
  private boolean shuntsLookPerUnit;

  Scales(Dispatch problem, PrintedTable table, List<String> notes) {
    this.problem = problem;
    this.table = table;
    this.notes = notes;
    network = problem.network();
    figuresByLine = table.figuresByLine();
    load = network.buses().stream().mapToDouble(Bus::loadMw).map(Math::abs).sum();
  }

  /** Whether shunts with no unit were read as Mvar though they look like p.u. */
  boolean shuntsLookPerUnit() {
    return shuntsLookPerUnit;
  }

  /** A sentence on lines that hold both MW and p.u., if there are such. */
  Optional<String> mixture() {
    List<Line> outputs = lines(Kind.GENERATION);
    List<Line> mixed = new ArrayList<>(outputs.stream().filter(this::isMixed).toList());
    // One unit may well be nearly off in one solution; most of them at once cannot be.
    if (2 * mixed.size() <= outputs.size() || outputs.size() < 2) {
      mixed.clear();
    }
    table.lines().stream()
        .filter(
            line ->
                line.label().key().equals(Label.LOSS)
                    && isMixed(line)
                    && !table.isOfPlans()
                    && !mixed.isEmpty())
        .forEach(mixed::add);
    return mixed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "MW and p.u. are mixed within a row: %s figures about %s times apart."
                .formatted(
                    Listing.subject(mixed.stream().map(Line::quoted).toList(), "holds", "hold"),
                    Digits.of(network.baseMva())));
  }

  private boolean isMixed(Line line) {
    double[] sizes = sizes(line).filter(size -> size > 0).sorted().toArray();
    return sizes.length > 1 && sizes[sizes.length - 1] > MIXED * sizes[0];
  }

  /** A role with its unit, or one that says why its unit cannot be read. */
  Role scaled(Role role) {
    Line line = role.line();
    Unit unit = printedUnit(line);
    Role read =
        switch (line.kind()) {
          case VOLTAGE -> voltage(role, unit);
          case TAP -> tap(role, unit);
          case SHUNT -> power(role, unit, Unit.MVAR);
          case GENERATION -> power(role, unit, Unit.MW);
          case CLAIM -> claim(role, unit);
          default -> role;
        };
    scaled.put(line, read);
    return read;
  }

  /**
   * Papers drop trailing zeros, so a voltage or a tap has the most decimals that any of them has.
   */
  PrintedNumber withZeros(Line line, PrintedNumber figure) {
    Unit unit = scaled.getOrDefault(line, Role.of(line, Use.CONTROL, "")).unit();
    double finest =
        scaled.values().stream()
            .filter(role -> isRatio(role.line()) && role.unit() == unit && isRatio(line))
            .flatMap(role -> figures(role.line()))
            .mapToDouble(PrintedNumber::half)
            .reduce(figure.half(), Math::min);
    return new PrintedNumber(figure.value(), finest, figure.unit());
  }

  private static boolean isRatio(Line line) {
    return line.kind() == Kind.VOLTAGE || line.kind() == Kind.TAP;
  }

  /** Whether a control is beyond anything that the network could have, in the unit that is read. */
  boolean isMisprint(Line line, PrintedNumber figure) {
    Role role = scaled.get(line);
    if (role == null || role.use() != Use.CONTROL || figure.unit() != Unit.NONE) {
      return false;
    }
    double value = figure.value() * role.factor();
    boolean inRange =
        problem.variables().stream()
            .anyMatch(
                range ->
                    range.name().equals(role.name())
                        && value >= range.lower()
                        && value <= range.upper());
    return !inRange
        && (isRatio(line) ? !(value > 0.5 && value < 2) : Math.abs(value) > most(line.kind()));
  }

  /** More MW or Mvar than controls of this kind can have together. */
  private double most(Kind kind) {
    return (kind == Kind.GENERATION ? 3 : 1) * load;
  }

  /**
   * Whether most solutions pass a test of their figures, so that one odd solution decides nothing.
   */
  private static boolean inMostSolutions(List<double[]> sizes, Predicate<double[]> test) {
    return 2 * sizes.stream().filter(test).count() > sizes.size();
  }

  /** For each solution that has any in these lines, the sizes of its figures, ascending. */
  private List<double[]> sizesBySolution(Predicate<Line> counts) {
    List<double[]> all = new ArrayList<>();
    for (PrintedTable.Solution solution : table.solutions()) {
      double[] sizes =
          solution.cells().stream()
              .filter(cell -> counts.test(cell.line()))
              .flatMap(cell -> cell.figures().stream())
              .mapToDouble(figure -> Math.abs(figure.value()))
              .filter(size -> size > 0)
              .sorted()
              .toArray();
      int last = sizes.length - 1;
      // One figure far above all the others is a misprint, and tells nothing of the unit.
      boolean stray = last >= 2 && sizes[last] > 10 * sizes[last - 1];
      if (last >= 0) {
        all.add(stray ? Arrays.copyOf(sizes, last) : sizes);
      }
    }
    return all;
  }

  /** The unit of a plan's sizes, which is kilo where mega would dwarf the load. */
  Unit ofSizes(Line line) {
    Unit printed = printedUnit(line);
    boolean bank = line.label().device() == Label.Device.BANK || line.kind() == Kind.SHUNT;
    Unit heading = line.headingUnit();
    if (printed != Unit.NONE) {
      return printed;
    }
    if ((heading.isReactive() && line.label().device() != Label.Device.GENERATOR)
        || (heading.isActive() && !bank)) {
      return heading;
    }
    if (!bank && line.label().device() == Label.Device.UNSAID && line.kind() != Kind.GENERATION) {
      return Unit.NONE;
    }
    double buses = network.buses().stream().mapToInt(Bus::id).max().orElse(0);
    boolean atBus = line.kind().isSizes() && !line.label().key().isEmpty();
    boolean sizesAlone = hasSites() || atBus;
    int balance =
        (atBus
                ? lines(line.kind()).stream()
                    .filter(other -> printedUnit(other) == Unit.NONE)
                    .flatMap(this::figures)
                : figures(line))
            .filter(
                figure ->
                    figure.value() > 0
                        && (!figure.isWhole() || figure.value() > buses || sizesAlone))
            .mapToInt(figure -> figure.value() > 3 * load ? 1 : -1)
            .sum();
    boolean kilo = balance > 0;
    Unit unit = bank ? (kilo ? Unit.KVAR : Unit.MVAR) : (kilo ? Unit.KW : Unit.MW);
    notes.add(
        (atBus ? "Sizes with no unit are" : line.quoted() + " has no unit, and is")
            + " read as "
            + unit
            + ".");
    return unit;
  }

  private boolean hasSites() {
    return !lines(Kind.SITES).isEmpty();
  }

  private Role voltage(Role role, Unit unit) {
    if (unit == Unit.KV) {
      double baseKv = network.bus(Integer.parseInt(role.name().substring(1))).baseKv();
      return baseKv > 0 ? role.in(unit, 1 / baseKv) : unread(role, unit);
    }
    return ratio(role, unit);
  }

  private Role tap(Role role, Unit unit) {
    boolean ratios =
        unit == Unit.PERCENT
            ? sizes(role.line()).allMatch(size -> size > 50)
            : 2
                    * lines(Kind.TAP).stream()
                        .flatMap(this::figures)
                        .filter(figure -> figure.value() > 0.5 && figure.value() < 2)
                        .count()
                >= lines(Kind.TAP).stream().flatMap(this::figures).count();
    return ratios
        ? ratio(role, unit)
        : Role.of(
            role.line(),
            Use.UNPLACED,
            "its figures are no turns ratios, and the size of a tap's step is not known");
  }

  private static Role ratio(Role role, Unit unit) {
    if (unit == Unit.NONE || unit == Unit.PER_UNIT) {
      return role.in(Unit.PER_UNIT, 1);
    }
    return unit == Unit.PERCENT ? role.in(unit, 0.01) : unread(role, unit);
  }

  private Role power(Role role, Unit printed, Unit usual) {
    Line line = role.line();
    Unit unit = printed == Unit.NONE ? inherited(line, usual) : printed;
    List<double[]> kin =
        sizesByKindAndUnit.computeIfAbsent(
            List.of(line.kind(), printed),
            key ->
                sizesBySolution(
                    other -> other.kind() == line.kind() && printedUnit(other) == printed));
    String what = usual == Unit.MW ? "generation" : "shunts";
    if (unit == Unit.PER_UNIT
        && inMostSolutions(
            kin, sizes -> Arrays.stream(sizes).sum() * network.baseMva() > most(line.kind()))) {
      notes.add(
          "In p.u. the %s would exceed the whole load, so the figures are read as %s."
              .formatted(what, usual));
      unit = usual;
    } else if (unit == Unit.NONE && usual == Unit.MW && addsUpInPerUnit()) {
      notes.add("The generation has no unit. It meets the load only in p.u., and is read so.");
      unit = Unit.PER_UNIT;
    } else if (unit == Unit.NONE
        && usual == Unit.MVAR
        && inMostSolutions(kin, sizes -> sizes[sizes.length - 1] < Math.min(1, 0.003 * load))) {
      shuntsLookPerUnit = true;
      notes.add(
          "Warning: the shunts have no unit and look like p.u., but are read as Mvar. If they are in p.u., write \"(p.u.)\" after their names.");
    } else if (unit == Unit.NONE
        && inMostSolutions(kin, sizes -> sizes[sizes.length - 1] > 10 * load)) {
      unit = usual == Unit.MW ? Unit.KW : Unit.KVAR;
      notes.add(
          "In %s the %s would dwarf the load, so the figures are read as %s."
              .formatted(usual, what, unit));
    }
    unit = unit.or(usual);
    if (unit == Unit.PER_UNIT) {
      return role.in(unit, network.baseMva());
    }
    boolean fits = usual == Unit.MW ? unit.isActive() : unit.isReactive() || unit.isApparent();
    return fits ? role.in(unit, unit.factor()) : unread(role, unit);
  }

  /** Papers print a unit once: beside the first row of its kind, or in a heading. */
  private Unit inherited(Line line, Unit usual) {
    List<Line> kin = lines(line.kind());
    Unit heading = line.headingUnit();
    boolean fits =
        heading == Unit.PER_UNIT || (usual == Unit.MW ? heading.isActive() : heading.isReactive());
    return kin.subList(0, kin.indexOf(line)).stream()
        .map(this::printedUnit)
        .filter(unit -> unit != Unit.NONE)
        .reduce((earlier, later) -> later)
        .orElse(fits ? heading : Unit.NONE);
  }

  private boolean addsUpInPerUnit() {
    List<Line> outputs = lines(Kind.GENERATION);
    double sum = outputs.stream().mapToDouble(line -> sizes(line).max().orElse(0)).sum();
    double share = sum * network.baseMva() / load;
    return network.baseMva() >= 50
        && outputs.size() >= network.generators().size() - 1
        && share > 0.1
        && share < 3;
  }

  private Role claim(Role role, Unit unit) {
    String name = role.line().label().key();
    if (name.equals(Label.LOSS)
        && !role.line().text().matches("(?is).*loss.*")
        && inMostSolutions(
            sizesBySolution(role.line()::equals),
            sizes -> Math.abs(sizes[0] * (unit == Unit.KW ? 1e-3 : 1) / load - 1) < 0.005)) {
      return Role.of(role.line(), Use.SHOWN, "its figures are the network's load");
    }
    if (name.equals(Label.LOSS) || name.equals(Label.SLACK)) {
      Unit read =
          unit == Unit.NONE
              ? nearest(role.line(), name.equals(Label.LOSS) ? usualLoss() : load / 2)
              : unit;
      return read == Unit.PER_UNIT
          ? role.in(read, network.baseMva())
          : read.isActive() ? role.in(read, read.factor()) : unread(role, read);
    }
    boolean fits =
        unit == Unit.NONE
            || switch (name) {
              case Label.COST -> unit == Unit.MONEY_AN_HOUR;
              case Label.EMISSION -> unit == Unit.TONNES_AN_HOUR || unit == Unit.KILOGRAMS_AN_HOUR;
              default -> unit == Unit.PER_UNIT;
            };
    if (name.equals(Label.LOWEST_VOLTAGE)
        && inMostSolutions(sizesBySolution(role.line()::equals), sizes -> sizes[0] > 1.5)) {
      return Role.of(role.line(), Use.SHOWN, "its figures are no voltages in p.u.");
    }
    return fits
        ? role.in(unit, Double.isNaN(unit.factor()) ? 1 : unit.factor())
        : unread(role, unit);
  }

  private double usualLoss() {
    double own = problem.flow(problem.basePoint()).lossMw();
    return own > 0 ? own : 0.02 * load;
  }

  /** The units lie a hundred times apart or more, so only one can be meant. */
  private Unit nearest(Line line, double usualMw) {
    double[] sizes = sizes(line).sorted().toArray();
    double typical =
        sizes.length == 0 || sizes[sizes.length / 2] == 0 ? usualMw : sizes[sizes.length / 2];
    Unit unit = nearest(typical, usualMw, line.headingUnit() == Unit.PER_UNIT);
    notes.add(
        line.quoted()
            + " has no unit, and is read as "
            + unit
            + (unit == Unit.PER_UNIT ? "" : "."));
    return unit;
  }

  /** The unit in which a figure comes nearest to so many MW. */
  Unit nearest(double figure, double mw, boolean perUnitPrinted) {
    boolean perUnit = perUnitPrinted || (!table.isOfPlans() && network.baseMva() >= 50);
    return Stream.of(Unit.MW, Unit.KW, Unit.PER_UNIT)
        .filter(each -> each != Unit.PER_UNIT || perUnit)
        .min(
            Comparator.comparingDouble(
                each ->
                    Math.abs(
                        Math.log(
                            figure
                                * (each == Unit.PER_UNIT ? network.baseMva() : each.factor())
                                / mw))))
        .orElseThrow();
  }

  private static Role unread(Role role, Unit unit) {
    return Role.of(
        role.line(),
        role.use() == Use.CONTROL ? Use.UNPLACED : Use.SHOWN,
        "it cannot be read in " + unit);
  }

  private Unit printedUnit(Line line) {
    return printedUnits.computeIfAbsent(line, this::firstUnitIn);
  }

  private Unit firstUnitIn(Line line) {
    return line.label()
        .unit()
        .or(
            figures(line)
                .map(PrintedNumber::unit)
                .filter(unit -> unit != Unit.NONE)
                .findFirst()
                .orElse(Unit.NONE));
  }

  private List<Line> lines(Kind kind) {
    return table.lines().stream().filter(line -> line.kind() == kind).toList();
  }

  private Stream<PrintedNumber> figures(Line line) {
    return figuresByLine.getOrDefault(line, List.of()).stream();
  }

  private DoubleStream sizes(Line line) {
    return figures(line).mapToDouble(figure -> Math.abs(figure.value()));
  }
}
