package org.varlab.lab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.lab.marking.Gradebook;
import org.varlab.lab.marking.Lesson;
import org.varlab.lab.marking.Marker;
import org.varlab.lab.marking.Student;
import org.varlab.lab.notebook.Notebooks;

/** A class out from its list and back. A real lesson and sixty students are in .ci/marking.py. */
class RoundTripTest {
  @TempDir Path folder;
  private Path lesson;

  @BeforeEach
  void writeLesson() throws IOException {
    lesson =
        Notebooks.write(
            folder.resolve("course/sums.ipynb"),
            "md:# Sums\n\nSee [the next](next.ipynb).",
            "long seed = 1; // SEED",
            "@answer a\nlong a = seed + 4242; // STUDENT: long a = 0;",
            "@check c\ncheck(a, seed + 4242, 0, \"\");\n// BEGIN HIDDEN TESTS\n// END HIDDEN TESTS",
            "\"You have \" + a",
            "md:Why?",
            "@written why\nmd:The model answer.");
    Notebooks.write(lesson.resolveSibling("next.ipynb"), "int b = 1; // STUDENT: int b;");
  }

  private Path handOut(String list) throws IOException {
    Path file = Files.writeString(folder.resolve("class.csv"), list);
    assertThat(
            Invocation.of("handout", lesson, "--class", file, "--out", folder.resolve("to")).exit())
        .isZero();
    return file;
  }

  private Path solve(String id, String as) throws IOException {
    return Notebooks.edit(
        folder.resolve("to").resolve(id).resolve("sums.ipynb"),
        folder.resolve(as),
        "a = 0",
        "a = " + id + " + 4242",
        "YOUR ANSWER HERE",
        "=1+1, <b>so</b>\n\"there\"");
  }

