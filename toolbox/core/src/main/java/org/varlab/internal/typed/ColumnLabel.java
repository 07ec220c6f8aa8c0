package org.varlab.internal.typed;

import java.text.Normalizer;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.sheet.ColumnName;

/**
 * What a column's heading says.
 *
 * @param text as the user wrote it
 */
record ColumnLabel(Field field, ColumnUnit unit, String text) {
  static final ColumnLabel NONE = new ColumnLabel(Field.UNKNOWN, ColumnUnit.NONE, "");

  private static final int LONGEST = 80;
  private static final Pattern CLUTTER =
      Pattern.compile("^[%#/]+(?=\\s*\\p{L})|\\(\\d+\\)|\\p{M}|\\$|\\bon \\d+ ?mva( base)?");
  private static final Pattern BRACKETED = Pattern.compile("([^(\\[]+?)\\s*[(\\[][^(\\[]*[)\\]]");

  /** Names that do not tell a load from an injection. */
  private static final Pattern BARE =
      Pattern.compile("(?i)(?!.*(load|demand|\\b[pq]_?[ld]))(?s).*");

  static ColumnLabel of(String text) {
    if (text.isEmpty() || text.length() > LONGEST) {
      return new ColumnLabel(Field.UNKNOWN, ColumnUnit.NONE, text);
    }
    String plain =
        CLUTTER
            .matcher(Normalizer.normalize(text, Normalizer.Form.NFKD).toLowerCase(Locale.ROOT))
            .replaceAll("");
    String squashed =
        ColumnName.squash(plain.replaceAll("(?<![a-z])us(?![a-z])", "μs")); // B (uS) is no bus
    for (ColumnUnit unit : ColumnUnit.values()) {
      for (String spelling : unit.spellings) {
        if (!squashed.isEmpty() && squashed.endsWith(spelling)) {
          Field field = named(squashed.substring(0, squashed.length() - spelling.length()), unit);
          if (field != Field.UNKNOWN) {
            return new ColumnLabel(field, unit, text);
          }
        }
      }
    }
    Matcher parts = BRACKETED.matcher(plain);
    ColumnLabel outside = parts.matches() ? of(parts.group(1)) : NONE;
    // Brackets after a quantity hold its unit; after anything else, a remark.
    boolean remark = outside.field.kind == ColumnUnit.Kind.OTHER || outside.field == Field.TAP;
    return !remark && outside.unit != ColumnUnit.NONE
        ? new ColumnLabel(Field.UNKNOWN, ColumnUnit.NONE, text)
        : new ColumnLabel(outside.field, remark ? ColumnUnit.NONE : ColumnUnit.UNKNOWN, text);
  }

  private static Field named(String name, ColumnUnit unit) {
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

  ColumnLabel in(ColumnUnit other) {
    return new ColumnLabel(field, other, text);
  }
}
