package org.varlab.lab.marking;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.lab.kernel.CodeNames;
import org.varlab.lab.marking.Mark.Written;
import org.varlab.lab.marking.Step.Role;
import org.varlab.lab.notebook.Grading;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;

/**
 * What is run for one returned notebook: the lecturer's cells with the student's true seed, and
 * between them the student's answers and added cells.
 */
final class Script {
  private static final Pattern HEADING = Pattern.compile("(?m)^#{1,6} +(.+)$");

  private final List<NotebookCell> handedOut;
  private final List<NotebookCell> returned;

  /** For each cell that was handed out and came back, its place in the returned notebook. */
  private final NavigableMap<Integer, Integer> places;

  private final List<Step> steps = new ArrayList<>();
  private final List<Written> written = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();
  private final Map<String, String> excuses = new HashMap<>();
  private final List<Integer> unchecked = new ArrayList<>();
  private final Set<Integer> moved = new HashSet<>();
  private String heading = "";

  /** The lesson's script, with its hidden checks. */
  static Script of(Lesson lesson, Notebook work, long seed) {
    return new Script(
        Handout.of(lesson.notebook(), lesson.name(), OptionalLong.of(seed)).cells(),
        Handout.withHiddenChecks(lesson.notebook(), lesson.name(), seed).cells(),
        work.cells());
  }

  /** {@code checked} has the cells of {@code handedOut} in the form in which they are to run. */
  Script(List<NotebookCell> handedOut, List<NotebookCell> checked, List<NotebookCell> returned) {
    this.handedOut = handedOut;
    this.returned = returned;
    places = CellPairs.of(handedOut, returned);
    addOwnCellsAfter(-1);
    for (int i = 0; i < checked.size(); i++) {
      Integer place = places.get(i);
      gatherWritten(i, place);
      add(i, checked.get(i), place == null ? null : returned.get(place));
      if (place != null) {
        addOwnCellsAfter(place);
      }
    }
    while (steps.get(steps.size() - 1).role() != Role.CHECK) {
      steps.remove(steps.size() - 1);
    }
  }

  /** The cells to run, down to the last check. */
  List<Step> steps() {
    return steps;
  }

  /** The answers that no check can mark. */
  List<Written> written() {
    return written;
  }

  /** Where the returned notebook departs from its handout. */
  List<String> notes() {
    return notes;
  }

  /** What may explain why a check fails. */
  Optional<String> excuseFor(Step check) {
    return Optional.ofNullable(excuses.get(check.name()));
  }

  /** False for some other notebook under the lesson's name, or a copy of an unknown version. */
  boolean isCopyOfLesson() {
    List<Integer> answers =
        IntStream.range(0, handedOut.size())
            .filter(i -> handedOut.get(i).grading().isAnswer())
            .boxed()
            .toList();
    return answers.isEmpty() || answers.stream().anyMatch(places::containsKey);
  }

  /** False for a handout that came back as it went out. */
  boolean hasWork() {
    return steps.stream().anyMatch(s -> s.isStudents() && !s.source().equals(s.blank()))
        || written.stream().anyMatch(answer -> !answer.text().isEmpty());
  }

  private void add(int index, NotebookCell checked, @Nullable NotebookCell theirs) {
    NotebookCell blank = handedOut.get(index);
    if (!blank.isCode()) {
      for (Matcher found = HEADING.matcher(blank.source()); found.find(); ) {
        heading = found.group(1).strip();
      }
      return;
    }
    String name = nameOf(blank);
    if (blank.grading().isAnswer()) {
      String source = blank.source();
      if (theirs != null && theirs.isCode()) {
        source = theirs.source();
      } else {
        notes.add(name + (theirs == null ? " is missing" : " is no longer a code cell"));
      }
      steps.add(new Step(Role.ANSWER, name, heading, source, blank.source(), 0));
      unchecked.add(index);
      return;
    }
    if (theirs == null
        || !(CellPairs.isUnchanged(blank, theirs) || CellPairs.isUnchanged(checked, theirs))) {
      notes.add(name + (theirs == null ? " was removed" : " was changed") + " and put back");
    }
    if (blank.grading().isCheck()) {
      unchecked.forEach(answer -> fetchMisplaced(answer, index));
      unchecked.clear();
    }
    Role role = blank.grading().isCheck() ? Role.CHECK : Role.GIVEN;
    steps.add(new Step(role, name, heading, checked.source(), "", blank.grading().points()));
  }

