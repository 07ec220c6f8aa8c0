package org.varlab.internal.sheet;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Words;

/** Gathers what is wrong with a file, so that the user can mend it all in one go. */
public final class Faults {
  private static final int MOST_LISTED = 100;

  private final String fileName;
  private final String unit;
  private final List<String> listed = new ArrayList<>();
  private int count;

  /** Faults that are placed by {@code unit}: "line" or "row". */
  public Faults(String fileName, String unit) {
    this.fileName = fileName;
    this.unit = unit;
  }

  public void add(int place, String fault) {
    if (count++ < MOST_LISTED) {
      listed.add(unit + " " + place + ": " + fault);
    }
  }

  public void throwIfAny() {
    if (count == 1) {
      throw new BadInputException(fileName + ", " + listed.get(0));
    }
    if (count > 1) {
      String rest = count > MOST_LISTED ? "\n  and " + (count - MOST_LISTED) + " more" : "";
      throw new BadInputException(
          fileName + " has " + count + " problems:\n  " + String.join("\n  ", listed) + rest);
    }
  }

  /** The first few of many items, and how many follow. */
  public static String some(Collection<?> items) {
    return Words.few(items, 10);
  }

  /** Some of the user's text, short enough to stand in a message. */
  public static String quote(String text) {
    String line = text.strip().replace('\n', ' ');
    return '"' + (line.length() > 60 ? line.substring(0, 57) + "..." : line) + '"';
  }
}
