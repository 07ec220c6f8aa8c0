package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.typed.Connections.Line;
import org.varlab.internal.typed.Topology.AtBus;

/** Makes the network from the joined tables, in one choice of units. */
final class Assembly {
  private static final double NO_LIMIT = Double.POSITIVE_INFINITY;

  private final Topology topology;
  private final FileUnits units;
  private final Bases bases;
  private final double baseMva;
  private final ReadingNotes notes;
  private final boolean exact;
  private final Map<String, Bus> buses = new LinkedHashMap<>();
  private final List<Generator> generators = new ArrayList<>();
  private final Set<String> holding = new LinkedHashSet<>();
  private final Map<Table, Set<Integer>> emptyLoads = new LinkedHashMap<>();

  /** {@code units} are those of the columns that name none. */
  Assembly(Topology topology, FileUnits units, Bases bases, double baseMva, ReadingNotes notes) {
    this.topology = topology;
    this.units = units;
    this.bases = bases;
    this.baseMva = baseMva;
    this.notes = notes;
    exact = notes.written.isExact();
  }

  Network network(String name, List<Table> tables) {
    topology.ids.forEach(
        (key, id) -> {
          Bus.Type type =
              topology.sources.contains(key)
                  ? Bus.Type.SLACK
                  : topology.types.getOrDefault(key, Bus.Type.PQ);
          buses.put(
              key,
              Bus.of(id, type)
                  .withName(topology.wiring.named ? topology.wiring.spelling(key) : "")
                  .withBaseKv(bases.kv));
        });
    for (AtBus at : topology.atBuses) {
      if (at.entry().table().hasLines() || at.entry().table().isInService(at.entry().row())) {
        describe(at);
      }
    }
    topology.atBuses.forEach(this::addUnit);
    addMissingUnits();
    List<Branch> branches = topology.wiring.lines.stream().map(this::branch).toList();
    tables.forEach(table -> table.faults.throwIfAny());
    emptyLoads.forEach(
        (table, rows) ->
            notes.warn(
                table.block.name(),
                "an empty load counts as 0, in rows " + Faults.some(rows) + "."));
    if (!holding.isEmpty()) {
      notes.assume("the generators at " + Faults.some(holding) + " hold their voltage");
    }
    return Network.of(
        name,
        baseMva,
        buses.values().stream()
            .sorted(Comparator.comparingInt(bus -> exact ? 0 : bus.id()))
            .toList(),
        branches,
        generators);
  }

  private Bus bus(String key) {
    return Objects.requireNonNull(buses.get(key));
  }

  private void describe(AtBus at) {
    Entry entry = at.entry();
    Table table = entry.table();
    Bus bus = bus(at.bus());
    if (entry.has(Field.NAME) && (table.hasLoads() || table.has(Field.TYPE))) {
      bus = bus.withName(entry.text(Field.NAME));
    }
    if (entry.isSet(Field.KV) && !table.hasLines() && bases.kv == 0) {
      bus = bus.withBaseKv(entry.number(Field.KV, 0));
    }
    double p = power(entry, table.has(Field.S) ? Field.S : Field.P, 0);
    double q = power(entry, Field.Q, 0);
    if (table.has(Field.POWER_FACTOR) && p != 0) {
      double factor =
          table.number(entry.row(), Field.POWER_FACTOR)
              * table.unit(entry.row(), Field.POWER_FACTOR).size;
      if (factor <= 0 || factor > 1) {
        entry.fault("the power factor must be above 0 and at most 1, not " + factor + ".");
      }
      p *= table.has(Field.S) ? factor : 1;
      q = p * Math.sqrt(1 - factor * factor) / factor;
      notes.assume("the power factors lag");
    }
    if (bus.type() != Bus.Type.SLACK
        && Stream.of(Field.P, Field.Q)
            .anyMatch(field -> table.has(field) && table.cell(entry.row(), field).isEmpty())
        && !table.has(Field.TYPE)) {
      emptyLoads.computeIfAbsent(table, key -> new TreeSet<>()).add(entry.row().number());
    }
    if (bus.type() == Bus.Type.PQ || table.has(Field.P)) {
      p -= power(entry, Field.P_INJECTED, 0);
      q -= power(entry, Field.Q_INJECTED, 0);
      if (table.has(Field.P) && entry.isSet(Field.Q_INJECTED)) {
        notes.assume("the injected Mvar are constant, and lessen the load");
      }
    }
    boolean starts = table.has(Field.TYPE) || table.has(Field.ANGLE);
    buses.put(
        at.bus(),
        new Bus(
            bus.id(),
            bus.name(),
            bus.type(),
            bus.loadMw() + p,
            bus.loadMvar() + q,
            bus.shuntMw() + shunt(entry, Field.SHUNT_G),
            bus.shuntMvar() + power(entry, Field.SHUNT, 0) + shunt(entry, Field.SHUNT_B),
            starts ? voltage(entry, Field.V, bus, bus.vm()) : bus.vm(),
            bus.type() == Bus.Type.SLACK || table.block.conventional
                ? entry.number(Field.ANGLE, bus.vaDeg()) * table.label(Field.ANGLE).unit().size
                : 0,
            bus.baseKv(),
            voltage(entry, Field.V_MIN, bus, bus.vmMin()),
            voltage(entry, Field.V_MAX, bus, bus.vmMax())));
  }

