package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.units.ReaderCalls;
import org.varlab.internal.units.VoltageDrop;

/**
 * Settles the units that headings leave out. A choice is sensible if the voltage then falls as it
 * does in real networks: kW for MW makes a thousand times the difference. Of two, neither is taken.
 */
final class UnitChoice {
  /** The {@link VoltageDrop} of a sensible choice. */
  private static final double LEAST = 0.002;

  private static final double MOST = 0.45;

  /** From here up to 1 a choice is unlikely, but still a rival to another. */
  private static final double LEAST_OF_A_RIVAL = 0.0002;

  private static final double MOST_KILOAMPERES = 20;
  private static final List<Field> IMPEDANCES = List.of(Field.R, Field.X);
  private static final List<Field> LOADS = List.of(Field.P, Field.S, Field.P_INJECTED, Field.Q);
  private static final Pattern AMOUNTS =
      Pattern.compile("\\d ?[km](w|var?)|base[ _(]*[km]va|[km]va[ _]?base|\\d ?(ohms?|ω)");

  private record Trial(FileUnits units, double drop, double loadMw) {}

  private final List<Table> tables;
  private final Topology topology;
  private final Bases bases;
  private final String name;
  private final ReadingNotes notes;

  UnitChoice(List<Table> tables, Topology topology, Bases bases, String name, ReadingNotes notes) {
    this.tables = tables;
    this.topology = topology;
    this.bases = bases;
    this.name = name;
    this.notes = notes;
  }

  Network assemble(FileUnits units, String networkName, ReadingNotes into) {
    boolean relative =
        units.impedance().kind == Unit.Kind.RELATIVE
            || units.power() == Unit.PER_UNIT
            || Stream.of(Field.values())
                .filter(
                    field ->
                        field.isPower()
                            || field.kind == Unit.Kind.IMPEDANCE
                            || field.kind == Unit.Kind.ADMITTANCE)
                .anyMatch(
                    field ->
                        Entry.of(tables.stream().filter(table -> table.has(field)).toList())
                            .stream()
                            .anyMatch(
                                entry ->
                                    (entry.isSet(field) || bases.hasMva())
                                        && entry.table().unit(entry.row(), field).kind
                                            == Unit.Kind.RELATIVE));
    String place = tables.get(0).block.place();
    if (!hasKv()
        && (units.impedance().kind == Unit.Kind.IMPEDANCE
            || unitsOf(IMPEDANCES).stream().anyMatch(unit -> unit.kind == Unit.Kind.IMPEDANCE))) {
      throw new BadInputException(
          place
              + ": impedances in ohms need the base voltage. Give Cases.reader().baseKv(KV), or a title row such as \"Base: 11 kV\".");
    }
    if (relative && !bases.hasMva()) {
      throw new BadInputException(
          place
              + ": values in p.u. or % need the base power. Give Cases.reader().baseMva(MVA), or a title row such as \"Base: 100 MVA\".");
    }
    return new Assembly(topology, units, bases, bases.mva(relative), into)
        .network(networkName, tables);
  }

