package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.typed.Connections.Line;

/** Joins the tables by bus: which bus each row speaks of, what type it has, and its number. */
final class Topology {
  /** A row that says something of a bus. */
  record AtBus(Entry entry, String bus) {}

  final Connections wiring;
  final List<AtBus> atBuses = new ArrayList<>();
  final Map<String, Integer> ids = new LinkedHashMap<>();
  final List<String> sources;

  /** As a table gives them; empty if none does. */
  final Map<String, Bus.Type> types = new LinkedHashMap<>();

  private final ReadingNotes notes;

  Topology(List<Table> tables, ReadOptions options, String name, ReadingNotes notes) {
    this.notes = notes;
    List<Table> lineTables = tables.stream().filter(Table::hasLines).toList();
    List<Table> busTables = tables.stream().filter(table -> !table.hasLines()).toList();
    wiring = new Connections(lineTables);
    busTables.forEach(this::join);
    tables.forEach(table -> table.faults.throwIfAny());
    Set<String> loaded = busesWhere(entry -> entry.table().isLoaded(entry.row()));
    Set<String> generating = busesWhere(Topology::generates);
    for (Table table : busTables) {
      Map<String, Bus.Type> own =
          !table.has(Field.TYPE) || !types.isEmpty()
              ? Map.of()
              : BusTypes.of(
                  table, options.types(), generating, Math.max(1, wiring.parts.count()), notes);
      if (own.isEmpty()) {
        table.columns.remove(Field.TYPE);
      }
      types.putAll(own);
      table.faults.throwIfAny();
    }
    if (types.isEmpty() && !options.types().isEmpty()) {
      throw new BadInputException(
          name
              + " has no column of bus types for Cases.reader().types. Name one with Cases.reader().columns.");
    }
    boolean hadSlack = types.containsValue(Bus.Type.SLACK);
    types.keySet().retainAll(wiring.spellings.keySet());
    if (hadSlack && !types.containsValue(Bus.Type.SLACK) && options.slacks().isEmpty()) {
      throw new BadInputException(
          name
              + ": the slack bus is on no line. Add the line or the transformer that joins it, or name another source with Cases.reader().slack.");
    }
    if (!options.slacks().isEmpty()) {
      sources = given(options.slacks(), name);
    } else if (types.containsValue(Bus.Type.SLACK)) {
      sources = types.keySet().stream().filter(bus -> types.get(bus) == Bus.Type.SLACK).toList();
    } else {
      sources =
          new Sources(wiring, loaded, generating, name, notes)
              .find(lineTables.stream().anyMatch(Table::hasLoads));
    }
    placeLoadsOnLines();
    tables.forEach(table -> table.faults.throwIfAny());
    if (notes.written.isExact()) {
      types.keySet().stream()
          .filter(Entry::isWhole)
          .forEach(bus -> ids.put(bus, Integer.parseInt(bus)));
    }
    for (String bus :
        Stream.concat(sources.stream(), wiring.spellings.keySet().stream()).toList()) {
      ids.putIfAbsent(bus, wiring.named ? ids.size() + 1 : Integer.parseInt(bus));
    }
    if (wiring.named) {
      notes.warn(
          name,
          "the buses have names, so they are numbered from 1 at the source in the rows' order.");
    }
  }

  static boolean generates(Entry entry) {
    return entry.isSet(Field.PG)
        || entry.isSet(Field.QG)
        || (hasLimits(entry) && !entry.table().placeholderLimits);
  }

  static boolean hasLimits(Entry entry) {
    return Stream.of(Field.Q_MIN, Field.Q_MAX, Field.P_MAX).anyMatch(entry::isSet);
  }

  int id(String bus) {
    return Objects.requireNonNull(ids.get(bus));
  }

  private Set<String> busesWhere(Predicate<Entry> test) {
    return atBuses.stream()
        .filter(at -> test.test(at.entry()))
        .map(AtBus::bus)
        .collect(Collectors.toSet());
  }

  private List<String> given(List<String> slacks, String name) {
    List<String> keys =
        slacks.stream().map(slack -> Entry.keyOf(slack.strip())).distinct().toList();
    for (String key : keys) {
      if (!wiring.spellings.containsKey(key)) {
        throw new BadInputException(
            name + " has no bus " + Faults.quote(key) + " to be the slack.");
      }
    }
    types.replaceAll((bus, type) -> type == Bus.Type.SLACK ? Bus.Type.PV : type);
    return keys;
  }