  /** Programs give a susceptance in p.u. or in Mvar, and a small one could be either. */
  private double shunt(Entry entry, Field field) {
    double value = power(entry, field, 0);
    boolean doubtful =
        !entry.table().label(field).unit().isStated()
            && units.impedance() == Unit.PER_UNIT
            && units.power() == Unit.MW
            && !entry.table().block.conventional;
    if (doubtful && value != 0 && Math.abs(value) < 1) {
      String heading = entry.table().label(field).text();
      entry.fault(
          Faults.quote(heading)
              + " may be in p.u. or in "
              + (field == Field.SHUNT_G ? "MW" : "Mvar")
              + ". Put its unit in its heading, as in \""
              + heading
              + " (pu)\".");
    }
    return value;
  }

  private void addUnit(AtBus at) {
    Entry entry = at.entry();
    Table table = entry.table();
    Bus bus = bus(at.bus());
    boolean injects =
        table.has(Field.P_INJECTED) && !table.has(Field.P) && bus.type() != Bus.Type.PQ;
    boolean listed =
        !table.hasLoads()
            && !table.has(Field.TYPE)
            && (table.has(Field.PG) || table.has(Field.Q_MAX));
    boolean loadBus = bus.type() == Bus.Type.PQ && !topology.types.isEmpty();
    boolean gives =
        loadBus
            ? entry.isSet(Field.PG) || entry.isSet(Field.QG)
            : Topology.generates(entry) || (bus.type() != Bus.Type.PQ && Topology.hasLimits(entry));
    if (!listed && !injects && !gives) {
      return;
    }
    double vm = voltage(entry, Field.V, bus, bus.vm());
    boolean running = table.hasLines() || table.isInService(entry.row());
    boolean limited = exact || entry.isSet(Field.Q_MIN) || entry.isSet(Field.Q_MAX);
    if (bus.type() == Bus.Type.PQ
        && topology.types.isEmpty()
        && running
        && entry.isSet(Field.V)
        && (limited || vm != 1 || (listed && !entry.isSet(Field.QG)))) {
      bus = bus.withType(Bus.Type.PV);
      buses.put(at.bus(), bus);
      holding.add(topology.wiring.spelling(at.bus()));
    }
    double q = power(entry, Field.QG, 0);
    boolean fixed = bus.type() == Bus.Type.PQ && !limited;
    boolean bounded = exact || entry.isSet(Field.P_MIN) || entry.isSet(Field.P_MAX);
    generators.add(
        new Generator(
                bus.id(),
                power(entry, injects ? Field.P_INJECTED : Field.PG, 0),
                q,
                fixed ? q : limited ? power(entry, Field.Q_MIN, -NO_LIMIT) : -NO_LIMIT,
                fixed ? q : limited ? power(entry, Field.Q_MAX, NO_LIMIT) : NO_LIMIT,
                vm,
                running)
            .withActiveLimits(
                bounded ? power(entry, Field.P_MIN, -NO_LIMIT) : -NO_LIMIT,
                bounded ? power(entry, Field.P_MAX, NO_LIMIT) : NO_LIMIT));
  }