  /** {@code scriptHasBaseImpedance} is a sign of ohms, since nothing else needs one. */
  FileUnits choose(FileUnits given, boolean scriptHasBaseImpedance) {
    Unit impedance = stated(IMPEDANCES, given.impedance(), given);
    Unit power = stated(LOADS, given.power(), given);
    if (given.equals(FileUnits.NONE)) {
      tellOfBareColumns(impedance, power);
    }
    double mva = bases.mva(true);
    if (isScaledBy(Field.X, mva / (bases.kv * bases.kv))) {
      impedance = Unit.PER_UNIT;
      notes.assume("the script converts the impedances to p.u.");
    }
    if (isScaledBy(Field.P, 1e-3 / mva)
        || (mva >= 10 && mva < 1000 && isScaledBy(Field.P, 1 / mva))) {
      power = Unit.PER_UNIT;
      notes.assume("the script converts the loads to p.u.");
    } else if (power == Unit.KW && isScaledBy(Field.P, 1e-3)) {
      power = Unit.MW;
      notes.assume("the script converts the loads to MW");
    }
    if (impedance != Unit.NONE && power != Unit.NONE) {
      return new FileUnits(impedance, power);
    }
    Unit impedanceHint = impedance != Unit.NONE ? impedance : impedanceHint(scriptHasBaseImpedance);
    Unit powerHint = power != Unit.NONE ? power : powerHint();
    List<Trial> trials = new ArrayList<>();
    for (Unit z : impedanceHint != Unit.NONE ? List.of(impedanceHint) : impedancesAtHand(power)) {
      for (Unit s :
          powerHint != Unit.NONE
              ? List.of(powerHint)
              : bases.hasMva()
                  ? List.of(Unit.KW, Unit.MW, Unit.PER_UNIT)
                  : List.of(Unit.KW, Unit.MW)) {
        Trial trial = tryOut(new FileUnits(z, s));
        if (trials.stream().noneMatch(other -> isSame(other, trial))) {
          trials.add(trial);
        }
      }
    }
    // Watts are offered and never taken, since a wrong base voltage would look the same.
    if (powerHint == Unit.NONE
        && !isConventional()
        && trials.stream().allMatch(trial -> trial.drop > 1)) {
      trials.stream()
          .map(trial -> trial.units.impedance())
          .distinct()
          .toList()
          .forEach(z -> trials.add(tryOut(new FileUnits(z, Unit.W))));
      throw refusal(likeliest(trials));
    }
    FileUnits chosen = pick(trials, impedanceHint != Unit.NONE, powerHint != Unit.NONE);
    notes.assume(
        impedance != Unit.NONE
            ? "powers are in " + chosen.power()
            : "impedances are in "
                + chosen.impedance().code()
                + (power != Unit.NONE ? "" : " and powers in " + chosen.power()));
    return chosen;
  }

  private boolean isScaledBy(Field field, double factor) {
    return tables.stream()
        .filter(table -> table.has(field))
        .anyMatch(
            table ->
                Math.abs(
                        table
                                    .block
                                    .grid
                                    .rescaled()
                                    .getOrDefault(table.column(field).index(), Double.NaN)
                                / factor
                            - 1)
                    < 1e-6);
  }

  private FileUnits pick(List<Trial> trials, boolean impedanceKnown, boolean powerKnown) {
    List<Trial> possible =
        trials.stream()
            .filter(
                trial ->
                    trial.drop <= 1 && (isHeavyEnough(trial) || (impedanceKnown && powerKnown)))
            .toList();
    FileUnits convention = new FileUnits(Unit.PER_UNIT, Unit.MW);
    if (isConventional()
        && trials.stream()
            .anyMatch(
                trial ->
                    trial.units.equals(convention)
                        && trial.drop >= LEAST
                        && (trial.drop <= 3 || possible.isEmpty()))) {
      return convention;
    }
    if (possible.size() == 1) {
      Trial only = possible.get(0);
      // A feeder's script may state its base power and leave its ohms to a line that is not read.
      boolean mayBeOhms =
          !impedanceKnown && !hasKv() && !bases.isMvaGiven() && only.units.power() == Unit.KW;
      if (mayBeOhms) {
        throw refusal(
            List.of(only.units.call(), ReaderCalls.units("ohm", "kW") + ReaderCalls.BASE_KV));
      }
      if ((only.drop >= LEAST && only.drop <= MOST) || (impedanceKnown && powerKnown)) {
        return only.units;
      }
    }
    throw refusal(likeliest(possible.isEmpty() ? trials : possible));
  }

  private static List<String> likeliest(List<Trial> trials) {
    return trials.stream()
        .sorted(Comparator.comparingDouble(trial -> Math.abs(Math.log(trial.drop / 0.05))))
        .limit(3)
        .map(trial -> trial.units.call())
        .toList();
  }

  /** A slight drop in kW is a usual one for a mesh in MW, so there it takes more to be a rival. */
  private boolean isHeavyEnough(Trial trial) {
    boolean meshInKw = trial.units.power() == Unit.KW && topology.wiring.loops() > 0;
    return trial.drop >= (meshInKw ? MOST / 1000 : LEAST_OF_A_RIVAL);
  }

