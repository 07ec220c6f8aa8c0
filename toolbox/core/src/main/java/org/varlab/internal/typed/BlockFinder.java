package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.typed.Headings.Found;

/** Parts a grid into blocks of numbers, each with its header and its titles. */
final class BlockFinder {
  private static final int MOST_BLOCKS = 500;
  private static final int MOST_SEARCHES = 3_000;
  private static final int ROWS_MEASURED = 50;
  private static final Pattern TABLE_TITLE =
      Pattern.compile("(?is).*(load|bus|node|gen|line|branch|data).*");

  private final Grid grid;
  private final List<Row> rows;
  private final Headings headings;
  private final List<String> prose;
  private final List<Block> blocks = new ArrayList<>();
  private final List<Block> open = new ArrayList<>();
  private final List<Row> texts = new ArrayList<>();
  private int searches;

  private BlockFinder(Grid grid, List<String> prose) {
    this.grid = grid;
    this.prose = prose;
    rows = grid.sheet().rows();
    headings = new Headings(grid.sheet().isSpaced());
  }

  /** All that is not a table goes to {@code prose}, since it may state a base. */
  static List<Block> blocksIn(Grid grid, List<String> prose) {
    BlockFinder finder = new BlockFinder(grid, prose);
    for (int i = 0; i < finder.rows.size(); i++) {
      finder.take(i);
    }
    finder.finish();
    return finder.blocks;
  }

  private void take(int index) {
    Row row = rows.get(index);
    long values = row.cells().stream().filter(Values::isValue).count();
    if (values == 0
        || isComment(row, values)
        || (values == 1
            && row.filled() < 4
            && Lexicon.isIn("source.voltage", Lexicon.folded(row.start())))
        || Bases.isStatedBy(row, values)) {
      if (values == 0 || !startsBeside(index)) {
        keepAsText(row);
      }
      return;
    }
    if (row.filled() - values >= 3 && startsBeside(index)) {
      return;
    }
    boolean wordy =
        !Values.isValue(Cell.of(row.start())) && (values < 2 || 2 * values < row.filled());
    Found header =
        texts.isEmpty() || searches++ > MOST_SEARCHES
            ? null
            : headings.find(texts, row, widthFrom(index));
    int expected =
        header != null ? header.labels().size() : open.isEmpty() ? 0 : open.get(0).labels.size();
    boolean fits = values > 1 && row.filled() == expected;
    if (wordy && values < 3 && grid.sheet().isSpaced() && 2 * values < row.filled() - 1 && !fits) {
      keepAsText(row);
      return;
    }
    if (header != null) {
      startUnder(header);
    } else if (open.isEmpty() ? wordy || values < 2 : isKeyBelow(index)) {
      keepAsText(row);
      return;
    } else if (open.isEmpty() || breaksOff(index)) {
      start(new Block(grid, texts, List.of(), row.number()));
    } else {
      attachTexts();
    }
    texts.clear();
    feed(row);
  }

  /** In a row of numbers, a # or a % may start a name. Blanks part no names of several words. */
  private boolean isComment(Row row, long values) {
    String start = row.start();
    if (row.filled() == 1 && start.matches("-99+")) {
      return true; // the end of a section, as in Common Data Format
    }
    if (start.startsWith("%") || start.startsWith("//")) {
      return values < 2 || grid.sheet().isSpaced();
    }
    return start.startsWith("#") && values < 2 && !Cell.of(start).isBroken();
  }

  /** A row such as "1, slack" that stands apart from the table above it. */
  private boolean isKeyBelow(int index) {
    Row row = rows.get(index);
    return (!texts.isEmpty() || row.number() > rows.get(index - 1).number() + 1)
        && row.filled() < 4
        && WrittenNotes.isKey(Block.text(row));
  }

  private void keepAsText(Row row) {
    texts.add(row);
    prose.add(Block.text(row));
  }

  /** The width of the rows of numbers from here on, of which the first may be short. */
  private int widthFrom(int index) {
    int width = Block.widthOf(rows.get(index));
    for (int i = index + 1; i < Math.min(rows.size(), index + ROWS_MEASURED); i++) {
      Row row = rows.get(i);
      if (!row.cell(0).isNumber() || row.number() > rows.get(i - 1).number() + 1) {
        break;
      }
      width = Math.max(width, Block.widthOf(row));
    }
    return width;
  }

  /** Starts a block at a header that shares its row with numbers, such as another table's. */
  private boolean startsBeside(int index) {
    Row row = rows.get(index);
    if (grid.sheet().isSpaced()
        || index + 1 == rows.size()
        || row.cells().stream().filter(cell -> !cell.isEmpty() && !cell.isNumber()).limit(3).count()
            < 3
        || open.stream()
            .anyMatch(
                block ->
                    block.labels.size() >= Block.widthOf(row)
                        && !block.rows.isEmpty()
                        && isLike(row, block.rows.get(0)))) {
      return false;
    }
    List<ColumnLabel> labels = new ArrayList<>(headings.among(row, rows.get(index + 1)));
    if (labels.stream().filter(ColumnLabel::isKnown).count() < 3
        || !Headings.namesATable(labels, true)) {
      return false;
    }
    for (int c = 0; c + 1 < labels.size(); c++) {
      if (row.cell(c + 1).isNumber()
          && (labels.get(c).field() == Field.BASE_MVA || labels.get(c).field() == Field.KV)) {
        labels.set(c, ColumnLabel.NONE); // a statement of a base, not a column
      }
    }
    for (int c = 1; c < labels.size() && open.isEmpty(); c++) {
      if (row.cell(c).isNumber() && !labels.get(c - 1).text().isEmpty()) {
        labels.set(c, new ColumnLabel(Field.UNKNOWN, Unit.NONE, row.text(c))); // such as a year
      }
    }
    prose.add(Block.text(row));
    if (!texts.isEmpty() && open.isEmpty() && row.cell(0).isNumber()) {
      Found header = headings.find(texts, row, Block.widthOf(row));
      if (header != null) {
        startUnder(header);
      }
    }
    Block block = new Block(grid, texts, labels, row.number());
    texts.clear();
    start(block);
    open.stream().filter(other -> other != block).forEach(other -> feed(other, row));
    return true;
  }

