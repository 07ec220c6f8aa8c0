package org.varlab.lab.marking;

import java.util.Collections;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.varlab.lab.kernel.CodeNames;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.NotebookCell;

/** Finds a handout's cells in the returned notebook, even if they have lost their metadata. */
final class CellPairs {
  /** The ways of telling that a returned cell is a lesson's cell, the surest first. */
  private static final List<BiPredicate<NotebookCell, NotebookCell>> LIKENESSES =
      List.of(
          (ours, theirs) -> hasGradeIdOf(ours, theirs) && ours.id().equals(theirs.id()),
          CellPairs::hasGradeIdOf,
          (ours, theirs) -> hasIdOf(ours, theirs) && isUnchanged(ours, theirs),
          // Blank answers look alike.
          (ours, theirs) -> !ours.grading().isAnswer() && isUnchanged(ours, theirs),
          CellPairs::hasIdOf,
          (ours, theirs) -> Handout.isSeed(ours) && Handout.isSeed(theirs));

  private final List<NotebookCell> handedOut;
  private final List<NotebookCell> returned;
  private final NavigableMap<Integer, Integer> places = new TreeMap<>();

  private CellPairs(List<NotebookCell> handedOut, List<NotebookCell> returned) {
    this.handedOut = handedOut;
    this.returned = returned;
  }

  /** For each cell that was handed out and came back, its place in the returned notebook. */
  static NavigableMap<Integer, Integer> of(
      List<NotebookCell> handedOut, List<NotebookCell> returned) {
    CellPairs pairs = new CellPairs(handedOut, returned);
    LIKENESSES.forEach(pairs::pair);
    for (int i = 0; i < handedOut.size(); i++) {
      if (handedOut.get(i).grading().isAnswer() && !pairs.places.containsKey(i)) {
        pairs.pairByNeighbours(i);
      }
    }
    return pairs.places;
  }

  private void pair(BiPredicate<NotebookCell, NotebookCell> isSame) {
    for (int i = 0; i < handedOut.size(); i++) {
      for (int place = 0; place < returned.size() && !places.containsKey(i); place++) {
        if (!places.containsValue(place) && isSame.test(handedOut.get(i), returned.get(place))) {
          places.put(i, place);
        }
      }
    }
  }

  /** An answer is the first cell between its neighbours that defines a name of its blank. */
  private void pairByNeighbours(int answer) {
    NotebookCell blank = handedOut.get(answer);
    Set<String> names = blank.isCode() ? CodeNames.defined(blank.source()) : Set.of();
    if (names.isEmpty() && !places.containsKey(answer - 1)) {
      return;
    }
    var before = places.lowerEntry(answer);
    var after = places.higherEntry(answer);
    IntStream.range(
            before == null ? 0 : before.getValue() + 1,
            after == null ? returned.size() : after.getValue())
        .filter(i -> !places.containsValue(i) && returned.get(i).isCode() == blank.isCode())
        .filter(i -> names.isEmpty() || defines(returned.get(i), names))
        .findFirst()
        .ifPresent(place -> places.put(answer, place));
  }

  static boolean defines(NotebookCell cell, Set<String> names) {
    return cell.isCode() && !Collections.disjoint(CodeNames.defined(cell.source()), names);
  }

  private static boolean hasGradeIdOf(NotebookCell ours, NotebookCell theirs) {
    return !ours.grading().id().isEmpty() && ours.grading().id().equals(theirs.grading().id());
  }

  private static boolean hasIdOf(NotebookCell ours, NotebookCell theirs) {
    return !ours.id().isEmpty() && ours.id().equals(theirs.id());
  }

  static boolean isUnchanged(NotebookCell ours, NotebookCell theirs) {
    return ours.isCode() == theirs.isCode() && essence(ours).equals(essence(theirs));
  }

  private static String essence(NotebookCell cell) {
    return cell.source().replaceAll("// ((BEGIN|END) HIDDEN TESTS|YOUR CODE HERE)|\\s+", "");
  }
}
