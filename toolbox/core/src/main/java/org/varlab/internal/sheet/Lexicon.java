package org.varlab.internal.sheet;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.files.Resources;

/** The words by which tables name things, in several languages. They are data, in headings.txt. */
public final class Lexicon {
  private static final Pattern REFERENCE = Pattern.compile("<([A-Za-z][\\w.]*)>");
  private static final Map<String, String> ENTRIES = new HashMap<>();
  private static final Map<String, Pattern> COMPILED = new ConcurrentHashMap<>();

  static {
    String key = "";
    for (String line : Resources.text("org/varlab/internal/sheet/headings.txt").lines().toList()) {
      String[] parts = line.strip().split(" +", 2);
      if (line.startsWith(" ")) {
        ENTRIES.merge(key, parts[1], (some, more) -> some + "|" + more);
      } else if (!line.isEmpty() && !line.startsWith("#")) {
        key = parts[0];
        ENTRIES.put(key, parts[1]);
      }
    }
  }

  private Lexicon() {}

  /** All the ways to say one thing. */
  public static Pattern pattern(String key) {
    return COMPILED.computeIfAbsent(key, k -> Pattern.compile(expanded(k)));
  }

  /** An entry's words where no other letters touch them. */
  public static Pattern word(String key) {
    return COMPILED.computeIfAbsent(
        " " + key, k -> Pattern.compile("(?<![a-z])(?:" + expanded(key) + ")(?![a-z])"));
  }

  /** Whether the whole of a text is one of an entry's words. */
  public static boolean is(String key, String text) {
    return ENTRIES.containsKey(key) && pattern(key).matcher(text).matches();
  }

  /** Whether any of an entry's words stands in a text. */
  public static boolean isIn(String key, String text) {
    return pattern(key).matcher(text).find();
  }

  /** In small letters and with no accents, as the entries are written. */
  public static String folded(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFKD)
        .toLowerCase(Locale.ROOT)
        .replaceAll("\\p{M}", "");
  }

  private static String expanded(String key) {
    return REFERENCE
        .matcher(Objects.requireNonNull(ENTRIES.get(key), key))
        .replaceAll(other -> Matcher.quoteReplacement("(?:" + expanded(other.group(1)) + ")"));
  }
}
