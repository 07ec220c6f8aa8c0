package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;

/**
 * Accounts for the numbers that are not read. Those with no heading, or with an electrical one,
 * could change the network, so they stop the reading. The others get a warning.
 */
final class Leftovers {
  private final List<Table> chosen;
  private final Topology topology;
  private final boolean openGiven;
  private final ReadingNotes notes;
  private final List<String> stops = new ArrayList<>();

  Leftovers(List<Table> chosen, Topology topology, ReadOptions options, ReadingNotes notes) {
    this.chosen = chosen;
    this.topology = topology;
    this.openGiven = options.open() != null;
    this.notes = notes;
  }

  /** {@code all} are the tables whose columns have names, be they chosen or not. */
  void account(List<Block> blocks, List<Table> all, Bases bases, String name) {
    List<String> others = new ArrayList<>();
    for (Block block : blocks) {
      List<Table> tables = all.stream().filter(table -> table.block == block).toList();
      if (block.skipped || block.rows.isEmpty()) {
        continue;
      }
      if (tables.stream().anyMatch(chosen::contains)) {
        checkColumns(block, tables, true);
      } else {
        others.add(block.place());
        block.unused.addAll(block.filledColumns());
        checkTable(block, tables, bases);
      }
    }
    if (!stops.isEmpty()) {
      throw new BadInputException(
          String.join(" ", stops.stream().limit(5).toList())
              + " Numbers that could change the network are never dropped: name them, or skip them, with Cases.reader().columns.");
    }
    if (!others.isEmpty()) {
      notes.warn(name, "these tables are not used: " + Faults.some(others) + ".");
    }
  }

  static boolean isHarmless(String heading) {
    return Lexicon.isIn("harmless", words(heading));
  }

  private static boolean isElectrical(String heading) {
    return Lexicon.isIn("electrical", words(heading));
  }

  private static String words(String heading) {
    return Lexicon.folded(heading.replaceAll("([a-z]{2})([A-Z][a-zA-Z])", "$1 $2"));
  }

  private void checkColumns(Block block, List<Table> tables, boolean warn) {
    List<String> unused = new ArrayList<>();
    List<String> doubtful = new ArrayList<>();
    for (int c : block.filledColumns()) {
      Table table =
          tables.stream()
              .filter(t -> t.indexes.contains(c))
              .findFirst()
              .orElse(tables.get(tables.size() - 1));
      ColumnLabel label = block.label(c);
      boolean read = chosen.contains(table) && table.reads(c);
      boolean twin = chosen.contains(table) && table.has(label.field()) && isTwin(table, c);
      if (read
          || twin
          || label.field() == Field.SKIPPED
          || (label.text().length() < 2 && countsRows(block, c))) {
        continue;
      }
      block.unused.add(c);
      if (couldChangeTheNetwork(table, c)) {
        block.doubtful.add(c);
        doubtful.add(block.nameOf(c));
      } else if (label.field() == Field.STATUS
          || (!label.text().isEmpty()
              && block.rows.stream().anyMatch(row -> Values.isValue(row.cell(c))))) {
        unused.add(label.text());
      }
    }
    if (!doubtful.isEmpty()) {
      stops.add(block.place() + ": VarLab has no use for " + Faults.some(doubtful) + ".");
    } else if (warn && !unused.isEmpty()) {
      notes.warn(block.name(), "these columns are not used: " + Faults.some(unused) + ".");
    }
  }

  /** Whether a column gives the numbers of one that is read over again, in another unit. */
  private static boolean isTwin(Table table, int column) {
    ColumnLabel label = table.block.label(column);
    Unit other = table.label(label.field()).unit();
    double[] ratios =
        table.block.plainRows().stream()
            .mapToDouble(
                row ->
                    Values.rough(row.cell(column)) / Values.rough(table.cell(row, label.field())))
            .filter(ratio -> ratio != 0 && !Double.isNaN(ratio))
            .sorted()
            .toArray();
    int n = ratios.length;
    // Rounding spoils the ratio of a few small values.
    return label.unit() != other
        && (n == 0
            || (Double.isFinite(ratios[n - 1])
                && (label.unit().isPerLength()
                    || other.isPerLength()
                    || ratios[n - 1 - n / 8] < 1.25 * ratios[n / 8])));
  }

