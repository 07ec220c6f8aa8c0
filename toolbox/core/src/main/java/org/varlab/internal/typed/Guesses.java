package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.typed.ColumnGuess.Guess;
import org.varlab.internal.units.ReaderCalls;

/** Names the columns of the blocks that have no header, or refuses with the option to add. */
final class Guesses {
  /** Columns of a block between empty ones, which may be a table of their own. */
  private static final class Piece {
    final ColumnGuess numbers;
    final int width;
    Guess guess = Guess.NONE;

    Piece(Block block, List<Integer> columns) {
      numbers = new ColumnGuess(block, columns);
      width = columns.size();
    }
  }

  private final List<Block> all;
  private final List<Block> skipped;
  private final Map<Block, List<Piece>> pieces = new LinkedHashMap<>();

  private Guesses(List<Block> all, List<Block> skipped) {
    this.all = all;
    this.skipped = skipped;
    for (Block block : all) {
      if (!block.isLabelled() && !skipped.contains(block) && !block.filledColumns().isEmpty()) {
        pieces.put(block, piecesOf(block));
      }
    }
  }

  /** {@code headed} are the tables whose columns are known already. */
  static void label(List<Block> all, List<Block> skipped, List<Table> headed, ReadingNotes notes) {
    Guesses guesses = new Guesses(all, skipped);
    guesses.guess(headed);
    guesses.settle(notes);
  }

  private static List<Piece> piecesOf(Block block) {
    List<List<Integer>> runs = new ArrayList<>();
    int previous = -2;
    for (int column : block.filledColumns()) {
      if (column > previous + 1) {
        runs.add(new ArrayList<>());
      }
      runs.get(runs.size() - 1).add(column);
      previous = column;
    }
    // A gap before two columns is only a margin inside one table.
    return runs.stream().allMatch(run -> run.size() >= 3)
        ? runs.stream().map(run -> new Piece(block, run)).toList()
        : List.of(new Piece(block, block.filledColumns()));
  }

  private void guess(List<Table> headed) {
    List<Piece> every = pieces.values().stream().flatMap(List::stream).toList();
    List<Piece> lines = every.stream().filter(piece -> piece.numbers.ends() >= 0).toList();
    Set<Double> buses = new HashSet<>();
    lines.forEach(piece -> buses.addAll(piece.numbers.buses()));
    for (Table table : headed) {
      for (Row row : table.hasLines() ? table.block.rows : List.<Row>of()) {
        Stream.of(Field.FROM, Field.TO)
            .forEach(end -> buses.add(Values.rough(Cell.of(table.text(row, end)))));
      }
    }
    boolean loads = headed.stream().anyMatch(Table::hasLoads);
    String charging =
        headed.stream().anyMatch(table -> table.has(Field.Q_INJECTED) && table.block.conventional)
            ? "B/2"
            : "";
    for (Piece piece : every) {
      if (!lines.contains(piece)) {
        piece.guess = piece.numbers.asBuses(buses);
        loads |= !piece.guess.readings().isEmpty();
        String reading = piece.guess.conventional() ? piece.guess.readings().get(0) : "";
        charging =
            reading.startsWith("bus,type,V")
                ? "B/2"
                : reading.startsWith(ColumnGuess.TOOLBOX_BUS) ? "B" : charging;
      }
    }
    for (Piece piece : lines) {
      piece.guess = piece.numbers.asLines(loads, charging);
    }
  }

  private void settle(ReadingNotes notes) {
    List<Block> doubtful = new ArrayList<>();
    pieces.forEach(
        (block, parts) -> {
          boolean unknown = parts.stream().allMatch(piece -> piece.guess.readings().isEmpty());
          boolean negligible = block.grid.incidental() || block.rows.size() < 2;
          if (unknown
              ? !negligible
              : !parts.stream().allMatch(piece -> piece.guess.sure())
                  || contradictsItsTitle(block)) {
            doubtful.add(block);
          }
        });
    boolean anyLines =
        pieces.values().stream().flatMap(List::stream).anyMatch(piece -> piece.numbers.ends() >= 0)
            || all.stream().anyMatch(Block::isLabelled);
    if (!doubtful.isEmpty() && anyLines) {
      throw refusal(doubtful.get(0));
    }
    pieces.forEach(
        (block, parts) -> {
          if (parts.stream().allMatch(piece -> piece.guess.sure())) {
            GivenColumns.label(block, reading(block, 0));
            takeUnitsFromTitle(block);
            block.conventional = parts.get(0).guess.conventional();
            notes.assume(
                (pieces.size() > 1 ? shortName(block) + " has" : "the table has")
                    + " the columns "
                    + reading(block, 0));
          }
        });
  }

  private static String shortName(Block block) {
    return block.name().endsWith("]")
        ? block.grid.subject().replaceAll("[\\[\\]]", "")
        : block.place();
  }

  /**
   * The labels in a row above the block that has a cell for each column, though it is no header.
   */
  private static List<ColumnLabel> partialHeader(Block block) {
    Row above =
        block.titles.isEmpty() ? new Row(0, List.of()) : block.titles.get(block.titles.size() - 1);
    List<Integer> columns = block.filledColumns();
    return above.filled() == columns.size()
        ? columns.stream().map(c -> ColumnLabel.of(above.text(c))).toList()
        : List.of();
  }

  private boolean contradictsItsTitle(Block block) {
    List<ColumnLabel> labels = partialHeader(block);
    List<String> codes = List.of(reading(block, 0).split(",", -1));
    return IntStream.range(0, labels.size())
        .anyMatch(
            i ->
                labels.get(i).field().kind != Unit.Kind.OTHER
                    && labels.get(i).field() != ColumnLabel.of(codes.get(i)).field());
  }

  private static void takeUnitsFromTitle(Block block) {
    List<ColumnLabel> labels = partialHeader(block);
    List<Integer> columns = block.filledColumns();
    for (int i = 0; i < labels.size(); i++) {
      if (labels.get(i).field() == block.label(columns.get(i)).field()) {
        block.labels.set(columns.get(i), labels.get(i));
      }
    }
  }

  private String reading(Block block, int choice) {
    List<Piece> parts = pieces.get(block);
    if (parts == null || parts.stream().allMatch(piece -> piece.guess.readings().isEmpty())) {
      return block.isLabelled() && !skipped.contains(block) ? block.codes() : "-";
    }
    List<String> readings = new ArrayList<>();
    for (Piece piece : parts) {
      List<String> own = piece.guess.readings();
      readings.add(
          own.isEmpty()
              ? "-" + ",-".repeat(piece.width - 1)
              : own.get(Math.min(choice, own.size() - 1)));
    }
    return String.join(",", readings);
  }

  private BadInputException refusal(Block block) {
    if (block.filledColumns().size() == 2) {
      return new BadInputException(
          block.place()
              + ": a table of two columns cannot be placed. Loads are joined to the lines by bus number, never by position, so give them the columns Bus, P and Q.");
    }
    List<String> options =
        IntStream.of(0, 1)
            .mapToObj(
                choice ->
                    all.stream()
                        .map(each -> reading(each, choice))
                        .collect(Collectors.joining("+")))
            .map(ReaderCalls::columns)
            .distinct()
            .toList();
    return new BadInputException(
        block.place()
            + ": the table has no header that VarLab knows, and its numbers do not tell what all "
            + block.filledColumns().size()
            + " columns hold. Add a header, or "
            + String.join(" or ", options)
            + " if that is right (- skips a column or a whole table, and + starts the next table).");
  }
}
