package org.varlab.internal.typed;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Unit;

/**
 * What a column's heading says.
 *
 * @param text as the user wrote it
 */
record ColumnLabel(Field field, Unit unit, String text) {
  static final ColumnLabel NONE = new ColumnLabel(Field.UNKNOWN, Unit.NONE, "");

  private static final int LONGEST = 80;
  private static final Pattern CLUTTER =
      Pattern.compile("^[%#/]+(?=\\s*\\p{L})|\\(\\d+\\)|\\$|\\bon \\d+ ?mva( base)?");
  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]+?)\\s*[(\\[][^(\\[]*[)\\]]");

  /** Names that do not tell a load from an injection. */
  private static final Pattern BARE =
      Pattern.compile("(?i)(?!.*(load|demand|\\b[pq]_?[ld]))(?s).*");

  static ColumnLabel of(String text) {
    if (text.isEmpty() || text.startsWith("?") || text.length() > LONGEST) {
      return new ColumnLabel(Field.UNKNOWN, Unit.NONE, text);
    }
    String plain = CLUTTER.matcher(Lexicon.folded(text)).replaceAll("");
    String squashed =
        ColumnName.squash(
            plain
                .replaceAll("(?<![a-z])us(?![a-z])", "μs")
                .replace("(a)", "amps")); // B (uS) is no bus
    for (Unit unit : Unit.values()) {
      String name = squashed.isEmpty() || unit == Unit.OTHER ? null : unit.before(squashed);
      Field field = name == null ? Field.UNKNOWN : named(name, unit);
      if (field != Field.UNKNOWN) {
        return new ColumnLabel(field, unit, text);
      }
    }
    Matcher parts = BRACKETED.matcher(plain);
    ColumnLabel outside = parts.matches() ? of(parts.group(1)) : NONE;
    // Brackets after a quantity hold its unit; after anything else, a remark.
    boolean remark = outside.field.kind == Unit.Kind.OTHER || outside.field == Field.TAP;
    return !remark && outside.unit != Unit.NONE
        ? new ColumnLabel(Field.UNKNOWN, Unit.NONE, text)
        : new ColumnLabel(outside.field, remark ? Unit.NONE : Unit.OTHER, text);
  }

  private static Field named(String name, Unit unit) {
    for (Field field : Field.values()) {
      if (field.isNamed(name, unit)) {
        return field;
      }
    }
    return Field.UNKNOWN;
  }

  boolean isKnown() {
    return field != Field.UNKNOWN;
  }

  boolean mayBeAnInjection() {
    return BARE.matcher(text).matches();
  }

  ColumnLabel as(Field other) {
    return new ColumnLabel(other, unit, text);
  }

  ColumnLabel in(Unit other) {
    return new ColumnLabel(field, other, text);
  }
}