  private static boolean countsRows(Block block, int column) {
    double[] values = block.values(column);
    return column == block.filledColumns().get(0)
        ? DoubleStream.of(values).allMatch(x -> x % 1 == 0)
            && DoubleStream.of(values).distinct().count() == values.length
        : values.length == block.plainRows().size()
            && IntStream.range(0, values.length).allMatch(r -> values[r] == r + 1);
  }

  private boolean couldChangeTheNetwork(Table table, int column) {
    Block block = table.block;
    ColumnLabel label = block.label(column);
    String heading = label.text();
    double[] values = block.values(column);
    if (values.length == 0) {
      return holdsModes(block, column) && !isKeyBeside(block, column - 1);
    }
    if (DoubleStream.of(values).allMatch(x -> x == 0)
        || (label.unit() == Unit.NONE
            && !heading.matches(".*[(\\[].*")
            && !label.field().isPower()
            && values.length == block.plainRows().size()
            && DoubleStream.of(values).allMatch(x -> x == 1))
        || isKeyBeside(block, column)) {
      return false;
    }
    if (heading.isEmpty() || heading.startsWith("?")) {
      return !block.plainRows().stream()
          .filter(row -> Values.isValue(row.cell(column)))
          .allMatch(row -> isExplainedBeside(block, row, column));
    }
    boolean impedance = table.has(Field.R) && table.has(Field.X);
    boolean coordinate = !table.hasLines() && heading.matches("(?i)[xyz]( ?\\(k?m\\))?");
    return !coordinate
        && !isHarmless(heading)
        && switch (label.field()) {
          case UNKNOWN ->
              (isElectrical(heading) || fillsAGap(table, values))
                  && !(impedance && heading.matches("(?i)(r ?/ ?x|x ?/ ?r).*"));
          case FROM, TO, ENDS, BUS, NAME, LENGTH, ANGLE, KV, BASE_MVA, V_MIN, V_MAX -> false;
          case V ->
              table.has(Field.PG)
                  || (!table.hasLines()
                      && DoubleStream.of(values).anyMatch(x -> x > 1.0001 && x < 1.5));
          case TYPE -> DoubleStream.of(values).distinct().count() > 1;
          // These follow from the columns that are read.
          case Z, TAP -> !impedance;
          case G, B -> !table.has(Field.B_HALF) && !(impedance && table.holdsSeriesAdmittance());
          case S, POWER_FACTOR ->
              !(table.has(Field.P) && table.has(Field.Q)) && !repeatsTheLoads(table, Field.P);
          case P, Q -> !repeatsTheLoads(table, label.field());
          default -> true;
        };
  }

  /** Whatever their heading, numbers may look like a quantity that the table lacks. */
  private boolean fillsAGap(Table table, double[] values) {
    boolean flags = DoubleStream.of(values).allMatch(x -> x == 0 || x == 1);
    boolean ratios =
        !flags && DoubleStream.of(values).allMatch(x -> x == 0 || (x > 0.85 && x < 1.15));
    boolean meshed = topology.wiring.loops() > 0;
    if (table.hasLines()) {
      boolean charging =
          DoubleStream.of(values).allMatch(x -> x >= 0 && x < 1)
              && !table.has(Field.B)
              && !table.has(Field.B_HALF)
              && !topology.types.isEmpty();
      return (ratios && !table.has(Field.TAP))
          || charging
          || (flags && meshed && !table.has(Field.STATUS) && !table.has(Field.OPEN));
    }
    boolean codes = DoubleStream.of(values).allMatch(x -> x % 1 == 0 && x >= 0 && x <= 3);
    boolean sparse =
        2 * DoubleStream.of(values).filter(x -> x != 0).count() <= table.block.plainRows().size();
    return (ratios && !table.has(Field.V))
        || (codes && table.has(Field.V) && topology.types.isEmpty())
        || (sparse && !flags)
        || (topology.types.containsValue(Bus.Type.PV)
            && chosen.stream()
                .noneMatch(other -> other.has(Field.PG) || other.has(Field.P_INJECTED)));
  }

  /** Words such as open and closed, or PQ and PV. */
  private static boolean holdsModes(Block block, int column) {
    List<String> words =
        block.plainRows().stream().map(row -> Lexicon.folded(row.text(column))).distinct().toList();
    boolean switches =
        isElectrical(block.label(column).text())
            && words.stream()
                .anyMatch(
                    word ->
                        (Lexicon.is("no", word) && !Lexicon.is("tie.cell", word))
                            || Lexicon.is("load.model", word));
    return switches || (words.contains("pq") && words.contains("pv"));
  }