  /** A source, or a PV bus, needs no row of its own to hold its voltage. */
  private void addMissingUnits() {
    Set<Integer> served = generators.stream().map(Generator::bus).collect(Collectors.toSet());
    Map<String, Double> setPoints = new HashMap<>();
    for (AtBus at : topology.atBuses) {
      if (bus(at.bus()).type() != Bus.Type.PQ && at.entry().isSet(Field.V)) {
        setPoints.put(at.bus(), voltage(at.entry(), Field.V, bus(at.bus()), 1));
      }
    }
    buses.forEach(
        (key, bus) -> {
          if ((bus.type() == Bus.Type.SLACK || bus.type() == Bus.Type.PV)
              && !served.contains(bus.id())) {
            generators.add(
                bus.type() == Bus.Type.SLACK ? 0 : generators.size(),
                Generator.of(
                    bus.id(),
                    0,
                    setPoints.computeIfAbsent(
                        key, none -> bus.type() == Bus.Type.SLACK ? sourceVoltage() : 1)));
          }
        });
  }

  private double sourceVoltage() {
    double vm = notes.written.sourceVoltage();
    if (vm != 1) {
      notes.assume("the source is at " + vm + " p.u., as a note says");
    }
    return vm;
  }

  private Branch branch(Line line) {
    Entry entry = line.entry();
    double r = impedance(line, Field.R);
    double x = impedance(line, Field.X);
    if (entry.table().admittances) {
      if (r < 0) {
        entry.fault(
            "a series conductance cannot be negative. The entries of a bus admittance matrix are not read.");
      }
      // Some write the admittance as G - jB, so that every B is positive.
      double square = r * r + x * x;
      x = (topology.wiring.lines.get(0).entry().number(Field.X, 0) > 0 ? x : -x) / square;
      r /= square;
      notes.assume("G and B are the lines' series admittances");
    }
    if (r < 0 && !exact) {
      notes.warn(
          entry.table().block.name(),
          "a resistance is negative, which suits only an equivalent circuit.");
    } else if (r == 0 && x == 0 && line.closed()) {
      entry.fault("the line has no impedance; give it a small one.");
    }
    double ratio = entry.number(Field.TAP, 0) * entry.table().unit(entry.row(), Field.TAP).size;
    if (!exact && ratio != 0 && (ratio < 0.5 || ratio > 1.5)) {
      entry.fault(
          "the tap must be a ratio near 1, not "
              + ratio
              + ". If the column holds something else, skip it with Cases.reader().columns.");
    }
    double rating = entry.number(Field.RATING, 0);
    Unit ratingUnit = entry.table().unit(entry.row(), Field.RATING);
    return new Branch(
        topology.id(line.from()),
        topology.id(line.to()),
        r,
        x,
        charging(line, Field.B) + 2 * charging(line, Field.B_HALF),
        ratio == 0 ? 1 : ratio,
        entry.number(Field.SHIFT, 0) * entry.table().label(Field.SHIFT).unit().size,
        rating * (ratingUnit == Unit.PER_UNIT ? baseMva : ratingUnit.size) + ratingOfCurrent(line),
        line.closed());
  }

