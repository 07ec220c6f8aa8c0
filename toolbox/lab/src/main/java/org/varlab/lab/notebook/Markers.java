package org.varlab.lab.notebook;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;

/** Acts on the markers in one cell of a lesson, and refuses whatever only looks like one. */
final class Markers {
  private static final String SOLUTION = "SOLUTION";
  private static final String HIDDEN_TESTS = "HIDDEN TESTS";
  private static final String REGIONS = "(BEGIN|END) (SOLUTION|HIDDEN TESTS|MARK SCHEME)";
  private static final Pattern REGION_IN_CODE = Pattern.compile("(\\s*)// " + REGIONS + ".*");
  private static final Pattern REGION_IN_TEXT = Pattern.compile("(\\s*)\\W*" + REGIONS + "\\W*");
  private static final Pattern BLANK = Pattern.compile("(\\s*).*?// STUDENT: ?(.*)");
  private static final Pattern SEED =
      Pattern.compile("(.*?=\\s*)(-?\\d[\\d_]*)L?(\\s*;\\s*// SEED)");

  private static final String EDGE = "(?:BEGIN|START|END)";
  private static final String KIND = "(?:SOLUTIONS?|ANSWERS?|HIDDEN[ _-]*TESTS?|MARK[ _-]*SCHEME)";
  private static final String LIKE_ANY =
      String.join(
          "|",
          "\\b" + EDGE + "[ _-]*(?:SOLU|HIDD|MARK[ _-]*SCH)",
          "(?i:(?:^\\W*|//+\\s*|/\\*+\\s*)(?:%s[ _-]*(?:OF )?%s|%2$s[ _-]*%1$sS?)\\W*$)"
              .formatted(EDGE, KIND),
          "(?i:(?://|/\\*|<!--)[\\s/*]*STUDENTS?\\s*:)",
          "(?://|/\\*|<!--)[\\s/*]*(?:ST[UDENT]{4,6}\\b|SOLUTION\\b)");
  private static final Pattern LOOKALIKE_IN_TEXT = Pattern.compile(LIKE_ANY);
  private static final Pattern LOOKALIKE_IN_CODE =
      Pattern.compile(
          LIKE_ANY
              + "|(?i:[#%]\\s*STUDENTS?\\s*:)"
              + "|(?://|/\\*)\\s*SEED\\b|(?i:=\\s*-?[\\d_]+L?\\s*;\\s*(?://|/\\*)\\s*SEED\\W*$)");

  private final NotebookCell cell;
  private final String place;
  private final OptionalLong seed;
  private final boolean keepsHiddenTests;
  private final List<String> kept = new ArrayList<>();
  private @Nullable String region;
  private boolean hasBlank;

  private Markers(NotebookCell cell, String place, OptionalLong seed, boolean keepsHiddenTests) {
    this.cell = cell;
    this.place = place;
    this.seed = seed;
    this.keepsHiddenTests = keepsHiddenTests;
  }

  /** The cell's source without its solution. Messages call the cell by {@code place}. */
  static String apply(
      NotebookCell cell, String place, OptionalLong seed, boolean keepsHiddenTests) {
    Markers markers = new Markers(cell, place, seed, keepsHiddenTests);
    cell.source().lines().forEach(markers::read);
    if (markers.region != null) {
      throw markers.unpaired(markers.region);
    }
    // As for nbgrader, an answer with no markers is all solution.
    return cell.grading().isAnswer() && !markers.hasBlank
        ? markers.stub()
        : String.join("\n", markers.kept);
  }

  private void read(String line) {
    Matcher edge = (cell.isCode() ? REGION_IN_CODE : REGION_IN_TEXT).matcher(line);
    // Like nbgrader, we take a solution out of prose only where the cell is an answer.
    if (edge.matches()
        && (cell.isCode() || cell.grading().isAnswer() || !edge.group(3).equals(SOLUTION))) {
      cross(edge.group(2).equals("BEGIN"), edge.group(3), edge.group(1));
    } else if (region == null) {
      kept.add(outsideRegions(line));
    } else if (keepsHiddenTests && region.equals(HIDDEN_TESTS)) {
      kept.add(line);
    }
  }

  private void cross(boolean begins, String kind, String indent) {
    if (begins ? region != null : !kind.equals(region)) {
      throw unpaired(region == null ? kind : region);
    }
    region = begins ? kind : null;
    if (begins && kind.equals(SOLUTION)) {
      hasBlank = true;
      if (cell.grading().isAnswer()) {
        kept.add(indent + stub());
      }
    }
  }

  private String outsideRegions(String line) {
    Matcher blank = BLANK.matcher(line);
    if (cell.isCode() && blank.matches()) {
      hasBlank = true;
      return blank.group(1) + blank.group(2);
    }
    if (cell.isCode() && isSeedLine(line)) {
      return seed.isEmpty() ? line : seeded(line, seed.getAsLong());
    }
    Matcher lookalike = (cell.isCode() ? LOOKALIKE_IN_CODE : LOOKALIKE_IN_TEXT).matcher(line);
    if (lookalike.find()) {
      throw new BadInputException(
          "%s: \"%s\" looks like a marker but is not one, so an answer could be handed out. %s"
              .formatted(
                  place,
                  line.strip(),
                  cell.isCode()
                      ? "Write exactly \"// STUDENT:\" or \"// SEED\" after code, and \"// BEGIN SOLUTION\", \"// END SOLUTION\", \"// BEGIN HIDDEN TESTS\" or \"// END HIDDEN TESTS\" on a line of its own."
                      : "Put an answer in prose into a cell of its own, and tag that \"solution\" or make it an nbgrader answer."));
    }
    return line;
  }

  static boolean isSeedLine(String line) {
    return line.stripTrailing().endsWith("// SEED");
  }

  /** The number in a seed's line, if it has one that fits. */
  static OptionalLong seedIn(String line) {
    Matcher assignment = SEED.matcher(line.stripTrailing());
    try {
      return assignment.matches()
          ? OptionalLong.of(Long.parseLong(assignment.group(2).replace("_", "")))
          : OptionalLong.empty();
    } catch (NumberFormatException tooLarge) {
      return OptionalLong.empty();
    }
  }

  private String seeded(String line, long value) {
    Matcher assignment = SEED.matcher(line.stripTrailing());
    if (!assignment.matches()) {
      throw new BadInputException(
          place + ": a seed's line must read like \"long seed = 1; // SEED\".");
    }
    return assignment.group(1) + value + (value == (int) value ? "" : "L") + assignment.group(3);
  }

  private String stub() {
    return cell.isCode() ? "// YOUR CODE HERE" : "YOUR ANSWER HERE";
  }

  private BadInputException unpaired(String kind) {
    return new BadInputException(
        "%s: each \"%sBEGIN %s\" needs one \"%2$sEND %3$s\" after it in the same cell."
            .formatted(place, cell.isCode() ? "// " : "", kind));
  }
}
