package org.varlab.lab.notebook;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.nio.file.Path;
import java.util.OptionalLong;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.course.Course;

/** Makes a student's copy of a lesson: no solutions, no outputs, and the student's own seed. */
public final class Handout {
  /** The key under which a handout records its lesson's name. */
  public static final String LESSON = "lesson";

  /** The key of its lesson's version. */
  public static final String VERSION = "version";

  /** The key of the ID that it was made for. */
  public static final String STUDENT = "student";

  private static final String CELLS = "cells";
  private static final String SOLUTION_TAG = "solution";

  private Handout() {}

  /** The copy of a lesson, which messages call by {@code name}. */
  public static Notebook of(Notebook lesson, String name, OptionalLong seed) {
    return copy(lesson, name, seed, false);
  }

  /** The copy to hand out, which records what it is. With no ID it keeps the lesson's seed. */
  public static Notebook forStudent(Notebook lesson, Path file, @Nullable String id) {
    if (id != null && id.strip().matches("(?s).*[\\uFEFF\\u200B\\p{Cntrl}].*")) {
      throw new BadInputException(
          "The ID \"%s\" holds an invisible character, such as a file's byte-order mark, which would change its seed. Type the ID again, or give \"handout --class\" the whole list."
              .formatted(id.strip()));
    }
    Notebook plain = of(lesson, file.toString(), OptionalLong.empty());
    Notebook copy =
        id == null ? plain : of(lesson, file.toString(), OptionalLong.of(Course.seedOf(id)));
    JsonObject record = copy.ownMetadata();
    if (copy.cells().stream().anyMatch(cell -> cell.grading().isCheck())) {
      JsonArray cells = new JsonArray();
      copy.cells().forEach(cell -> cells.add(cell.outline()));
      // As one text, which a search through the file's cells does not take for a second notebook.
      record.addProperty(CELLS, cells.toString());
    }
    record.addProperty(LESSON, NotebookFiles.nameOf(file));
    record.addProperty(VERSION, versionOf(plain));
    if (id != null) {
      record.addProperty(STUDENT, id.strip());
    }
    return copy;
  }

  /**
   * The blank handout that a student's notebook began as. If it does not record that, its own cells
   * stand in, with nothing hidden among them.
   */
  public static Notebook behind(Notebook work, String name) {
    String cells = work.recorded(CELLS);
    try {
      return Notebook.parse("{\"nbformat\": 4, \"cells\": " + cells + "}");
    } catch (JsonParseException notRecorded) {
      Notebook own = work.withoutOutputs();
      own.cells().removeIf(cell -> cell.isCode() && cell.grading().id().isEmpty() && !isSeed(cell));
      return of(own, name, OptionalLong.empty());
    }
  }

  /** The seed in a notebook's first line that has one. */
  public static OptionalLong seedIn(Notebook notebook) {
    return notebook.codeCells().stream()
        .flatMap(cell -> cell.source().lines())
        .flatMapToLong(line -> Markers.seedIn(line).stream())
        .findFirst();
  }

  /**
   * A digest of a handout that has its lesson's own seed. Solutions and hidden checks are no part
   * of it, so a lecturer may mend those after handing out.
   */
  public static String versionOf(Notebook blank) {
    String text =
        blank.cells().stream()
            .map(cell -> cell.grading().id() + cell.source().replaceAll("\\s+", ""))
            .collect(Collectors.joining("\n"));
    return UUID.nameUUIDFromBytes(text.getBytes(UTF_8)).toString().substring(0, 8);
  }

  /** The same cells, with the lecturer's hidden checks in them. */
  public static Notebook withHiddenChecks(Notebook lesson, String name, long seed) {
    return copy(lesson, name, OptionalLong.of(seed), true);
  }

  /** Whether a notebook is a lecturer's copy, by its markers. */
  public static boolean hasSolutions(Notebook notebook) {
    return notebook.cells().stream()
        .anyMatch(
            cell ->
                !isHandedOut(cell)
                    || (cell.isCode()
                        && cell.source().matches("(?s).*// (BEGIN SOLUTION|STUDENT:).*")));
  }

  /** False for a cell that only the lecturer's copy has. */
  public static boolean isHandedOut(NotebookCell cell) {
    return !cell.hasTag(SOLUTION_TAG);
  }

  /** Whether a cell has the line that takes the student's seed. */
  public static boolean isSeed(NotebookCell cell) {
    return cell.isCode() && cell.source().lines().anyMatch(Markers::isSeedLine);
  }

  private static Notebook copy(
      Notebook lesson, String name, OptionalLong seed, boolean keepsHiddenTests) {
    Notebook copy = lesson.withoutOutputs();
    for (NotebookCell cell : copy.cells()) {
      if (cell.hasTag(SOLUTION_TAG)) {
        continue;
      }
      String place = name + ", " + cell.describe(copy);
      for (String tag : cell.tags()) {
        if (tag.matches("(?i)\\s*solutions?\\s*")) {
          throw new BadInputException(
              "%s: the tag \"%s\" would not keep it from students. Write \"%s\"."
                  .formatted(place, tag, SOLUTION_TAG));
        }
      }
      String source = Markers.apply(cell, place, seed, keepsHiddenTests);
      if (cell.isCode() || !source.lines().toList().equals(cell.source().lines().toList())) {
        cell.setSource(source);
        cell.dropUnusedAttachments();
      }
      cell.lockIfGraded();
    }
    copy.cells().removeIf(cell -> cell.hasTag(SOLUTION_TAG));
    return copy;
  }
}