  private static Path zip(Path from, Path zip) throws IOException {
    Files.createDirectories(zip.getParent());
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip));
        Stream<Path> files = Files.walk(from)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        out.putNextEntry(new ZipEntry(from.relativize(file).toString()));
        Files.copy(file, out);
      }
    }
    return zip;
  }

  private Invocation mark(String options, Object... more) {
    Stream<Object> places =
        Stream.of("--lessons", lesson.getParent(), "--out", folder.resolve("out"));
    return Invocation.of(
        "mark --timeout 600" + options, Stream.concat(Stream.of(more), places).toArray());
  }

  private List<String> lines(String file) throws IOException {
    return Files.readAllLines(folder.resolve("out").resolve(file));
  }

  @Test
  void aProgramMarksFoldersByItself() throws IOException {
    handOut("ID\n11\n12\n");
    solve("11", "back/11/sums.ipynb");
    Notebooks.edit(lesson.resolveSibling("next.ipynb"), folder.resolve("back/12/next.ipynb"));
    List<Lesson> lessons = List.of(Lesson.read("sums", lesson));

    Gradebook gradebook = new Gradebook();
    for (Student student : Student.allIn(folder.resolve("back"), folder.resolve("out"))) {
      new Marker(600)
          .mark(lessons, student, Set.of("sums", "next"))
          .forEach(mark -> gradebook.add(student.id(), mark));
    }

    assertThat(gradebook.csv().lines())
        .containsExactly(
            "student,lesson,points,of,notes", "11,sums,1,1,", "12,sums,0,1,not returned");
  }

  @Test
  void moodlesDownloadComesBackAsItsWorksheet() throws IOException {
    Path list =
        handOut(
            """
            \uFEFFIdentifier,"Full name","ID number",Grade,"Maximum Grade","Last modified (grade)"\r
            "Participant 101","Ann Lee",11,,100.00,-\r
            "Participant 102","Ann Lee",12,,100.00,-\r
            "Participant 103","=Bo <i>",13,,100.00,-\r
            "Participant 104","Cy Ng",14,,100.00,-\r
            """);
    zip(
        solve("11", "own/sums (1).ipynb").getParent(),
        folder.resolve("back/Ann Lee_101_assignsubmission_file/work.zip"));
    solve("11", "back/Ann Lee_102_assignsubmission_file/sums.ipynb");
    Notebooks.edit(lesson, folder.resolve("back/=Bo i_103_assignsubmission_file/sums.ipynb"));

    Path zip = zip(folder.resolve("back"), folder.resolve("back.zip"));
    assertThat(mark(" --export moodle --class", list, zip).err())
        .contains("2 of 3 students returned handouts that were not made for their IDs");

    assertThat(lines("gradebook.csv"))
        .satisfiesExactly(
            row -> assertThat(row).isEqualTo("student,lesson,points,of,notes"),
            row -> assertThat(row).isEqualTo("11,sums,1,1,points to be marked by hand: 2"),
            row -> assertThat(row).startsWith("12,sums,0,1,").contains("copy of the handout of 11"),
            row -> assertThat(row).startsWith("13,sums,1,1,").contains("copy of the solved lesson"),
            row -> assertThat(row).isEqualTo("14,sums,0,1,not returned"));
    assertThat(lines("moodle.csv"))
        .containsExactly(
            "Identifier,Full name,ID number,Grade,Maximum Grade,Last modified (grade)",
            "Participant 101,Ann Lee,11,100.00,100.00,",
            "Participant 102,Ann Lee,12,0.00,100.00,",
            "Participant 103,'=Bo <i>,13,100.00,100.00,",
            "Participant 104,Cy Ng,14,0.00,100.00,");
    assertThat(folder.resolve("out/13.html")).content().doesNotContain("<i>", "FLAG");
  }

  @Test
  void writtenMarksAreMergedIntoCanvassFile() throws IOException {
    Path list =
        handOut(
            """
            Student,ID,SIS User ID,SIS Login ID,Section
                Points Possible,,,,
            "Lee, Ann",7,11,ann,A
            "Ng, Cy",8,12,cy,A
            """);
    Path back = solve("11", "back/leeann_7_900_sums.ipynb").getParent();
    assertThat(mark(" --class", list, back).err()).contains("still need your marks");
    Path sheet = folder.resolve("out/written.csv");
    String blank = Files.readString(sheet);
    assertThat(blank).contains(",11,\"Lee, Ann\",sums,why,Why?,\"'=1+1, <b>so</b>");

    Files.writeString(sheet, blank.replace(",2,,", ",2,3,"));
    assertThat(mark(" --class", list, back).err()).contains("\"3\" is no mark");
    Files.writeString(sheet, blank.replace(",2,,", ",2,\"1,5\",Say <why>."));
    assertThat(mark(" --export canvas --class", list, back).exit()).isZero();

    assertThat(lines("gradebook.csv")).contains("11,sums,2.5,3,", "12,sums,0,3,not returned");
    assertThat(lines("marks.csv"))
        .containsExactly(
            "student,name,sums: c,sums: why,total,of",
            "11,\"Lee, Ann\",1,1.5,2.5,3",
            "12,\"Ng, Cy\",0,0,0,3");
    assertThat(lines("canvas.csv"))
        .containsExactly(
            "Student,ID,SIS User ID,SIS Login ID,Section,sums",
            "Points Possible,,,,,3",
            "\"Lee, Ann\",7,11,ann,A,2.5",
            "\"Ng, Cy\",8,12,cy,A,0");
    assertThat(sheet).content().contains(",2,1.5,Say <why>.");
    assertThat(folder.resolve("out/11.html")).content().contains("Say &lt;why&gt;.", "&lt;b&gt;so");
  }

  @Test
  void withNoListMoodlesFolderIsMarkedWithItsOwnSeed() throws IOException {
    handOut("11");
    solve("11", "back/Ann Lee_101_assignsubmission_file/sums.ipynb");
    assertThat(mark("", folder.resolve("back")).out()).contains("Ann Lee_101, sums: 1 of 1");
  }

  @Test
  void noPageForStudentsShowsOrLinksASolution() throws IOException {
    Path out = folder.resolve("pages");
    assertThat(Invocation.of("handout --as slides", lesson, "--out", out).exit()).isZero();
    assertThat(out.resolve("sums.html"))
        .content()
        .contains("You have 0", "See the next.", "dealSlides")
        .doesNotContain("4242", "4243", "model answer", ".ipynb");

    Path paper = Notebooks.write(folder.resolve("paper.ipynb"), "md:See [it](course/sums.ipynb).");
    assertThat(Invocation.of("run", paper, "--out", out).exit()).isZero();
    assertThat(out.resolve("paper.html")).content().contains("See it.");
  }
}
