package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.units.ReaderCalls;
import org.varlab.internal.units.VoltageDrop;

/**
 * The one way from typed tables to a network. Whatever held them, their blocks are found, their
 * columns are named, and they are joined by bus. What was assumed on the way is told in one line.
 */
public final class TypedNetwork {
  private static final int TABLES_SHOWN = 4;

  private final List<Grid> grids = new ArrayList<>();
  private final List<String> statements = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private final List<String> scripts = new ArrayList<>();
  private boolean hasBaseImpedance;
  private List<Block> blocks = List.of();

  public void add(Sheet sheet) {
    grids.add(Grid.of(sheet));
  }

  /** Adds the matrices of a script or a MAT-file. */
  public void add(String fileName, Workspace variables) {
    MatrixGrids matrices = new MatrixGrids(fileName, variables);
    grids.addAll(matrices.grids);
    statements.addAll(matrices.statements);
    unreadable.addAll(matrices.faults);
    hasBaseImpedance |= matrices.hasBaseImpedance;
  }

  /** Takes note of a script's comments, which may hold a key or call a line open. */
  public void addComments(String script) {
    scripts.add(script);
  }

  /** The tables of the last reading, and what was understood of them. */
  public List<FoundTable> found() {
    return blocks.stream().filter(block -> !block.rows.isEmpty()).map(FoundTable::of).toList();
  }

  /** {@code name} is what messages call the files, and {@code stem} the network's name. */
  public Network read(String name, String stem, ReadOptions options, Consumer<String> notices) {
    ReadingNotes notes = new ReadingNotes(new WrittenNotes());
    try {
      return read(name, stem, options, notes, notices);
    } catch (BadInputException e) {
      String message = String.valueOf(e.getMessage());
      List<String> beside = new ArrayList<>(Lists.join(statements, notes.written.telling()));
      beside.add(options.baseKv() == 0 ? "" : "Base: " + options.baseKv() + " kV");
      beside.add(options.baseMva() == 0 ? "" : "Base: " + options.baseMva() + " MVA");
      throw new BadInputException(
          message.contains("Cases.reader().columns") && !found().isEmpty()
              ? message + advice(name, options)
              : message,
          new UnreadTables(this::found, beside));
    }
  }

  /** The tables as they were understood, and the readings that load or else a template. */
  private String advice(String name, ReadOptions options) {
    List<Block> shown = blocks;
    List<String> loading =
        IntStream.of(0, 1)
            .mapToObj(choice -> columns(shown, choice))
            .distinct()
            .filter(
                columns ->
                    shown.stream().anyMatch(block -> !block.readings.isEmpty())
                        && loads(name, options, columns))
            .toList();
    blocks = shown;
    if (loading.isEmpty() && !columns(shown, -1).contains(FoundTable.UNKNOWN)) {
      shown.stream().filter(block -> !block.isLabelled()).forEach(Block::doubtAllButBuses);
    }
    String template = columns(shown, -1);
    List<FoundTable> tables = found();
    return tables.stream()
            .filter(
                table ->
                    tables.size() <= TABLES_SHOWN || table.codes().contains(FoundTable.UNKNOWN))
            .limit(TABLES_SHOWN)
            .map(FoundTable::preview)
            .collect(Collectors.joining())
        + (!loading.isEmpty()
            ? loading.stream()
                .map(ReaderCalls::columns)
                .collect(
                    Collectors.joining(" or ", "\n\nThe file loads with ", " if that is right."))
            : template.contains(FoundTable.UNKNOWN)
                ? "\n\nReplace each ? in "
                    + ReaderCalls.columns(template)
                    + " by a name, or by - to skip the column."
                : "\n")
        + "\nThe names are "
        + GivenColumns.names()
        + ". A + starts the next table.";
  }

  /** One choice among each table's readings, or for -1 the template. */
  private static String columns(List<Block> blocks, int choice) {
    return blocks.stream()
        .filter(block -> !block.filledColumns().isEmpty())
        .map(
            block ->
                choice < 0 || block.readings.isEmpty() || !block.doubtful.isEmpty()
                    ? String.join(",", block.template())
                    : block.readings.get(Math.min(choice, block.readings.size() - 1)))
        .map(codes -> codes.matches("[-,]+") ? "-" : codes)
        .collect(Collectors.joining("+"));
  }

  private boolean loads(String name, ReadOptions options, String columns) {
    try {
      return VoltageDrop.of(
              read(
                  name,
                  name,
                  options.withColumns(columns),
                  new ReadingNotes(new WrittenNotes()),
                  notice -> {}))
          < 1;
    } catch (BadInputException e) {
      return false;
    }
  }

