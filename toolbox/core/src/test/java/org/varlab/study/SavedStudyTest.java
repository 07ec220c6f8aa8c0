package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.BadInputException;
import org.varlab.problem.Benchmarks;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.Nsga2;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Variable;

class SavedStudyTest {
  private static final List<Variable> LINE = List.of(Variable.real("x\t50%\n\u03a9", -1, 1));
  private static final Problem BOWL = Problem.of("bowl", LINE, x -> x[0] * x[0]);

  @TempDir Path folder;
  private final AtomicInteger started = new AtomicInteger();
  private final Optimizer guessing =
      Optimizer.of(
          "guessing",
          search -> {
            started.incrementAndGet();
            search.note("a\tnote");
            return search.evaluate(search.randomPoints(10));
          });
  private final StudyPlan plan = Study.of(BOWL, guessing).runs(4);

  /** The study that the child processes fill. With a second argument, its third run never ends. */
  public static void main(String[] args) {
    AtomicInteger runs = new AtomicInteger();
    Optimizer de = DifferentialEvolution.basu().population(10);
    Optimizer stalling =
        Optimizer.of(
            "DE",
            search -> {
              if (args.length > 1 && runs.incrementAndGet() == 3) {
                System.out.println("stalled");
                while (true) {
                  LockSupport.park();
                }
              }
              return de.optimize(search);
            });
    Study.of(Benchmarks.ieee30(), stalling)
        .runs(12)
        .evaluations(200)
        .threads(1)
        .saveTo(Path.of(args[0]))
        .run();
  }

