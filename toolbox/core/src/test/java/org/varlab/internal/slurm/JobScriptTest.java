package org.varlab.internal.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.varlab.BadInputException;
import org.varlab.io.Cases;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.PlacementGa;
import org.varlab.search.Run;
import org.varlab.study.Study;
import org.varlab.study.StudyPlan;

class JobScriptTest {
  @Test
  void anOptionsValueStaysOneWord() {
    SbatchOptions options = SbatchOptions.of(List.of("--comment=a \"b\" #c \\", "-p 'very short'"));
    assertThat(options.directives(3))
        .containsExactly(
            "#SBATCH --array=0-2",
            "#SBATCH --comment=\"a \\\"b\\\" #c \\\\\"",
            "#SBATCH -p 'very short'");
    assertThat(options.arguments(3))
        .containsExactly("--array=0-2", "--comment=a \"b\" #c \\", "-p", "very short");
  }

  @Test
  void anArrayOptionLimitsTheTasks() {
    assertThat(SbatchOptions.of(List.of("--array=1-20%2")))
        .isEqualTo(new SbatchOptions(List.of(), 20, "%2"));
    assertThat(SbatchOptions.of(List.of("%2")).arguments(30)).containsExactly("--array=0-29%2");
  }

  @Test
  void refusesWhatIsNoOptionOrIsOurs() {
    for (String option : List.of("time=5", "--time=5\necho", "--array=5-9", "-a 1,3", "--wait")) {
      assertThatThrownBy(() -> SbatchOptions.of(List.of(option)))
          .isInstanceOf(BadInputException.class);
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aTaskOfTheScriptSavesTheRunOfALocalStudy(@TempDir Path temporary) throws Exception {
    Path folder = temporary.resolve("it's $(mine) %a `too`");
    StudyPlan plan =
        Study.of(RegulatorPlacement.of(Cases.load("feeder17"), 2), PlacementGa.mendoza())
            .runs(3)
            .seed(7)
            .evaluations(105);
    plan.only(1, 1).saveTo(folder).run();
    Path written = plan.saveTo(folder).slurm().script();
    Files.copy(written.resolveSibling(JobArray.RUNS), folder.resolve(JobArray.RUNS));
    Path script =
        Files.writeString(
            folder.resolve("job.sh"), JobScript.of(folder, 2, SbatchOptions.of(List.of())));
    ProcessBuilder task = new ProcessBuilder("sh", script.toString());
    task.environment().put("SLURM_ARRAY_TASK_ID", "1");

    assertThat(task.start().waitFor()).isZero();

    List<Run> saved = Study.load(folder).runs();
    assertThat(saved).extracting(Run::number).containsExactly(1, 3);
    assertThat(saved.get(1).history()).isEqualTo(plan.run().runs().get(2).history());
  }
}