  private Network read(
      String name, String stem, ReadOptions options, ReadingNotes notes, Consumer<String> notices) {
    List<String> prose = new ArrayList<>();
    blocks = grids.stream().flatMap(grid -> BlockFinder.blocksIn(grid, prose).stream()).toList();
    prose.forEach(notes.written::add);
    grids.stream()
        .filter(grid -> grid.sheet().name().endsWith("]"))
        .forEach(grid -> notes.written.add(grid.subject()));
    scripts.forEach(notes.written::addScript);
    // A script's variables say more than its comments.
    List<String> stated = statements.isEmpty() ? prose : statements;
    TableChoice found = new TableChoice(blocks, options, preferredUnits(options, stated), notes);
    List<Table> tables = found.chosen;
    requireLinesAndLoads(tables, name);
    Bases bases =
        new Bases(
            options,
            titles(tables),
            Stream.concat(stated.stream(), baseColumns(tables)).toList(),
            name,
            notes);
    if (!statements.isEmpty() && (options.baseKv() == 0 || options.baseMva() == 0)) {
      notes.assume(
          "the script's variables give the "
              + String.join(" and the ", new LinkedHashSet<>(statements)));
    }
    Topology topology = new Topology(tables, options, name, notes);
    Injections.recognise(tables, topology, notes);
    new Leftovers(tables, topology, options, notes).account(blocks, found.all, bases, name);
    Omissions.refuseUnknownOutputs(tables, topology);
    Omissions.refuseLoadsPerPhase(tables, notes.written, name);
    Omissions.accountForPowersInProse(
        prose,
        tables,
        grids.stream().anyMatch(grid -> grid.sheet().name().endsWith("]")),
        name,
        notes);
    if (options.open() == null) {
      Omissions.refuseUnmarkedTies(topology, notes.written, name);
    }
    UnitChoice choice = new UnitChoice(tables, topology, bases, name, notes);
    FileUnits units = choice.choose(options.units(), hasBaseImpedance);
    Network network = options.switched(choice.assemble(units, stem, notes));
    noteTheRest(tables, topology, options, notes);
    if (options.explain() || !notes.assumptions.isEmpty()) {
      notices.accept(
          name
              + ": "
              + Summary.of(network)
              + ", from "
              + units.impedance()
              + " and "
              + units.power().code()
              + "."
              + (notes.assumptions.isEmpty()
                  ? ""
                  : " Assumed: "
                      + String.join("; ", notes.assumptions).replaceFirst("\\.?$", ".")));
    }
    notes.warnings.forEach(notices);

    return network;
  }

  /** Of columns in both ohms and p.u., those are read whose base is known. */
  private static FileUnits preferredUnits(ReadOptions options, List<String> prose) {
    Bases bases = new Bases(options, List.of(), prose, "", new ReadingNotes(new WrittenNotes()));
    return options.units().equals(FileUnits.NONE) && bases.kv == 0 && bases.hasMva()
        ? new FileUnits(Unit.PER_UNIT, Unit.NONE)
        : options.units();
  }

  private void requireLinesAndLoads(List<Table> tables, String name) {
    if (!unreadable.isEmpty()) {
      throw new BadInputException(
          unreadable.get(0)
              + " That matrix could be a part of the network, so mend it or remove it.");
    }
    if (tables.stream().anyMatch(Table::hasLoads)) {
      return;
    }
    if (tables.isEmpty()) {
      throw new BadInputException(
          name
              + " holds no network: it is not a MATPOWER case or in IEEE Common Data Format, and it has no table of lines, such as"
              + " \"From, To, R (ohm), X (ohm), P (kW), Q (kvar)\". Join the files of lines and of loads by +, or name the columns with Cases.reader().columns.");
    }
    tables.forEach(table -> table.faults.throwIfAny());
    throw new BadInputException(
        tables.get(0).block.place()
            + ": there are lines but no loads. Add columns such as \"P (kW), Q (kvar)\" or a table \"Bus, P (kW), Q (kvar)\","
            + " join the file that has them by +, as in lines.csv+loads.csv, or name them with Cases.reader().columns.");
  }

  private List<String> titles(List<Table> tables) {
    Block block = tables.get(0).block;
    if (!statements.isEmpty()) {
      return List.of();
    }
    Stream<String> headings =
        block.labels.stream()
            .map(ColumnLabel::text)
            .filter(text -> text.matches("(?i).*\\d ?mva.*"))
            .map(text -> "base " + text);
    return Stream.concat(block.titles.stream().map(Block::text), headings).toList();
  }

  /** A base may be repeated down a column of its own, or stand in its first cell. */
  private static Stream<String> baseColumns(List<Table> tables) {
    return Entry.of(tables).stream()
        .flatMap(
            entry ->
                Stream.of(
                    entry.isSet(Field.BASE_MVA)
                        ? "base " + entry.text(Field.BASE_MVA) + " MVA"
                        : "",
                    entry.isSet(Field.KV) && entry.table().hasLines()
                        ? "base " + entry.text(Field.KV) + " kV"
                        : ""))
        .distinct();
  }

  private static void noteTheRest(
      List<Table> tables, Topology topology, ReadOptions options, ReadingNotes notes) {
    for (Table table : tables) {
      if (table.hasLines()
          && options.open() == null
          && !table.has(Field.STATUS)
          && table.rows.stream().anyMatch(table::isCalledATie)) {
        notes.assume("the lines that are called ties are open");
      }
      if (table.has(Field.B)
          && !table.block.given
          && !table.block.conventional
          && table.rows.stream().anyMatch(row -> table.isSet(row, Field.B))) {
        notes.assume(
            Faults.quote(table.label(Field.B).text())
                + " is a line's whole charging, not half of it");
      }
    }
    boolean switched =
        options.open() != null
            || tables.stream().anyMatch(table -> table.has(Field.STATUS) || table.has(Field.OPEN));
    int loops = topology.wiring.loops();
    if (loops > 0 && !switched && topology.types.isEmpty()) {
      notes.assume(
          "all lines are closed, which makes "
              + (loops == 1 ? "a loop" : loops + " loops")
              + " (0 in a column Status opens a tie, and so does Cases.reader().open)");
    }
  }
}
