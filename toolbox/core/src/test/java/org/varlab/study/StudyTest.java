package org.varlab.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.varlab.problem.Objectives.LOSS;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.problem.Benchmarks;
import org.varlab.search.DifferentialEvolution;
import org.varlab.search.Solution;

class StudyTest {
  private static final StudyPlan BASU = Study.of(Benchmarks.ieee30(), DifferentialEvolution.basu());

  @Test
  void deAtBasusSettingsEndsWhereAnIndependentPrototypeDid() {
    Study study = BASU.runs(5).run();

    // The prototype ended between 4.64 and 4.77 MW; the best local optimum known is 4.5128.
    assertThat(study.feasibleRuns()).hasSize(5).allMatch(run -> run.evaluations() == 10_100);
    assertThat(study.best().objective(LOSS)).isBetween(4.5128, 4.8);
  }

  @Test
  void oneSeedGivesTheSameDigitsOnAnyNumberOfThreads() {
    StudyPlan plan = BASU.runs(2).evaluations(1000).seed(9);
    List<?> alone = Runs.digits(plan.threads(1).run());

    assertThat(Runs.digits(plan.threads(2).run())).isEqualTo(alone);
    assertThat(Runs.digits(plan.threads(4).run())).isEqualTo(alone);
    assertThat(Runs.digits(plan.only(2, 2).threads(3).run())).isEqualTo(alone.subList(1, 2));
    assertThat(plan.seed(10).run().runs().get(0).history())
        .isNotEqualTo(plan.run().runs().get(1).history());
  }

  @Test
  void aBandThatNothingMeetsGivesTheLeastViolatingSolution() {
    Study study =
        Study.of(Benchmarks.ieee30().withVoltageLimits(1, 1.0001), DifferentialEvolution.basu())
            .runs(2)
            .evaluations(1000)
            .run();
    Solution best = study.best();

    assertThat(best.isFeasible()).isFalse();
    assertThat(best.violations())
        .anyMatch(broken -> broken.limit().startsWith("V") && broken.amount() > 0);
    assertThat(study.runs())
        .flatMap(run -> run.history())
        .allMatch(at -> at.violation() >= best.candidate().violation());
  }

  @Test
  void anInterruptStopsTheStudyAndLeavesNoWorker() {
    List<Progress.Status> seen = new ArrayList<>();
    StudyPlan endless =
        BASU.runs(2)
            .threads(4)
            .evaluations(Long.MAX_VALUE)
            .progress(
                status -> {
                  seen.add(status);
                  Thread.currentThread().interrupt();
                });

    assertThatThrownBy(endless::run).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(Thread.getAllStackTraces().keySet())
        .noneMatch(thread -> thread.getName().startsWith("varlab-"));
    assertThat(seen).extracting(Progress.Status::last).containsExactly(false, true);
  }

  @Test
  void badInputSaysWhatWouldBeValid() {
    assertThatThrownBy(() -> BASU.runs(0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("from 1 to");
    assertThatThrownBy(() -> BASU.only(5, 4))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("from 1 to 4");
    assertThatThrownBy(() -> BASU.runs(10).only(11, 20).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 20");
    assertThatThrownBy(() -> BASU.evaluations(50).run())
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("at least 100");
  }
}
