package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet.Row;

/** Chooses, among all the tables that were found, those that make one network. */
final class TableChoice {
  private static final Pattern OF_GENERATORS =
      Pattern.compile("(?s).*(?<![a-z])(s?gen|dgs?(?![a-z])).*");
  private static final Pattern OF_SHUNTS =
      Pattern.compile("(?s).*(capacitor|shunt|(?<![a-z])caps?(?![a-z])).*");

  private final List<Block> blocks;

  private final ReadingNotes notes;

  /** The tables of lines come first. There are none at all if none holds lines. */
  final List<Table> chosen = new ArrayList<>();

  /** All whose columns have names. */
  final List<Table> all;

  /** Names the columns, and chooses. */
  TableChoice(List<Block> blocks, ReadOptions options, FileUnits wanted, ReadingNotes notes) {
    this.blocks = blocks;
    this.notes = notes;
    if (!options.columns().isEmpty() && !blocks.isEmpty()) {
      GivenColumns.parse(options.columns()).label(blocks);
    }
    List<Table> tables = labelled(wanted);
    if (tables.stream().noneMatch(Table::hasLines)
        || tables.stream().noneMatch(Table::hasLoads)
        || blocks.stream().anyMatch(block -> !block.isLabelled() && block.tiesFrom == 0)) {
      Guesses.label(blocks, tables, notes);
      tables = labelled(wanted);
    }
    all = tables;
    all.forEach(notes.written::addCellsOf);
    all.forEach(this::obeyNotes);
    choose(all);
  }

  private void obeyNotes(Table table) {
    table.written = notes.written;
    if (!table.hasLines() || table.block.given) {
      return;
    }
    if (table.has(Field.B)
        && notes.written.charging().equals("B/2")
        && !table.label(Field.B).text().matches("(?i).*total.*")) {
      notes.assume(
          Faults.quote(table.label(Field.B).text()) + " is half of the charging, as a note says");
      table.rename(Field.B, Field.B_HALF);
    }
    Field meant = notes.written.switchColumn();
    Field other = meant == Field.OPEN ? Field.STATUS : Field.OPEN;
    if (meant != Field.UNKNOWN
        && table.has(other)
        && !table.has(meant)
        && table.block.values(table.column(other).index()).length > 0) {
      notes.assume("1 " + (meant == Field.OPEN ? "opens" : "closes") + " a line, as a key says");
      table.rename(other, meant);
    }
  }

  private List<Table> labelled(FileUnits wanted) {
    List<Table> tables = new ArrayList<>();
    for (Block block : blocks) {
      if (block.isLabelled() && !block.skipped) {
        recogniseSaadat(block);
        tables.addAll(TableColumns.tablesIn(block));
        block.conventional |=
            notes.written.isExact()
                || block.labels.stream()
                    .anyMatch(label -> ColumnName.squash(label.text()).matches("ratea|busi"));
      }
    }
    tables.forEach(table -> TableColumns.choose(table, wanted));
    tables.forEach(table -> recognise(table, tables));
    return tables;
  }

  /** Saadat's programs inject the last column of busdata whatever the voltage, unlike a shunt. */
  private static void recogniseSaadat(Block block) {
    String saadat = ColumnGuess.SAADAT_BUS.replaceAll("(?<=[PQ])d", "").replace("Qinj", "Qsh");
    if (block.grid.incidental() && !block.given && block.codes().equals(saadat)) {
      int last = block.labels.size() - 1;
      block.labels.set(last, block.label(last).as(Field.Q_INJECTED));
      block.conventional = true;
    }
  }

  /** P and Q are a load, unless the table's title says whose output they are. */
  private static void recognise(Table table, List<Table> all) {
    String caption = table.block.caption();
    boolean alone = all.stream().noneMatch(other -> other != table && other.names(Field.P));
    if (table.hasLines() || table.block.given || caption.contains("load") || alone) {
      return;
    }
    if (OF_GENERATORS.matcher(caption).matches()
        && table.label(Field.P).mayBeAnInjection()
        && !table.has(Field.PG)
        && all.stream().filter(other -> other.block == table.block).count() == 1) {
      table.rename(Field.P, Field.PG);
      table.rename(Field.Q, Field.QG);
    } else if (OF_SHUNTS.matcher(caption).matches() && !table.has(Field.P)) {
      table.rename(Field.Q, Field.SHUNT);
    }
  }

