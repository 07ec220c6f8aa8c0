package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.units.ReaderCalls;

/**
 * The one way from typed tables to a network. Whatever held them, their blocks are found, their
 * columns are named, and they are joined by bus. What was assumed on the way is told in one line.
 */
public final class TypedNetwork {
  private final List<Grid> grids = new ArrayList<>();
  private final List<String> statements = new ArrayList<>();
  private final List<String> unreadable = new ArrayList<>();
  private boolean hasBaseImpedance;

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

  /** {@code name} is what messages call the files, and {@code stem} the network's name. */
  public Network read(String name, String stem, ReadOptions options, Consumer<String> notices) {
    ReadingNotes notes = new ReadingNotes();
    List<String> prose = new ArrayList<>();
    List<Block> blocks =
        grids.stream().flatMap(grid -> BlockFinder.blocksIn(grid, prose).stream()).toList();
    // A script's variables say more than its comments.
    List<String> stated = statements.isEmpty() ? prose : statements;
    List<Table> tables = TableChoice.of(blocks, options, preferredUnits(options, stated), notes);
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
    UnitChoice choice = new UnitChoice(tables, topology, bases, name, notes);
    FileUnits units = choice.choose(options.units(), hasBaseImpedance);
    Network network = choice.assemble(units, stem, notes);
    noteTheRest(tables, topology, notes);
    if (options.explain() || !notes.assumptions.isEmpty()) {
      notices.accept(
          name
              + ": "
              + Summary.of(network)
              + ", from "
              + units.impedance()
              + " and "
              + units.power()
              + "."
              + (notes.assumptions.isEmpty()
                  ? ""
                  : " Assumed: "
                      + String.join("; ", notes.assumptions).replaceFirst("\\.?$", ".")));
    }
    notes.warnings.forEach(notices);
    unreadable.forEach(fault -> notices.accept(fault + " That matrix is not used."));
    return network;
  }

  /** Of columns in both ohms and p.u., those are read whose base is known. */
  private static FileUnits preferredUnits(ReadOptions options, List<String> prose) {
    Bases bases = new Bases(options, List.of(), prose, "", new ReadingNotes());
    return options.units().equals(FileUnits.NONE) && bases.kv == 0 && bases.hasMva()
        ? new FileUnits(Unit.PER_UNIT, Unit.NONE)
        : options.units();
  }

  private void requireLinesAndLoads(List<Table> tables, String name) {
    if (tables.stream().anyMatch(Table::hasLoads)) {
      return;
    }
    if (!unreadable.isEmpty()) {
      throw new BadInputException(unreadable.get(0));
    }
    if (tables.isEmpty()) {
      throw new BadInputException(
          name
              + " holds no network: it is not a MATPOWER case or in IEEE Common Data Format, and it has no table of lines, such as"
              + " \"From, To, R (ohm), X (ohm), P (kW), Q (kvar)\". Join the files of lines and of loads by +, or name the columns, as in Cases.reader().columns(\"from,to,R,X,P,Q\").");
    }
    tables.forEach(table -> table.faults.throwIfAny());
    throw new BadInputException(
        tables.get(0).block.place()
            + ": there are lines but no loads. Add columns such as \"P (kW), Q (kvar)\" or a table \"Bus, P (kW), Q (kvar)\","
            + " join the file that has them by +, as in lines.csv+loads.csv, or name them in "
            + ReaderCalls.columns(tables.get(0).block.codes()));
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

  private static void noteTheRest(List<Table> tables, Topology topology, ReadingNotes notes) {
    for (Table table : tables) {
      List<String> unused = TableColumns.unused(table);
      if (!unused.isEmpty()) {
        notes.warn(table.block.name(), "these columns are not used: " + Faults.some(unused) + ".");
      }
      if (table.hasLines()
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
        tables.stream().anyMatch(table -> table.has(Field.STATUS) || table.has(Field.OPEN));
    int loops = topology.wiring.loops();
    if (loops > 0 && !switched && topology.types.isEmpty()) {
      notes.assume(
          "all lines are closed, which makes "
              + (loops == 1 ? "a loop" : loops + " loops")
              + " (0 in a column Status opens a tie)");
    }
  }
}