  private static boolean isLike(Row row, Row other) {
    return IntStream.range(0, row.cells().size())
        .allMatch(c -> row.cell(c).isNumber() == other.cell(c).isNumber());
  }

  /**
   * Whether rows with no header start another table: after a gap, with another width or a title.
   */
  private boolean breaksOff(int index) {
    Row row = rows.get(index);
    Block block = open.get(open.size() - 1);
    if (block.rows.isEmpty() || row.isTotal() || row.start().startsWith("#")) {
      return false;
    }
    if (texts.stream().anyMatch(text -> Block.speaksOfTies(Block.text(text)))) {
      return block.isLabelled()
          && block.labels.stream().noneMatch(label -> label.field().isOfALine());
    }
    Row last = block.rows.get(block.rows.size() - 1);
    boolean otherWidth = Block.widthOf(row) != Block.widthOf(last);
    boolean titled =
        texts.stream().anyMatch(text -> TABLE_TITLE.matcher(Block.text(text)).matches());
    if (block.isLabelled()) {
      return otherWidth
          && titled
          && open.size() == 1
          && Block.widthOf(row) < block.labels.size() - 2 + (row.filled() == 3 ? 2 : 0)
          && !texts.get(texts.size() - 1).start().startsWith("#");
    }
    // No table of lines has three columns, so such a change is not a row with cells left out.
    boolean kindChanges =
        Math.min(row.filled(), last.filled()) == 3
            && last.filled() == block.rows.get(0).filled()
            && index + 1 < rows.size()
            && rows.get(index + 1).filled() == row.filled();
    boolean counts = block.rows.size() == 1 && last.filled() < row.filled() - 1;
    return (otherWidth && (row.number() > last.number() + 1 || counts || kindChanges))
        || (titled && !texts.get(0).start().matches("[#%].*"));
  }

  /** Closes the blocks above a new one, and shares the columns with those beside it. */
  private void start(Block block) {
    if (blocks.size() >= MOST_BLOCKS) {
      throw new BadInputException(
          grid.sheet().name() + " holds more than the limit of 500 tables.");
    }
    int first = firstHeading(block);
    int last = lastHeading(block);
    open.removeIf(
        other ->
            !block.isLabelled()
                || !other.isLabelled()
                || (firstHeading(other) <= last && lastHeading(other) >= first));
    for (Block other : open) {
      if (lastHeading(other) < first) {
        other.end = Math.min(other.end, first);
        block.start = first;
      } else {
        block.end = Math.min(block.end, firstHeading(other));
        other.start = Math.max(other.start, firstHeading(other));
      }
    }
    blocks.add(block);
    open.add(block);
  }

  private static int firstHeading(Block block) {
    return IntStream.range(0, block.labels.size())
        .filter(c -> !block.label(c).text().isEmpty())
        .min()
        .orElse(0);
  }

  private static int lastHeading(Block block) {
    return IntStream.range(0, block.labels.size())
        .filter(c -> !block.label(c).text().isEmpty())
        .max()
        .orElse(0);
  }

  private void feed(Row row) {
    open.forEach(block -> feed(block, row));
  }

  private void feed(Block block, Row row) {
    for (int c = block.start; c < Math.min(block.end, row.cells().size()); c++) {
      if (!row.cell(c).isEmpty()) {
        block.rows.add(row);
        break;
      }
    }
    int beyond = block.isLabelled() ? lastHeading(block) + 1 : Integer.MAX_VALUE;
    if (beyond < Math.min(block.end, Block.widthOf(row))) {
      prose.add(Block.text(new Row(0, row.cells().subList(beyond, row.cells().size()))));
    }
  }

  private void attachTexts() {
    for (Block block : open) {
      for (Row text : texts) {
        block.remarks.add(text);
        if (Block.speaksOfTies(Block.text(text))) {
          block.tiesFrom = Math.min(block.tiesFrom, text.number());
        }
      }
    }
  }

  /** A header with nothing under it makes a block too, so that the refusal can say so. */
  private void finish() {
    if (blocks.isEmpty() && !texts.isEmpty()) {
      Row last = texts.get(texts.size() - 1);
      Found header = headings.find(texts, last, Block.widthOf(last));
      if (header != null) {
        blocks.add(new Block(grid, List.of(), header.labels(), texts.get(header.first()).number()));
      }
      List<Row> list = texts.stream().filter(row -> row.filled() == 1 && row.hasNumber()).toList();
      if (header == null && list.size() > 1) {
        blocks.add(
            new Block(
                grid,
                texts.subList(0, texts.indexOf(list.get(0))),
                List.of(),
                list.get(0).number()));
        blocks.get(0).rows.addAll(list);
      }
    }
    attachTexts();
  }

  private void startUnder(Found header) {
    int first = header.first();
    start(new Block(grid, texts.subList(0, first), header.labels(), texts.get(first).number()));
  }
}