  private static Process child(String... args) throws IOException {
    ProcessBuilder builder =
        new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            System.getProperty("java.class.path"),
            SavedStudyTest.class.getName());
    builder.command().addAll(List.of(args));
    return builder.redirectErrorStream(true).start();
  }

  /** The children have no vector module, so this also holds their scalar path to the lanes. */
  @Test
  void aKilledStudyFinishedByTwoProcessesEqualsTheUninterruptedOne() throws Exception {
    Path shared = folder.resolve("shared");
    Process killed = child(shared.toString(), "stall");
    try {
      assertThat(killed.inputReader().readLine()).isEqualTo("stalled");
    } finally {
      killed.destroyForcibly().waitFor();
    }
    assertThat(Study.load(shared).runs()).hasSize(2);
    for (Process process : List.of(child(shared.toString()), child(shared.toString()))) {
      assertThat(process.waitFor()).isZero();
    }
    main(new String[] {folder.resolve("alone").toString()});

    assertThat(Runs.digits(Study.load(shared)))
        .hasSize(12)
        .isEqualTo(Runs.digits(Study.load(folder.resolve("alone"))));
  }

  @Test
  void onlyMissingRunsAreDone() {
    plan.only(2, 3).saveTo(folder).run();
    Study resumed = plan.saveTo(folder).run();

    assertThat(started).hasValue(4);
    assertThat(Runs.digits(resumed)).isEqualTo(Runs.digits(plan.run()));
  }

  @Test
  void frontsViolationsAndFailuresLoadBackWhole() {
    List<StudyPlan> plans =
        List.of(
            Study.of(Benchmarks.ieee30().minimize("loss", "deviation"), Nsga2.standard())
                .evaluations(500),
            Study.of(Benchmarks.ieee57(), guessing),
            Study.of(Problem.of("failing", LINE, x -> Double.NaN), guessing));
    for (StudyPlan each : plans) {
      Path own = folder.resolve("study" + plans.indexOf(each));
      Study study = each.saveTo(own).run();

      assertThat(Runs.digits(Study.load(own))).isEqualTo(Runs.digits(study));
      assertThat(Runs.digits(each.saveTo(own).run())).isEqualTo(Runs.digits(study));
      assertThat(Study.load(own).variables()).isEqualTo(study.variables());
    }
  }

  @Test
  void cutAndCorruptFilesAreReportedAndRedone() throws IOException {
    Study whole = plan.saveTo(folder).run();
    Path cut = folder.resolve("run-0001.txt");
    Path changed = folder.resolve("run-0002.txt");
    Files.writeString(cut, Files.readString(cut).substring(0, 100));
    Files.writeString(changed, Files.readString(changed).replace("seed\t1", "seed\t7"));
    Files.write(folder.resolve("study.txt"), new byte[0]);
    assertThat(Study.load(folder).runs()).hasSize(2);

    Study again = plan.saveTo(folder).run();
    assertThat(again.notices()).hasSize(3).allMatch(notice -> notice.contains("is damaged"));
    assertThat(started).hasValue(6);
    assertThat(Runs.digits(Study.load(folder))).isEqualTo(Runs.digits(whole));
  }

  @Test
  void aRunThatCannotBeWrittenIsStillReturnedAndCanBeSavedElsewhere() throws IOException {
    Files.createDirectories(folder.resolve("run-0003.txt/in the way"));
    Study study = plan.saveTo(folder).run();
    study.saveTo(folder.resolve("elsewhere"));

    assertThat(study.notices()).singleElement().asString().contains("Runs [3] could not be saved");
    assertThat(Study.load(folder).runs()).hasSize(3);
    assertThat(Runs.digits(Study.load(folder.resolve("elsewhere"))))
        .hasSize(4)
        .isEqualTo(Runs.digits(study));
  }

  @Test
  void aDifferentStudyIsRefusedAndTheFolderKept() {
    Study first = plan.saveTo(folder).run();

    assertThatThrownBy(() -> plan.seed(2).saveTo(folder).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("seed 1 there, but 2 here");
    assertThatThrownBy(
            () -> Study.of(Problem.of("bowl", LINE, x -> x[0] + 5), guessing).saveTo(folder).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("different study");
    assertThat(Runs.digits(Study.load(folder))).isEqualTo(Runs.digits(first));
  }

  @Test
  void aUsersOwnFileAndANewerFormatAreNeverOverwritten() throws IOException {
    Files.writeString(folder.resolve("study.txt"), "my notes");
    assertThatThrownBy(() -> plan.saveTo(folder).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("another folder");
    assertThat(folder.resolve("study.txt")).hasContent("my notes");

    TaggedLines future = new TaggedLines();
    future.add("varlab-study", 2);
    Files.write(folder.resolve("run-0001.txt"), future.sealed());
    assertThatThrownBy(() -> plan.saveTo(folder).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("newer VarLab");
  }

  /** The folder was written by the first release and is never regenerated. */
  @Test
  void formatOneStillLoadsAndResumes() throws IOException, URISyntaxException {
    Path stored = Path.of(SavedStudyTest.class.getResource("format-1").toURI());
    Files.writeString(
        folder.resolve("run-0001.txt"),
        Files.readString(stored.resolve("run-0001.txt")).replace("\n", "\r\n"));
    Study study =
        Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu())
            .evaluations(300)
            .saveTo(folder)
            .run();

    assertThat(study.notices()).isEmpty();
    assertThat(study.runs().get(0).seconds())
        .as("read, not run again")
        .isEqualTo(Study.load(stored).seconds());
    assertThat(study.runs().get(0).history()).hasSize(3);
    assertThat(study.best().controls()).hasSize(19);
    assertThat(study.best().unit("Q10")).isEqualTo("Mvar");
  }

  private StudyPlan below(double cap) {
    return Study.of(
            Problem.of("bowl", LINE, x -> x[0] * x[0]).withConstraint("cap", x -> x[0] - cap),
            guessing)
        .saveTo(folder);
  }

  @Test
  void aConstraintLoosenedUnderTheSameNameIsRefused() throws IOException {
    below(2).run();
    assertThatThrownBy(() -> below(3).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("the constraint \"cap\" was -2.0 there, but is -3.0 here");
    below(2 + 1e-9).run();
    assertThat(started).hasValue(1);

    // A folder of an earlier release has no such record, and gets none.
    Files.delete(folder.resolve("values.txt"));
    below(3).runs(2).run();
    assertThat(started).hasValue(2);
    assertThat(folder.resolve("values.txt")).doesNotExist();
  }

  @Test
  void aStudySavedAfterwardsOrCopiedAlsoRecordsItsValues(@TempDir Path first) {
    Study.of(
            Problem.of("bowl", LINE, x -> x[0] * x[0]).withConstraint("cap", x -> x[0] - 2),
            guessing)
        .run()
        .saveTo(first);
    Study.load(first).saveTo(folder);
    assertThatThrownBy(() -> below(3).run()).hasMessageContaining("the constraint \"cap\"");
  }
}
