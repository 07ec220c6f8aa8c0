package org.varlab.lab.marking;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.varlab.course.Course;

/** One student, and all that they returned. */
public final class Examinee {
  private final String id;
  private final String name;
  private final OptionalLong seed;
  private final boolean isInDoubt;
  private final List<Submission> submissions;
  private final List<String> notes;

  /** If {@code idIsSeed} is false, the ID is only a label, and the true seed is unknown. */
  Examinee(
      String id,
      String name,
      boolean idIsSeed,
      boolean isInDoubt,
      List<Submission> submissions,
      List<String> notes) {
    this.id = id;
    this.name = name;
    this.seed = idIsSeed ? OptionalLong.of(Course.seedOf(id)) : OptionalLong.empty();
    this.isInDoubt = isInDoubt;
    this.submissions = submissions;
    this.notes = notes;
  }

  /** The ID in the class list, or else the name that the returned files bear. */
  public String id() {
    return id;
  }

  /** The name in the class list, or empty. */
  public String name() {
    return name;
  }

  /** Whether some work could be theirs or another's, so that a mark of 0 would be unsafe. */
  boolean isInDoubt() {
    return isInDoubt;
  }

  OptionalLong seed() {
    return seed;
  }

  /** The true seed, or where that is unknown, the copy's own. */
  long seedFor(ReturnedCopy copy) {
    return seed.orElseGet(() -> copy.seeds().findFirst().orElse(1));
  }

  /** Whether they returned work with a seed, and none of it has their own. */
  boolean hasOnlyForeignSeeds() {
    List<Long> seeds = copies().stream().flatMap(copy -> copy.seeds().boxed()).toList();
    return seed.isPresent() && !seeds.isEmpty() && !seeds.contains(seed.getAsLong());
  }

  List<Path> folders() {
    return submissions.stream().flatMap(submission -> submission.folders().stream()).toList();
  }

  List<ReturnedCopy> copies() {
    return submissions.stream().flatMap(submission -> submission.copies().stream()).toList();
  }

  List<ReturnedCopy> copiesOf(String lesson) {
    return copies().stream().filter(copy -> copy.isOf(lesson)).toList();
  }

  /** What the lecturer should know about the student, whatever the lesson. */
  List<String> notes() {
    return Stream.of(
            notes.stream(),
            submissions.stream().flatMap(submission -> submission.notes().stream()),
            copies().stream()
                .filter(copy -> copy.lesson().isEmpty())
                .map(
                    copy ->
                        copy.fault().isEmpty()
                            ? "not marked, as it is a copy of no lesson: " + copy.name()
                            : copy.fault()))
        .flatMap(some -> some)
        .toList();
  }
}
