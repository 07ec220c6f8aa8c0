package org.varlab.lab.marking;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.notebook.Notebooks;

class SyllabusTest {
  private static final Path KEPT = Path.of("src/main/resources/org/varlab/lab/editions/1.1.0");
  private static final Path COURSE = Path.of("../../notebooks/course");

  @TempDir Path folder;

  /** As 1.1.0 made them, with no version. */
  private static Notebook oldHandout(Path lesson) throws IOException {
    return Handout.of(Notebook.read(lesson), "lesson", OptionalLong.of(77));
  }

  private static String version(Notebook lesson) {
    return Handout.forStudent(lesson, Path.of("a.ipynb"), "ab1").recorded(Handout.VERSION);
  }

  @Test
  void everyHandoutOfEitherReleaseFindsItsOwnLessonUnderAnyName() throws IOException {
    Syllabus syllabus = new Syllabus(List.of(COURSE));
    assertThat(NotebookFiles.below(KEPT)).hasSize(13);
    for (Path file : NotebookFiles.below(KEPT)) {
      Lesson found = syllabus.lessonOf(oldHandout(file), "renamed").orElseThrow();
      assertThat(found.name()).isEqualTo(NotebookFiles.nameOf(file));
      assertThat(version(found.notebook())).isEqualTo(version(Notebook.read(file)));
      assertThat(file).content().doesNotContain("output_type");
    }
    for (Path file : NotebookFiles.below(COURSE)) {
      Notebook handout = Handout.forStudent(Notebook.read(file), file, "ab1");
      Lesson found = syllabus.lessonOf(handout, "3-search").orElseThrow();
      assertThat(found.name() + found.release()).isEqualTo(NotebookFiles.nameOf(file));
    }
    assertThat(syllabus.lessonOf(Notebooks.of("int unrelated = 1;"), "notes")).isEmpty();
  }

  @Test
  void aRewrittenLessonYieldsToTheKeptOneAndACorrectedOneDoesNot() throws IOException {
    Path kept = KEPT.resolve("1-power-flow.ipynb");
    Path own = Notebooks.write(folder.resolve("1-power-flow.ipynb"), "@answer drop\nint drop;");
    assertThat(new Syllabus(List.of(folder)).lessonOf(oldHandout(kept), "1-power-flow"))
        .map(Lesson::release)
        .contains("1.1.0");

    Files.writeString(own, Files.readString(kept).replace("for any line.", "for each line."));
    assertThat(new Syllabus(List.of(folder)).lessonOf(oldHandout(kept), "1-power-flow"))
        .map(Lesson::release)
        .contains("");
  }

  @Test
  void aVersionFollowsWhatStudentsSee() {
    String version = version(Notebooks.of("int a = 1; // STUDENT: int a = 0;", "md:Why?"));
    assertThat(version(Notebooks.of("int a = 2; // STUDENT: int a = 0;", "md:Why?")))
        .isEqualTo(version);
    assertThat(version(Notebooks.of("int a = 1; // STUDENT: int a = 0;", "md:How?")))
        .isNotEqualTo(version);
  }
}
