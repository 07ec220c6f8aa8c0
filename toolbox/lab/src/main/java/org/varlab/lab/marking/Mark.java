package org.varlab.lab.marking;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.lab.notebook.Grading;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.NotebookCell;

/**
 * What one student earned in one lesson.
 *
 * @param lesson the lesson's file name, without {@code .ipynb}
 * @param of the points that its checks can give, and those by hand once they count
 * @param byHand the points by hand that do not count yet
 * @param exercises one for each check; none if there was nothing to run
 * @param notes what the lecturer and the student should know
 * @param flags signs of copying, which change no mark and are for the lecturer alone
 */
public record Mark(
    String lesson,
    double of,
    double byHand,
    List<Exercise> exercises,
    List<Written> written,
    List<String> notes,
    List<String> flags) {
  /**
   * One check, and the work that it judged.
   *
   * @param title the heading above it
   * @param answers the code cells that the student wrote since the check before
   * @param verdict what the check said
   */
  public record Exercise(
      String id, String title, double points, double of, List<Answer> answers, String verdict) {
    /** One that is known by its title. */
    public Exercise(String title, double points, double of, List<Answer> answers, String verdict) {
      this(title, title, points, of, answers, verdict);
    }
  }

  /** A student's cell, and the text that it gave. */
  public record Answer(String source, String output, boolean failed) {}

  /** An answer that the lecturer marks. Its points are NaN until then. */
  public record Written(
      String id, String question, String text, double of, double points, String comment) {
    /** Whether it has been given its points. */
    public boolean isMarked() {
      return !Double.isNaN(points);
    }

    Written given(double typedPoints, String typedComment) {
      return new Written(id, question, text, of, typedPoints, typedComment);
    }
  }

  /** A mark with no written answers and no flags. */
  public Mark(String lesson, double of, List<Exercise> exercises, List<String> notes) {
    this(lesson, of, 0, exercises, List.of(), notes, List.of());
  }

  static Mark of(
      Lesson lesson, List<Exercise> exercises, List<Written> written, List<String> notes) {
    Map<Boolean, Double> points =
        lesson.notebook().cells().stream()
            .filter(Handout::isHandedOut)
            .map(NotebookCell::grading)
            .collect(
                Collectors.partitioningBy(
                    Grading::isCheck, Collectors.summingDouble(Grading::points)));
    return new Mark(
        lesson.name(),
        points.getOrDefault(true, 0.0),
        points.getOrDefault(false, 0.0),
        exercises,
        written,
        notes,
        List.of());
  }

  /** No points, for a reason. */
  static Mark none(Lesson lesson, String why) {
    return of(lesson, List.of(), List.of(), List.of(why));
  }

  /** The points earned. */
  public double points() {
    return exercises.stream().mapToDouble(Exercise::points).sum()
        + written.stream().filter(Written::isMarked).mapToDouble(Written::points).sum();
  }

  /** All that the lecturer should know. */
  public List<String> flagsAndNotes() {
    return Stream.concat(flags.stream(), notes.stream()).toList();
  }

  /** What the answers are worth that were written and have no mark yet. */
  double pointsWaiting() {
    return written.stream()
        .filter(answer -> !answer.isMarked() && !answer.text().isEmpty())
        .mapToDouble(Written::of)
        .sum();
  }

  /** With the points by hand counted in {@code of} or not, and a note of those still to give. */
  Mark counting(boolean countsByHand) {
    double open = countsByHand ? pointsWaiting() : written.isEmpty() ? 0 : byHand;
    return (countsByHand
            ? new Mark(lesson, of + byHand, 0, exercises, written, notes, flags)
            : this)
        .noting(open > 0 ? List.of("points to be marked by hand: " + format(open)) : List.of());
  }

  Mark with(List<Written> answers) {
    return new Mark(lesson, of, byHand, exercises, answers, notes, flags);
  }

  Mark noting(List<String> more) {
    List<String> all = Stream.concat(notes.stream(), more.stream()).toList();
    return new Mark(lesson, of, byHand, exercises, written, all, flags);
  }

  Mark flagged(List<String> facts) {
    return new Mark(lesson, of, byHand, exercises, written, notes, facts);
  }

  /** Points as people write them: 3, or 2.5. */
  public static String format(double points) {
    return BigDecimal.valueOf(points)
        .setScale(4, RoundingMode.HALF_UP)
        .stripTrailingZeros()
        .toPlainString();
  }
}