  private BadInputException refusal(List<String> choices) {
    return new BadInputException(
        name
            + ": the headings do not give the units, and the numbers do not settle them. Add "
            + String.join(" or ", choices)
            + ", whichever the impedances (ohm, pu or %) and the powers (W, kW, MW or pu) are in.");
  }

  private Trial tryOut(FileUnits units) {
    Network network = assemble(units, name, new ReadingNotes(notes.written));
    double load = Lists.sum(network.buses(), Bus::loadMw);
    boolean tooMuchCurrent =
        units.impedance().kind == Unit.Kind.IMPEDANCE
            && bases.kv > 0
            && topology.wiring.loops() == 0
            && load / (Math.sqrt(3) * bases.kv) > MOST_KILOAMPERES;
    double drop = VoltageDrop.of(network);
    return new Trial(units, tooMuchCurrent ? Math.max(2, drop) : drop, load);
  }

  /** On 1 MVA, MW and p.u. are one choice. */
  private static boolean isSame(Trial a, Trial b) {
    return Math.abs(a.drop - b.drop) <= 1e-12 * a.drop
        && Math.abs(a.loadMw - b.loadMw) <= 1e-12 * Math.abs(a.loadMw);
  }

  /** Whoever gives only the base voltage has ohms, and whoever gives only the base power, p.u. */
  private List<Unit> impedancesAtHand(Unit power) {
    List<Unit> units = new ArrayList<>();
    // Charging with no unit makes sense only beside p.u.
    boolean charged =
        unitsOf(List.of(Field.B, Field.B_HALF)).contains(Unit.NONE)
            && Entry.of(tables).stream()
                .anyMatch(entry -> entry.isSet(Field.B) || entry.isSet(Field.B_HALF));
    if (hasKv()
        && !charged
        && topology.atBuses.stream()
                .filter(at -> at.entry().isSet(Field.KV))
                .map(at -> at.entry().text(Field.KV))
                .distinct()
                .count()
            <= 1) {
      units.add(Unit.OHM);
      if (tables.stream().anyMatch(table -> table.label(Field.LENGTH).unit().isStated())) {
        units.add(Unit.OHM_PER_KM);
      } else if (tables.stream().anyMatch(table -> table.has(Field.LENGTH))) {
        throw refusal(
            List.of(
                ReaderCalls.units("ohm", power == Unit.NONE ? Unit.KW : power),
                ReaderCalls.units("ohm/km", power == Unit.NONE ? Unit.KW : power)));
      }
    }
    if (bases.hasMva()) {
      units.add(Unit.PER_UNIT);
    }
    if (units.isEmpty()) {
      throw refusal(
          List.of(
              ReaderCalls.units("ohm", power == Unit.NONE ? Unit.KW : power) + ReaderCalls.BASE_KV,
              ReaderCalls.units("pu", power == Unit.NONE ? Unit.MW : power)
                  + ReaderCalls.BASE_MVA));
    }
    return units;
  }

  private boolean hasKv() {
    return bases.kv != 0
        || topology.atBuses.stream()
            .anyMatch(at -> !at.entry().table().hasLines() && at.entry().isSet(Field.KV));
  }

  private boolean isConventional() {
    return tables.stream().anyMatch(table -> table.block.conventional);
  }

  /** The units that these columns name, in their headings or in their first cells. */
  private List<Unit> unitsOf(List<Field> fields) {
    List<Unit> units = new ArrayList<>();
    for (Table table : tables) {
      for (Field field : fields) {
        if (table.has(field)) {
          table.rows.stream()
              .filter(row -> table.isSet(row, field))
              .findFirst()
              .ifPresentOrElse(
                  row -> units.add(table.unit(row, field)),
                  () -> units.add(table.label(field).unit()));
        }
      }
    }
    return units;
  }

