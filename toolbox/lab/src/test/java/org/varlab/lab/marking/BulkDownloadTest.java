package org.varlab.lab.marking;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.Notebooks;
import org.varlab.lab.system.SafeFiles;

/** Whose each file is. Nothing is run here. */
class BulkDownloadTest {
  private static final String MOODLE =
      "First name,Last name,ID number,Email address\nAnn,Lee,a1,a@x\nAnn,Lee,a2,b@x\nZoé,van Dijk,z3,c@x\n";

  @TempDir Path folder;
  private Path lesson;
  private final List<String> notices = new ArrayList<>();

  @BeforeEach
  void writeLesson() throws IOException {
    lesson =
        Notebooks.write(
            folder.resolve("sums.ipynb"),
            "long seed = 1; // SEED",
            "@answer a\nint a;",
            "@check c\n1");
  }

  private void handIn(String file, String id) throws IOException {
    SafeFiles.write(
        folder.resolve("returned").resolve(file),
        Handout.forStudent(Notebook.read(lesson), lesson, id).text());
  }

  private Roster roster(String text) throws IOException {
    return new Roster(Files.writeString(folder.resolve("class.csv"), text), notices::add);
  }

  /** For each student, their ID and those that their copies were made for. */
  private List<String> owners(String list) throws IOException {
    try (BulkDownload download =
        new BulkDownload(new Syllabus(List.of(lesson)), roster(list), notices::add)) {
      return download.students(folder.resolve("returned"), folder.resolve("out")).stream()
          .map(
              student ->
                  student.id()
                      + (student.isInDoubt() ? "?" : "")
                      + student.copiesOf("sums").stream().map(ReturnedCopy::madeFor).toList())
          .toList();
    }
  }

  @Test
  void namesakesAreToldApartByTheirSeedsOrNotAtAll() throws IOException {
    handIn("Ann Lee_101_assignsubmission_file/sums (1).ipynb", "a2");
    handIn("Ann Lee_102_assignsubmission_file_/x.ipynb.json", "a1");
    handIn("van Dijk Zoé_103_assignsubmission_file_work.ipynb", "a1");
    assertThat(owners(MOODLE)).containsExactly("a1[a1]", "a2[a2]", "z3[a1]");

    handIn("Ann Lee_101_assignsubmission_file/sums (1).ipynb", "a1");
    assertThat(owners(MOODLE))
        .containsExactly("a1?[]", "a2?[]", "z3[a1]", "Ann Lee_101[a1]", "Ann Lee_102[a1]");
  }

  @Test
  void aPlatformsNumberDecidesBeforeNameAndSeed() throws IOException {
    handIn("course-1/Ann Lee_101_assignsubmission_file/sums.ipynb", "a2");
    handIn("course-1/Ann Lee_999_assignsubmission_file/sums.ipynb", "other");
    assertThat(
            owners(
                "Identifier,Full name,ID number\nParticipant 101,Ann Lee,a1\nParticipant 102,Ann Lee,a2"))
        .containsExactly("a1[a2]", "a2?[]", "Ann Lee_999[other]");

    SafeFiles.deleteTree(folder.resolve("returned"));
    handIn("leeann_LATE_12_9001_sums-1.ipynb", "a1");
    handIn("leeann_13_9002_1_2_sums.ipynb", "a1");
    assertThat(
            owners(
                """
                Student,ID,SIS User ID,SIS Login ID,Section
                    Points Possible,,,,
                "Lee, Ann",11,a1,ann1,A
                "Lee, Ann",12,a2,ann2,A
                "Student, Test",14,,f00,A
                """))
        .containsExactly("a1[]", "a2[a1]", "leeann_13[a1]");
    assertThat(notices).anyMatch(notice -> notice.contains("Student, Test"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFF0123456\r\nab1\r\n",
        "\uFEFF\"ID number\";Name\r\n0123456;\"Lee, Ann\"\r\nab1;Ng, Bo, 2\r\n",
        "Class of 2026\n\nSurname\tStudent ID\nLee\t0123456\nNg\tab1"
      })
  void aListGivesItsIdsAsTheyAre(String list) throws IOException {
    assertThat(roster(list).members()).map(Roster.Member::id).containsExactly("0123456", "ab1");
  }

  @ParameterizedTest
  @ValueSource(strings = {"ID\n../up", "ID\nab1\nAB1", "ID\n2.03E+10", "Name,Age\nAnn,20", ""})
  void aListWithUnsoundIdsIsRefused(String list) {
    assertThatThrownBy(() -> roster(list)).hasMessageContaining("class.csv");
  }

  private Path zip(String entry, int bytes) throws IOException {
    Path zip = folder.resolve("a.zip");
    try (ZipOutputStream out = new ZipOutputStream(Files.newOutputStream(zip))) {
      out.putNextEntry(new ZipEntry(entry));
      out.write(new byte[bytes]);
    }
    return zip;
  }

  @ParameterizedTest
  @ValueSource(strings = {"../x", "a/../../x", "..\\x", "C:/x"})
  void anEntryOutsideItsArchiveIsRefused(String entry) {
    assertThatThrownBy(() -> ZipArchive.unpack(zip(entry, 1), folder.resolve("in"), 1))
        .hasMessageContaining("points outside");
    assertThat(folder.resolve("x")).doesNotExist();
  }

  @Test
  void anArchiveBeyondTheLimitIsRefusedEvenIfItUnderstatesItsSize() throws IOException {
    Path zip = zip("x", 1_000_001);
    assertThatThrownBy(() -> ZipArchive.unpack(zip, folder.resolve("in"), 1))
        .hasMessageContaining("limit of 1 MB");

    // The last 22 bytes say where the directory starts, and 24 bytes into that is the size.
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(zip)).order(ByteOrder.LITTLE_ENDIAN);
    bytes.putInt(bytes.getInt(bytes.limit() - 6) + 24, 10);
    Files.write(zip, bytes.array());
    assertThatThrownBy(() -> ZipArchive.unpack(zip, folder.resolve("in"), 1))
        .hasMessageContaining("limit of 1 MB");
  }
}
