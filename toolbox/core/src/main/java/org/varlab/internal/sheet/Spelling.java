package org.varlab.internal.sheet;

import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Undoes what typesetting does to a table's text. */
public final class Spelling {
  private static final Pattern DASHES = Pattern.compile("[\\p{Pd}−➖→↔]|(?<=\\d)--(?=\\d)");
  private static final Pattern FOOTNOTES = Pattern.compile("[*†‡§¶∗⁎\\p{Lm}ª\\p{Cf}]");
  private static final Pattern MARKUP =
      Pattern.compile(
          "\\\\(math[a-z]+|text[a-z]*|rm|bf|it|emph|hline|[a-z]+rule|left|right)\\b"
              + "|</?(su[bp]|[bi]|em|strong)>|[{}\\\\]");
  private static final Pattern BLANK =
      Pattern.compile("[-_./ ]*|n\\.?/?[ard]\\.?|nan|none|nil|null|x|not [a-z]+");

  private Spelling() {}

  /** With ordinary letters, digits, spaces and dashes, and no marks of footnotes or of markup. */
  public static String tidy(String text) {
    String normal =
        Normalizer.normalize(FOOTNOTES.matcher(text).replaceAll(""), Normalizer.Form.NFKC);
    String bare = MARKUP.matcher(normal).replaceAll("");
    if (bare.indexOf('$') != bare.lastIndexOf('$')) {
      bare = bare.replaceAll("\\$(?!/)", "");
    }
    return DASHES.matcher(bare).replaceAll("-");
  }

  /** Tidy, in lower case and with single spaces. */
  public static String plain(String text) {
    return tidy(text).toLowerCase(Locale.ROOT).replaceAll("[\\s_^]+", " ").strip();
  }

  /** The parts that are not empty, with spaces between them. */
  public static String joined(List<String> parts) {
    return String.join(" ", parts.stream().filter(part -> !part.isEmpty()).toList());
  }

  /** Whether a cell says that it has no value. */
  public static boolean isBlank(String cell) {
    return BLANK.matcher(plain(cell)).matches();
  }
}