  private static boolean isKeyBeside(Block block, int column) {
    return block.plainRows().stream()
        .filter(row -> !row.cell(column).isEmpty())
        .allMatch(row -> WrittenNotes.isKey(row.text(column) + " " + row.text(column + 1)));
  }

  /** A number beside a table may have its heading to its left, as in "Base MVA, 100". */
  private static boolean isExplainedBeside(Block block, Row row, int column) {
    String left = row.text(column - 1);
    return block.label(column - 1).text().isEmpty()
        && !left.isEmpty()
        && !row.cell(column - 1).isNumber()
        && (left.matches("(?i).*(base|total|sum).*|(kv|mva)b?\\W*")
            || isHarmless(left)
            || !isElectrical(left)
            || WrittenNotes.isKey(left + " " + row.text(column)));
  }

  /** Whether a table's column has the same total as the loads that were read, in kW or in MW. */
  private boolean repeatsTheLoads(Table table, Field field) {
    double read =
        chosen.stream()
            .filter(other -> other.has(field))
            .flatMap(other -> other.rows.stream().map(row -> other.cell(row, field)))
            .mapToDouble(Values::rough)
            .sum();
    double own =
        table.indexes.stream()
            .filter(c -> table.block.label(c).field() == field)
            .limit(1)
            .mapToDouble(c -> DoubleStream.of(table.block.values(c)).sum())
            .sum();
    return DoubleStream.of(1, 1e3, 1e-3)
        .anyMatch(scale -> Math.abs(own * scale - read) < 1e-9 * Math.abs(read));
  }

  private void checkTable(Block block, List<Table> tables, Bases bases) {
    boolean alone = chosen.stream().noneMatch(table -> table.block.name().equals(block.name()));
    String heading = block.heading(alone);
    List<Integer> columns = block.filledColumns();
    double[] values =
        columns.stream().flatMapToDouble(c -> DoubleStream.of(block.values(c))).toArray();
    boolean ofTies =
        Lexicon.isIn("tie.note", words(heading))
            || Lexicon.word("open.word").matcher(words(heading)).find()
            || (block.rows.size() == 1
                && values.length == topology.wiring.loops()
                && DoubleStream.of(values)
                    .allMatch(x -> x % 1 == 0 && x >= 1 && x <= topology.wiring.lines.size()));
    // A variable's name says more than the comments above it.
    String subject = block.grid.incidental() ? block.grid.subject() : "";
    if (isHarmless(isElectrical(subject) ? subject : heading)
        || DoubleStream.of(values).allMatch(x -> x == 0)
        || (ofTies && (openGiven || areOpenAlready(values)))) {
      return;
    }
    if (!tables.isEmpty() && !ofTies) {
      checkColumns(block, tables, false);
      return;
    }
    boolean headed =
        !block.titles.isEmpty()
            && block.titles.get(block.titles.size() - 1).filled() >= columns.size();
    boolean ofBuses =
        block.rows.size() > 1
            && columns.size() > 1
            && block.plainRows().stream()
                .allMatch(row -> topology.ids.containsKey(Entry.keyOf(row.text(columns.get(0)))));
    boolean states =
        block.rows.size() == 1 && DoubleStream.of(values).allMatch(x -> isCountOrBase(x, bases));
    if (!states
        && (ofTies
            || heading.isBlank()
            || heading.contains("?")
            || isElectrical(heading)
            || (ofBuses && !headed))) {
      block.doubtful.addAll(columns);
      stops.add(
          block.place()
              + ": VarLab has no use for this table."
              + (ofTies
                  ? " If it lists open lines, give their numbers in Cases.reader().open."
                  : ""));
    }
  }

  /** Whether each number is that of a line that is open, or that the file leaves out. */
  private boolean areOpenAlready(double[] numbers) {
    List<Connections.Line> lines = topology.wiring.lines;
    return topology.wiring.loops() == 0
        && DoubleStream.of(numbers)
            .allMatch(
                x ->
                    x % 1 == 0 && x >= 1 && (x > lines.size() || !lines.get((int) x - 1).closed()));
  }

  private boolean isCountOrBase(double value, Bases bases) {
    int lines = topology.wiring.lines.size();
    return DoubleStream.of(
            0,
            1,
            lines,
            topology.ids.size(),
            topology.ids.size() - 1,
            bases.kv,
            bases.mva(true),
            1e3 * bases.mva(true))
        .anyMatch(x -> x == value);
  }
}