  private double ratingOfCurrent(Line line) {
    double kiloamperes =
        line.entry().number(Field.AMPACITY, 0)
            * line.entry().table().label(Field.AMPACITY).unit().or(Unit.AMPERE).size;
    if (kiloamperes != 0 && bus(line.from()).baseKv() == 0) {
      throw new BadInputException(
          line.entry().table().block.place()
              + ": a rating in amperes needs the base voltage. Give Cases.reader().baseKv(KV), or skip the column with Cases.reader().columns.");
    }
    return Math.sqrt(3) * bus(line.from()).baseKv() * kiloamperes;
  }

  private double impedance(Line line, Field field) {
    Entry entry = line.entry();
    if (!entry.table().has(field)) {
      return 0;
    }
    Unit unit = unitOf(entry, field, units.impedance());
    double value = entry.table().number(entry.row(), field) * unit.size;
    if (entry.table().admittances && unit != Unit.PER_UNIT) {
      entry.fault("a series admittance is read only in p.u. Give R and X instead.");
    }
    return unit.kind == Unit.Kind.RELATIVE ? value : value * length(entry, unit) / baseOhm(line);
  }

  private double charging(Line line, Field field) {
    Entry entry = line.entry();
    Unit unit = unitOf(entry, field, unitOf(entry, Field.X, units.impedance()));
    double value = entry.number(field, 0) * unit.size;
    if (value != 0
        && (unit.kind == Unit.Kind.IMPEDANCE || entry.table().label(field).unit() == Unit.OTHER)) {
      entry.fault(
          Faults.quote(entry.table().label(field).text())
              + " needs one of the units S, uS, uS/km or p.u. in its heading.");
    }
    return value == 0 || unit.kind != Unit.Kind.ADMITTANCE
        ? value
        : value * length(entry, unit) * baseOhm(line);
  }

  private static double length(Entry entry, Unit unit) {
    if (!unit.isPerLength()) {
      return 1;
    }
    Unit own = entry.table().unit(entry.row(), Field.LENGTH);
    if (!own.isStated()) {
      throw new BadInputException(
          entry.table().block.place()
              + ": there is no column such as \"Length (km)\", with its unit, which "
              + unit
              + " needs. In Cases.reader().columns it is length_km.");
    }
    return entry.table().number(entry.row(), Field.LENGTH) * own.size;
  }

  private double baseOhm(Line line) {
    double kv = bus(line.from()).baseKv();
    if (kv == 0 || kv != bus(line.to()).baseKv()) {
      line.entry()
          .fault(
              "an impedance in ohms needs one base voltage at both ends, not "
                  + kv
                  + " and "
                  + bus(line.to()).baseKv()
                  + " kV. Give Cases.reader().baseKv(KV), or the impedance in p.u.");
    }
    return kv * kv / baseMva;
  }

  private double power(Entry entry, Field field, double otherwise) {
    Unit unit = unitOf(entry, field, units.power());
    double value = entry.number(field, otherwise);
    if (value != 0
        && entry.table().label(field).unit() == Unit.OTHER
        && field != Field.P
        && field != Field.Q
        && Double.isFinite(value)) {
      entry.fault(
          Faults.quote(entry.table().label(field).text()) + " has a unit that is not read.");
    }
    return unit == Unit.PER_UNIT ? value * baseMva : value * unit.size;
  }

  /** In p.u. A voltage of 0 is one that is not given. */
  private double voltage(Entry entry, Field field, Bus bus, double otherwise) {
    double value = entry.number(field, 0);
    Unit unit = entry.table().unit(entry.row(), field);
    double vm =
        unit == Unit.KV || (unit == Unit.NONE && value > 2)
            ? value / bus.baseKv()
            : value * unit.size;
    if (!exact && value != 0 && (vm < 0.5 || vm > 1.5)) {
      entry.fault(
          "under "
              + Faults.quote(entry.table().label(field).text())
              + ", "
              + value
              + " is near neither 1 p.u. nor the base voltage.");
    }
    return value == 0 ? otherwise : vm;
  }

  private static Unit unitOf(Entry entry, Field field, Unit otherwise) {
    Unit unit = entry.table().unit(entry.row(), field);
    return unit.isStated() ? unit : otherwise;
  }
}