  private void join(Table table) {
    Map<String, Entry> seen = new HashMap<>();
    List<String> apart = new ArrayList<>();
    List<String> repeated = new ArrayList<>();
    for (Entry entry : Entry.of(List.of(table))) {
      if (!entry.checkBus(Field.BUS)) {
        continue;
      }
      String bus = entry.key(Field.BUS);
      if (!wiring.spellings.containsKey(bus) && entry.has(Field.NAME) && wiring.named) {
        bus = entry.key(Field.NAME);
      }
      Entry earlier = seen.putIfAbsent(bus, entry);
      if (!wiring.spellings.containsKey(bus)) {
        if (table.isLoaded(entry.row()) || generates(entry)) {
          entry.fault("bus " + entry.text(Field.BUS) + " is on no line.");
        }
        apart.add(entry.text(Field.BUS));
      } else if (earlier != null
          && (table.hasLoads() || table.has(Field.TYPE))
          && !isAnotherLoad(entry, earlier)) {
        entry.fault(
            "bus "
                + entry.text(Field.BUS)
                + " is already in row "
                + earlier.row().number()
                + ". Give a bus one row, or give each of its loads a name.");
      } else {
        if (earlier != null && table.hasLoads()) {
          repeated.add(entry.text(Field.BUS));
        }
        atBuses.add(new AtBus(entry, bus));
      }
    }
    if (!repeated.isEmpty()) {
      notes.assume("the loads at one bus add up (" + Faults.some(repeated) + ")");
    }
    if (!apart.isEmpty()) {
      notes.warn(
          table.block.name(),
          "these buses are on no line, and are left out: " + Faults.some(apart) + ".");
    }
  }

  private static boolean isAnotherLoad(Entry entry, Entry earlier) {
    Table table = entry.table();
    return table.indexes.stream()
        .anyMatch(
            c -> {
              Field field = table.block.label(c).field();
              return (field == Field.NAME
                      || (field == Field.SKIPPED && !entry.row().cell(c).isNumber())
                      || table.block.label(c).text().matches("(?i)load.?(id|name|no\\.?)"))
                  && !entry.row().text(c).equals(earlier.row().text(c));
            });
  }

  /** In a radial network a row's load is at the end away from the source; otherwise under To. */
  private void placeLoadsOnLines() {
    Map<Line, String> farEnds =
        wiring.loops() == 0 && !wiring.isReconfigured() ? wiring.farEnds(sources) : Map.of();
    if (wiring.loops() == 0
        && wiring.isReconfigured()
        && wiring.lines.stream().noneMatch(line -> !line.closed() && isLoaded(line))
        && !hasOneLoadForEachTo()) {
      farEnds = wiring.farEnds(sources);
    }
    Map<String, Line> loadedBy = new HashMap<>();
    List<Integer> reversed = new ArrayList<>();
    for (Line line : wiring.lines) {
      Entry entry = line.entry();
      if (entry.table().columns.keySet().stream().noneMatch(Field::isAtABus)) {
        continue;
      }
      String bus = farEnds.getOrDefault(line, line.to());
      if (!bus.equals(line.to())) {
        reversed.add(entry.row().number());
      }
      if (entry.has(Field.BUS)
          && entry.table().cell(entry.row(), Field.BUS).isNumber()
          && !entry.key(Field.BUS).equals(bus)) {
        entry.fault(
            "its bus "
                + entry.text(Field.BUS)
                + " is not the far end of its line, so it is unclear where the load is. Put the column of buses just before P, or skip it with Cases.reader().columns.");
      }
      Line earlier = isLoaded(line) ? loadedBy.putIfAbsent(bus, line) : null;
      if (earlier != null) {
        entry.fault(
            "bus "
                + wiring.spelling(bus)
                + " already has a load in row "
                + earlier.entry().row().number()
                + ". Give each bus's load once.");
      }
      if (isLoaded(line)
          || generates(entry)
          || entry.isSet(Field.SHUNT)
          || (line.closed() && (wiring.loops() == 0 || !loadedBy.containsKey(bus)))) {
        atBuses.add(new AtBus(entry, bus));
      }
    }
    if (!reversed.isEmpty()) {
      notes.assume(
          "a load is at the end of its line that is away from the source, which is From in "
              + (reversed.size() == 1 ? "row " : "rows ")
              + Faults.some(reversed));
    }
  }

  private boolean hasOneLoadForEachTo() {
    List<String> ends = wiring.lines.stream().filter(Topology::isLoaded).map(Line::to).toList();
    return Set.copyOf(ends).size() == ends.size() && Collections.disjoint(ends, sources);
  }

  private static boolean isLoaded(Line line) {
    return line.entry().table().isLoaded(line.entry().row());
  }
}