  /** If an answer was left blank, an added cell that defines its name runs before its check. */
  private void fetchMisplaced(int answer, int check) {
    NotebookCell blank = handedOut.get(answer);
    Set<String> names = CodeNames.defined(blank.source());
    int from = placeAtOrBefore(answer);
    int to = places.getOrDefault(check, from);
    List<Integer> found =
        IntStream.range(0, returned.size())
            .filter(i -> isAdded(i) && CellPairs.defines(returned.get(i), names))
            .boxed()
            .toList();
    if (found.isEmpty() || found.stream().anyMatch(i -> from < i && i < to)) {
      return;
    }
    int place =
        found.stream().filter(i -> i > from).findFirst().orElse(found.get(found.size() - 1));
    NotebookCell theirs = places.containsKey(answer) ? returned.get(from) : blank;
    if (theirs.isCode() && !theirs.source().isBlank() && !CellPairs.isUnchanged(blank, theirs)) {
      excuses.put(
          nameOf(handedOut.get(check)),
          "added cell %d may answer %s too, but the answer cell is not blank, and that one counts"
              .formatted(place + 1, blank.grading().id()));
      return;
    }
    // The added cells just above it may hold its helpers, and those just below, its last steps.
    int first = place;
    while (first > 0 && !places.containsValue(first - 1)) {
      first--;
    }
    int last = place;
    for (int i = place; i < returned.size() && !places.containsValue(i); i++) {
      last = found.contains(i) ? i : last;
    }
    IntStream.rangeClosed(first, last).forEach(this::addOwnCell);
    IntStream.rangeClosed(first, last).forEach(moved::add);
    notes.add("added cell " + (place + 1) + " was taken as " + nameOf(blank));
  }

  private int placeAtOrBefore(int index) {
    Map.Entry<Integer, Integer> pair = places.floorEntry(index);
    return pair == null ? -1 : pair.getValue();
  }

  private boolean isAdded(int place) {
    return !places.containsValue(place) && returned.get(place).isCode();
  }

  private void addOwnCellsAfter(int place) {
    for (int i = place + 1; i < returned.size() && !places.containsValue(i); i++) {
      addOwnCell(i);
    }
  }

  private void addOwnCell(int place) {
    String source = returned.get(place).source();
    if (isAdded(place) && !source.isBlank() && !moved.contains(place)) {
      steps.add(new Step(Role.ADDED, "added cell " + (place + 1), heading, source, "", 0));
    }
  }

  /** A written answer is its cell, with any text cells that the student added around it. */
  private void gatherWritten(int index, @Nullable Integer place) {
    NotebookCell blank = handedOut.get(index);
    Grading grading = blank.grading();
    if (grading.isCheck() || !(grading.points() > 0 || (grading.isAnswer() && !blank.isCode()))) {
      return;
    }
    List<String> parts = new ArrayList<>();
    for (int i = placeAtOrBefore(grading.isAnswer() ? index - 1 : index) + 1;
        i < returned.size();
        i++) {
      NotebookCell cell = returned.get(i);
      boolean isItself = place != null && place == i;
      if (places.containsValue(i) && (place == null || i > place)) {
        break;
      }
      if ((isItself || (!places.containsValue(i) && !cell.isCode()))
          && !CellPairs.isUnchanged(blank, cell)) {
        parts.add(cell.source().replace("YOUR ANSWER HERE", "").strip());
      }
    }
    String question = handedOut.get(grading.isAnswer() ? Math.max(0, index - 1) : index).source();
    written.add(
        new Written(
            grading.id(),
            question.replaceFirst("(?s).*\n\\s*\n(?=\\S)", "").replace("**", "").strip(),
            String.join("\n\n", parts).strip(),
            grading.points(),
            Double.NaN,
            ""));
  }

  private String nameOf(NotebookCell cell) {
    if (cell.grading().isAnswer() || cell.grading().isCheck()) {
      return (cell.grading().isAnswer() ? "answer " : "check ") + cell.grading().id();
    }
    return Handout.isSeed(cell) ? "the seed" : "given cell " + (handedOut.indexOf(cell) + 1);
  }
}
