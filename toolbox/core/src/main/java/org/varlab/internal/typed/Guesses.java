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

/** Names the columns of the blocks that have no header, or refuses. */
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

  private final Map<Block, List<Piece>> pieces = new LinkedHashMap<>();

  private Guesses(List<Block> all) {
    this.all = all;
    for (Block block : all) {
      if (!block.isLabelled()
          && !block.skipped
          && !block.filledColumns().isEmpty()
          && !isAList(block)) {
        pieces.put(block, piecesOf(block));
      }
    }
  }

  /** {@code headed} are the tables whose columns are known already. */
  static void label(List<Block> all, List<Table> headed, ReadingNotes notes) {
    Guesses guesses = new Guesses(all);
    guesses.guess(headed, notes.written.charging());
    guesses.settle(notes);
  }

  /** One row that is named like a column, unless it is a tie with its impedance. */
  private static boolean isAList(Block block) {
    return block.rows.size() == 1
        && ColumnLabel.of(block.grid.subject()).field().compareTo(Field.SKIPPED) < 0
        && (block.tiesFrom != 0
            || block.rows.get(0).cells().stream().allMatch(cell -> Values.rough(cell) % 1 == 0));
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

  private void guess(List<Table> headed, String written) {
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
      piece.guess = piece.numbers.asLines(loads, written.isEmpty() ? charging : written);
    }
  }

  private void settle(ReadingNotes notes) {
    List<Block> doubtful = new ArrayList<>();
    pieces.forEach(
        (block, parts) -> {
          if (parts.stream().allMatch(piece -> piece.guess.readings().isEmpty())) {
            if (!block.grid.incidental()
                && block.rows.size() > 1
                && !Leftovers.isHarmless(block.heading(true))) {
              doubtful.add(block);
            }
            return;
          }
          block.readings = Stream.of(reading(parts, 0), reading(parts, 1)).distinct().toList();
          block.conventional = parts.get(0).guess.conventional();
          if (contradictsItsTitle(block) || block.readings.get(0).matches(".*bus,.*\\?.*")) {
            block.doubtAllButBuses();
          }
          if (!block.doubtful.isEmpty() || !parts.stream().allMatch(piece -> piece.guess.sure())) {
            doubtful.add(block);
          } else {
            GivenColumns.label(block, block.readings.get(0));
            takeUnitsFromTitle(block);
            notes.assume(
                (pieces.size() > 1 ? shortName(block) + " has" : "the table has")
                    + " the columns "
                    + block.readings.get(0));
          }
        });
    boolean anyLines =
        pieces.values().stream().flatMap(List::stream).anyMatch(piece -> piece.numbers.ends() >= 0)
            || all.stream().anyMatch(Block::isLabelled);
    if (!doubtful.isEmpty() && anyLines) {
      throw new BadInputException(
          doubtful.get(0).place()
              + ": the table has no header that VarLab knows, and its numbers do not tell what every column holds. Add a header, or name the columns with Cases.reader().columns.");
    }
  }

  private static String shortName(Block block) {
    return block.name().endsWith("]")
        ? block.grid.subject().replaceAll("[\\[\\]]", "")
        : block.place();
  }

  /** The labels in a row or a comment above the block that has a word for each column. */
  private static List<ColumnLabel> partialHeader(Block block) {
    List<Integer> columns = block.filledColumns();
    List<String> cells = columns.stream().map(block::ownHeading).toList();
    String title =
        block.titles.isEmpty() ? "" : Block.text(block.titles.get(block.titles.size() - 1));
    List<String> words =
        List.of(title.replaceAll("^[%#\\s]+(.*: *)?| +(?=[(\\[])", "").split("[\\s,;|]+"));
    return (cells.contains("") && words.size() == columns.size() && !block.conventional
            ? words
            : cells)
        .stream().map(ColumnLabel::of).toList();
  }

  private static boolean contradictsItsTitle(Block block) {
    List<ColumnLabel> labels = partialHeader(block);
    List<String> codes = List.of(block.readings.get(0).split(",", -1));
    return IntStream.range(0, labels.size())
        .anyMatch(
            i ->
                labels.get(i).field().kind != Unit.Kind.OTHER
                    ? labels.get(i).field() != ColumnLabel.of(codes.get(i)).field()
                    : labels.get(i).text().startsWith("?"));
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

  private static String reading(List<Piece> parts, int choice) {
    return parts.stream()
        .map(
            piece ->
                piece.guess.readings().isEmpty()
                    ? "?" + ",?".repeat(piece.width - 1)
                    : piece
                        .guess
                        .readings()
                        .get(Math.min(choice, piece.guess.readings().size() - 1)))
        .collect(Collectors.joining(","));
  }
}
