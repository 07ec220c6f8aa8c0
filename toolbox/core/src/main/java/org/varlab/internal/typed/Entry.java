package org.varlab.internal.typed;

import java.util.List;
import java.util.Locale;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** A row of a table. */
record Entry(Table table, Row row) {
  static List<Entry> of(List<Table> tables) {
    return tables.stream()
        .flatMap(table -> table.rows.stream().map(row -> new Entry(table, row)))
        .toList();
  }

  /** A bus as the tables are joined by it: the same for 7, 07 and 7.0, and in any letter case. */
  static String keyOf(String text) {
    if (isWhole(text) && text.charAt(0) != '0') {
      return text;
    }
    // 1.000 is left alone, since it may be a thousand.
    return text.matches("\\d{1,9}([.,](0|00|0{4,}))?")
        ? "" + Integer.parseInt(text.split("[.,]", 2)[0])
        : text.matches("\\d\\.\\d{1,20}[eE]\\+0\\d") && Double.parseDouble(text) % 1 == 0
            ? "" + (long) Double.parseDouble(text)
            : text.toLowerCase(Locale.ROOT);
  }

  static boolean isWhole(String key) {
    return !key.isEmpty() && key.length() < 10 && key.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  String key(Field field) {
    return keyOf(table.text(row, field));
  }

  String text(Field field) {
    return table.text(row, field);
  }

  boolean has(Field field) {
    return !table.isBlank(row, field);
  }

  boolean isSet(Field field) {
    return table.isSet(row, field);
  }

  double number(Field field, double otherwise) {
    return table.number(row, field, otherwise);
  }

  void fault(String fault) {
    table.faults.add(row.number(), fault);
  }

  /** Adds a fault unless the cell holds a bus's whole number or its name. */
  boolean checkBus(Field field) {
    Cell cell = table.cell(row, field);
    if (cell.isBroken()) {
      fault("under " + Faults.quote(table.label(field).text()) + ", " + Sheet.whyBroken(row, cell));
      return false;
    }
    boolean valid =
        isWhole(key(field))
            || (!cell.isNumber() && text(field).codePoints().anyMatch(Character::isLetter))
            || text(field).matches("#\\d+");
    if (!valid) {
      String name = field == Field.FROM ? "From" : field == Field.TO ? "To" : "Bus";
      fault(name + " must be a bus's whole number or name, not " + Faults.quote(text(field)) + ".");
    }
    return valid;
  }
}
