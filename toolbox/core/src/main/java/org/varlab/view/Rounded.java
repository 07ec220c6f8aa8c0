package org.varlab.view;

import java.util.List;
import java.util.function.Function;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.markup.Cells;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/** A result whose tables have the significant digits that its author asked for. */
record Rounded(Object result, int digits) implements Showable {
  Rounded {
    if (digits < 1 || digits > 17) {
      throw new BadInputException("The number of digits must be from 1 to 17, not " + digits + ".");
    }
  }

  /** Writes a value, with its own digits if it has any. */
  static <T> T written(Object value, Function<Object, T> writer) {
    return value instanceof Rounded rounded
        ? Digits.asking(rounded.digits, () -> writer.apply(rounded.plain()))
        : writer.apply(value);
  }

  @Override
  public List<?> shownAs() {
    return written(
        this,
        value ->
            Parts.of(value).stream()
                .map(part -> part instanceof Table table ? asText(table) : part)
                .toList());
  }

  @Override
  public String toString() {
    return written(this, Views::text);
  }

  private Object plain() {
    return result instanceof Rounded inner ? inner.plain() : result;
  }

  private static Table asText(Table table) {
    Cells cells = Cells.of(table);
    Rows rows = new Rows(cells.header()).title(cells.caption());
    cells.rows().forEach(rows::add);
    return rows.table();
  }
}
