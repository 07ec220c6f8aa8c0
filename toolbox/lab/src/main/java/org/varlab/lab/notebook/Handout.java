package org.varlab.lab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;

/** Makes a student's copy of a lesson: no solutions, no outputs, and the student's own seed. */
public final class Handout {
  private static final String BEGIN = "// BEGIN SOLUTION";
  private static final String END = "// END SOLUTION";
  private static final Pattern BLANK = Pattern.compile("(\\s*).*?// STUDENT: ?(.*)");
  private static final Pattern SEED = Pattern.compile("(.*?=\\s*)-?\\d[\\d_]*L?(\\s*;\\s*// SEED)");

  private Handout() {}

  /** The copy of a lesson, which messages call by {@code name}. */
  public static Notebook of(Notebook lesson, String name, OptionalLong seed) {
    Notebook copy = lesson.withoutOutputs();
    for (NotebookCell cell : copy.codeCells()) {
      cell.setSource(blank(cell.source(), seed, name + ", " + cell.describe(copy)));
    }
    copy.cells().removeIf(cell -> cell.hasTag("solution"));
    return copy;
  }

  private static String blank(String source, OptionalLong seed, String place) {
    List<String> kept = new ArrayList<>();
    boolean inSolution = false;
    for (String line : source.lines().toList()) {
      boolean begins = line.strip().startsWith(BEGIN);
      if (begins || line.strip().startsWith(END)) {
        if (begins == inSolution) {
          throw unpaired(place);
        }
        inSolution = begins;
      } else if (!inSolution) {
        Matcher blank = BLANK.matcher(line);
        kept.add(blank.matches() ? blank.group(1) + blank.group(2) : seeded(line, seed, place));
      }
    }
    if (inSolution) {
      throw unpaired(place);
    }
    return String.join("\n", kept);
  }

  private static String seeded(String line, OptionalLong seed, String place) {
    if (seed.isEmpty() || !line.stripTrailing().endsWith("// SEED")) {
      return line;
    }
    Matcher assignment = SEED.matcher(line.stripTrailing());
    if (!assignment.matches()) {
      throw new BadInputException(
          place + ": a seed's line must read like \"long seed = 1; // SEED\".");
    }
    long value = seed.getAsLong();
    return assignment.group(1) + value + (value == (int) value ? "" : "L") + assignment.group(2);
  }

  private static BadInputException unpaired(String place) {
    return new BadInputException(
        place + ": each \"" + BEGIN + "\" needs one \"" + END + "\" after it in the same cell.");
  }
}