  /** The unit that is given, or else the first that one of these columns names. */
  private Unit stated(List<Field> fields, Unit given, FileUnits allGiven) {
    for (Table table : tables) {
      for (Field field : fields) {
        ColumnLabel label = table.label(field);
        if (label.unit() == Unit.OTHER && given == Unit.NONE) {
          throw new BadInputException(
              table.block.place()
                  + ": "
                  + Faults.quote(label.text())
                  + " has a unit that is not read; use one of "
                  + (fields.equals(IMPEDANCES)
                      ? "ohm, ohm/km, p.u., %"
                      : "kW, MW, kvar, Mvar, p.u.")
                  + ", or give the units, as in Cases.reader().units(\"ohm\", \"kW\").");
        }
        Unit unit = label.unit().asActive();
        if (given != Unit.NONE
            && unit.isStated()
            && unit != given
            && !(given == Unit.OHM && unit.kind == Unit.Kind.IMPEDANCE)) {
          throw new BadInputException(
              table.block.place()
                  + ": "
                  + Faults.quote(label.text())
                  + " is in "
                  + label.unit()
                  + ", but Cases.reader().units says "
                  + allGiven
                  + ". Correct the one that is wrong.");
        }
      }
    }
    return given != Unit.NONE
        ? given
        : unitsOf(fields).stream()
            .filter(Unit::isStated)
            .map(Unit::asActive)
            .findFirst()
            .orElse(Unit.NONE);
  }

  private void tellOfBareColumns(Unit impedance, Unit power) {
    for (Table table : tables) {
      table.columns.forEach(
          (field, column) -> {
            Unit others =
                field.kind == Unit.Kind.IMPEDANCE
                    ? impedance
                    : field.isPower() && field != Field.RATING ? power : Unit.NONE;
            Unit own = column.label().unit();
            boolean bare =
                own == Unit.NONE
                    && table.rows.stream()
                        .anyMatch(
                            row -> table.isSet(row, field) && table.unit(row, field) == Unit.NONE);
            if (others != Unit.NONE && bare) {
              notes.assume(
                  Faults.quote(column.label().text()) + " is in " + others + " like the others");
            } else if (field.kind == Unit.Kind.REACTIVE
                && own.isPower()
                && own.kind != field.kind
                && column.part() < 0) {
              notes.assume(Faults.quote(column.label().text()) + " is reactive power");
            }
          });
    }
  }

  private Unit impedanceHint(boolean scriptHasBaseImpedance) {
    String text = contextOf(Table::hasLines, IMPEDANCES);
    boolean ohm = mentions(text, "ohms?|ω|Ω");
    boolean pu = mentions(text, "p\\.? ?u\\.?|per.?unit");
    if (ohm != pu) {
      return pu
          ? Unit.PER_UNIT
          : mentions(text, "(ohms?|ω) ?(/|per) ?km") ? Unit.OHM_PER_KM : Unit.OHM;
    }
    return isConventional() && !hasKv()
        ? Unit.PER_UNIT
        : scriptHasBaseImpedance && hasKv() && !text.isEmpty() && !pu ? Unit.OHM : Unit.NONE;
  }

  private Unit powerHint() {
    String text = contextOf(Table::hasLoads, LOADS);
    boolean kilo = mentions(text, "kw|kvar?");
    boolean mega = mentions(text, "mw|mvar?");
    return kilo == mega || mentions(text, "p\\.? ?u\\.?|per.?unit")
        ? Unit.NONE
        : kilo ? Unit.KW : Unit.MW;
  }

  /** The titles of some tables, without amounts; nothing if a script has scaled these columns. */
  private String contextOf(Predicate<Table> wanted, List<Field> fields) {
    List<Table> found = tables.stream().filter(wanted).toList();
    boolean rescaled =
        found.stream()
            .anyMatch(
                table ->
                    fields.stream()
                        .anyMatch(
                            field ->
                                table.has(field)
                                    && table
                                        .block
                                        .grid
                                        .rescaled()
                                        .containsKey(table.column(field).index())));
    return rescaled
        ? ""
        : AMOUNTS
            .matcher(
                found.stream()
                    .map(table -> table.block.context())
                    .collect(Collectors.joining("\n")))
            .replaceAll(" ");
  }

  private static boolean mentions(String text, String words) {
    return Pattern.compile("(?<![a-z])(" + words + ")(?![a-z])").matcher(text).find();
  }
}