  private void choose(List<Table> tables) {
    boolean anyImpedance =
        tables.stream().anyMatch(table -> table.hasLines() && table.has(Field.X));
    for (Table table : tables) {
      if (table.hasLines() && (table.has(Field.X) || table.has(Field.R) || !anyImpedance)) {
        add(table, tables);
      }
    }
    if (chosen.isEmpty()) {
      return;
    }
    List<Table> lines = List.copyOf(chosen);
    refuseRivals(lines, row -> Stream.of(row.key(Field.FROM), row.key(Field.TO)).sorted().toList());
    boolean loadsOnLines =
        Entry.of(lines).stream().anyMatch(entry -> entry.table().isLoaded(entry.row()));
    for (Table table : tables) {
      if (!table.hasLines() && isWanted(table, loadsOnLines)) {
        add(table, tables);
      }
    }
    refuseRivals(
        chosen.stream().filter(table -> !table.hasLines() && table.hasLoads()).toList(),
        row -> List.of(row.key(Field.BUS)));
  }

  /** Beside lines that carry their loads, a table of buses is more likely to hold results. */
  private boolean isWanted(Table table, boolean loadsOnLines) {
    boolean describes =
        Stream.of(Field.TYPE, Field.PG, Field.QG, Field.SHUNT, Field.SHUNT_B, Field.Q_MAX)
            .anyMatch(table::has);
    if (loadsOnLines && table.hasLoads() && describes) {
      Stream.of(Field.P, Field.Q, Field.S).forEach(table.columns::remove);
    }
    if (!table.has(Field.BUS)
        && table.block.label(table.indexes.get(0)).field() == Field.SKIPPED
        && numbersEveryBus(table)) {
      table.columns.put(
          Field.BUS,
          new Table.Column(table.indexes.get(0), table.block.label(table.indexes.get(0)), -1));
      notes.assume(Faults.quote(table.label(Field.BUS).text()) + " numbers the buses");
    }
    if (!table.has(Field.BUS) && table.hasLoads() && !loadsOnLines) {
      placeByPosition(table);
    }
    return describes
        || (!loadsOnLines
            && (table.hasLoads()
                || table.has(Field.Q)
                || table.names(Field.S)
                || table.has(Field.KV)));
  }

  private Set<String> buses() {
    Set<String> buses = new HashSet<>();
    Entry.of(chosen.stream().filter(Table::hasLines).toList())
        .forEach(line -> buses.addAll(List.of(line.key(Field.FROM), line.key(Field.TO))));
    return buses;
  }

  private boolean numbersEveryBus(Table table) {
    return buses()
        .equals(
            table.block.plainRows().stream()
                .map(row -> Entry.keyOf(row.text(table.indexes.get(0))))
                .collect(Collectors.toSet()));
  }

  /** With a row for every bus, or for the far end of every line, only one order makes sense. */
  private void placeByPosition(Table table) {
    List<Row> rows = table.block.plainRows();
    if (!buses().stream().allMatch(Entry::isWhole)
        || rows.isEmpty()
        || rows.get(rows.size() - 1).number() - rows.get(0).number() != rows.size() - 1
        || table.indexes.stream()
            .anyMatch(
                c ->
                    table.block.label(c).field() == Field.UNKNOWN
                        && table.block.values(c).length > 0)) {
      return;
    }
    List<String> order =
        buses().stream().sorted(Comparator.comparingInt(Integer::parseInt)).toList();
    List<String> ends =
        Entry.of(chosen).stream()
            .filter(line -> line.table().hasLines())
            .map(line -> line.key(Field.TO))
            .limit(rows.size())
            .toList();
    List<String> keys =
        ends.equals(order.subList(1, order.size())) && rows.size() == ends.size() ? ends : order;
    if (keys.size() == rows.size()) {
      IntStream.range(0, rows.size())
          .forEach(r -> table.positions.put(rows.get(r).number(), keys.get(r)));
      table.columns.put(Field.BUS, new Table.Column(-1, ColumnLabel.NONE, -1));
      notes.assume(
          "the loads, which name no buses, are listed in the order of the buses from "
              + keys.get(0)
              + " to "
              + keys.get(keys.size() - 1));
    }
  }

