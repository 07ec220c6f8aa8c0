package org.varlab.internal.audit;

import java.util.List;

/** Lists in sentences. */
public final class Listing {
  private static final int MOST_NAMED = 8;

  private Listing() {}

  /** As in "a, b and c", cut short if it is long. */
  public static String list(List<String> items) {
    if (items.size() > MOST_NAMED + 1) {
      return String.join(", ", items.subList(0, MOST_NAMED))
          + " and "
          + (items.size() - MOST_NAMED)
          + " more";
    }
    int last = items.size() - 1;
    return last < 1
        ? String.join("", items)
        : String.join(", ", items.subList(0, last)) + " and " + items.get(last);
  }

  /** The list, and the verb that agrees with it. */
  static String subject(List<String> items, String singular, String plural) {
    return list(items) + " " + (items.size() == 1 ? singular : plural);
  }
}
