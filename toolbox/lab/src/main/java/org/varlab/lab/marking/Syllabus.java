package org.varlab.lab.marking;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.internal.files.Resources;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookCell;
import org.varlab.lab.notebook.NotebookFiles;

/**
 * The lessons that a returned notebook may be a copy of: the lecturer's, and those of the same
 * names that earlier releases handed out.
 */
public final class Syllabus {
  /** The releases whose lessons the jar keeps. */
  private static final List<String> RELEASES = List.of("1.1.0");

  /** A notebook with this share of a lesson's lines is a copy of it, whatever its name. */
  private static final double RECOGNISED = 0.5;

  /** A lesson this much like a kept one is that lesson, with the lecturer's corrections. */
  private static final double CORRECTED = 0.8;

  private record Edition(Lesson lesson, String version, Set<String> lines) {
    static Edition of(Lesson lesson) {
      try {
        Notebook blank = Handout.of(lesson.notebook(), lesson.name(), OptionalLong.empty());
        return new Edition(lesson, Handout.versionOf(blank), linesOf(blank));
      } catch (BadInputException faultyMarker) {
        // That is an error only if someone returns the lesson.
        return new Edition(lesson, "", linesOf(lesson.notebook()));
      }
    }

    double shareIn(Set<String> other) {
      return (double) lines.stream().filter(other::contains).count() / Math.max(1, lines.size());
    }

    /** The lines in common, as a share of the lines in either. */
    double likeness(Set<String> other) {
      double common = shareIn(other) * lines.size();
      return common / Math.max(1, lines.size() + other.size() - common);
    }
  }

  private final List<String> names;
  private final List<Edition> editions = new ArrayList<>();
  private final Map<String, BadInputException> unreadable = new HashMap<>();

  /** The syllabus of the lecturer's files, or folders of them. */
  public Syllabus(List<Path> given) throws IOException {
    Map<String, Path> files = NotebookFiles.byName(given);
    names = List.copyOf(files.keySet());
    for (Map.Entry<String, Path> file : files.entrySet()) {
      try {
        add(new Lesson(file.getKey(), file.getValue(), Notebook.read(file.getValue())));
      } catch (BadInputException e) {
        unreadable.put(file.getKey(), e);
      }
    }
  }

  /** The syllabus of lessons that have been read. */
  Syllabus(Lesson... lessons) {
    names = Arrays.stream(lessons).map(Lesson::name).toList();
    Arrays.stream(lessons).forEach(this::add);
  }

  private void add(Lesson lesson) {
    Edition own = Edition.of(lesson);
    editions.add(own);
    for (String release : RELEASES) {
      packed("editions/" + release, lesson, release)
          .filter(kept -> !isCorrectionOf(kept, own))
          .ifPresent(editions::add);
    }
  }

  private static boolean isCorrectionOf(Edition kept, Edition own) {
    double likeness = kept.likeness(own.lines());
    return likeness >= CORRECTED
        && packed("notebooks/course", own.lesson(), "").stream()
            .allMatch(today -> today.likeness(own.lines()) < likeness);
  }

  private static Optional<Edition> packed(String folder, Lesson like, String release) {
    return Resources.find("org/varlab/lab/" + folder + "/" + like.name() + ".ipynb")
        .map(bytes -> Notebook.parse(new String(bytes, UTF_8)))
        .map(notebook -> Edition.of(new Lesson(like.name(), like.file(), notebook, release)));
  }

  /** The lessons' names, in reading order. */
  public List<String> names() {
    return names;
  }

  /** The lecturer's lesson of a name, which is all that tells of a file that cannot be read. */
  private Optional<Lesson> named(String name) {
    BadInputException fault = unreadable.get(name);
    if (fault != null) {
      throw fault;
    }
    return editions.stream().map(Edition::lesson).filter(l -> l.name().equals(name)).findFirst();
  }

  /**
   * The lesson that a notebook is a copy of: by the version that it records, or else by its text,
   * or else by its name. Between equals the name decides, and then the lecturer's copy wins.
   */
  Optional<Lesson> lessonOf(Notebook work, String fileName) {
    Set<String> lines = linesOf(work);
    String version = work.recorded(Handout.VERSION);
    String recorded = work.recorded(Handout.LESSON);
    String name = names.contains(recorded) ? recorded : fileName;
    Optional<Lesson> named = named(name);
    return editions.stream()
        .filter(
            edition ->
                edition.lesson().name().equals(name)
                    || (!version.isEmpty() && edition.version().equals(version))
                    // A handout that names a lesson which is not here is no copy of a similar one.
                    || ((recorded.isEmpty() || names.contains(recorded))
                        && edition.shareIn(lines) >= RECOGNISED))
        .max(
            Comparator.comparing((Edition e) -> !version.isEmpty() && e.version().equals(version))
                .thenComparing(e -> e.lesson().name().equals(recorded))
                .thenComparing(e -> e.likeness(lines))
                .thenComparing(e -> e.lesson().name().equals(name))
                .thenComparing(e -> e.lesson().release().isEmpty()))
        .map(Edition::lesson)
        .or(() -> named);
  }

  /** What tells one lesson from another: its longer lines, and the ids of its answers. */
  private static Set<String> linesOf(Notebook notebook) {
    Set<String> lines = new HashSet<>();
    for (NotebookCell cell : notebook.cells()) {
      if (cell.grading().isAnswer()) {
        lines.add("answer " + cell.grading().id());
      }
      cell.source()
          .lines()
          .map(line -> line.replaceAll("\\s+", ""))
          .filter(line -> line.length() > 8 && !line.matches(".*(//SEED|YOUR(CODE|ANSWER)HERE)"))
          .forEach(lines::add);
    }
    return lines;
  }
}