  private void add(Table table, List<Table> all) {
    if (!table.block.grid.fault().isEmpty()) {
      throw new BadInputException(table.block.grid.fault());
    }
    TableColumns.check(table);
    table.faults.throwIfAny();
    int next = all.indexOf(table) + 1;
    TableRows.fill(table, next == all.size() || all.get(next).block != table.block, notes);
    if (table.hasLines() && table.hasLoads()) {
      refuseHiddenBuses(table);
    }
    chosen.add(table);
    if (table.rows.isEmpty()) {
      table.faults.throwIfAny();
    }
  }

  /** Bus numbers just before the loads, under any heading, may belong to a table of their own. */
  private static void refuseHiddenBuses(Table table) {
    if (!table.has(Field.P) || table.block.given || table.rows.size() < 2) {
      return;
    }
    int before =
        Math.min(
                table.column(Field.P).index(),
                table.has(Field.Q) ? table.column(Field.Q).index() : Integer.MAX_VALUE)
            - 1;
    Field field = table.block.label(before).field();
    if (before < table.column(Field.TO).index()
        || (field != Field.UNKNOWN && field != Field.SKIPPED)) {
      return;
    }
    Set<String> buses = new HashSet<>();
    Set<String> listed = new HashSet<>();
    boolean differs = false;
    for (Entry entry : Entry.of(List.of(table))) {
      String key = Entry.keyOf(entry.row().text(before));
      buses.addAll(List.of(entry.key(Field.FROM), entry.key(Field.TO)));
      listed.add(key);
      differs |= !key.equals(entry.key(Field.TO));
    }
    if (differs && listed.size() == table.rows.size() && buses.containsAll(listed)) {
      List<String> codes = new ArrayList<>(List.of(table.block.codes().split(",", -1)));
      codes.set(table.block.filledColumns().indexOf(before), "bus");
      table.block.readings = List.of(String.join(",", codes), table.block.codes());
      throw new BadInputException(
          table.block.place()
              + ": "
              + table.block.nameOf(before)
              + " may give the buses of the loads beside it, or each load may be at the far end of its line. Say which with Cases.reader().columns.");
    }
  }

  /** Tables of one kind may go on from each other. If they overlap, they are two networks. */
  private void refuseRivals(List<Table> tables, Function<Entry, List<String>> subject) {
    Map<List<String>, Table> owners = new HashMap<>();
    for (Entry entry : tables.size() < 2 ? List.<Entry>of() : Entry.of(tables)) {
      Table table = entry.table();
      Table first = owners.putIfAbsent(subject.apply(entry), table);
      boolean parallel =
          table.hasLines()
              && (table.block.tiesFrom == 0
                  || table.block.caption().matches("(?s).*(transformer|trafo).*"));
      if (first != null && first != table && !parallel) {
        if (table.block.readings.isEmpty() && first.block != table.block) {
          table.block.readings = List.of("-");
        } else {
          table.block.doubtAllButBuses();
        }
        boolean apart = !first.block.name().equals(table.block.name());
        throw new BadInputException(
            (apart
                    ? first.block.name() + " and " + table.block.name()
                    : first.block.place() + " and row " + table.block.rowNumber)
                + " each hold "
                + (table.hasLines() ? "the line " : "a load at bus ")
                + String.join("-", subject.apply(entry))
                + ". Keep one of the tables"
                + (first.block == table.block
                    ? "."
                    : ", or skip or rename one with Cases.reader().columns."));
      }
    }
  }
}
