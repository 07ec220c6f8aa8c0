package org.varlab.study;

import java.util.List;
import org.varlab.Showable;
import org.varlab.internal.Lists;
import org.varlab.internal.Maximised;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.numeric.Quartiles;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;

/**
 * One study under several penalty factors, beside the same study with feasible solutions ranked
 * first. It shows how much of an "improvement" comes with broken limits. Made by {@link
 * StudyPlan#sweepPenalty}.
 *
 * @since 1.2.0
 */
public final class PenaltySweep implements Showable {
  private final Study feasibleFirst;
  private final List<Study> studies;

  PenaltySweep(Study feasibleFirst, List<Study> studies) {
    this.feasibleFirst = feasibleFirst;
    this.studies = List.copyOf(studies);
  }

  /** The study with no penalty, in which feasible solutions rank first. */
  public Study feasibleFirst() {
    return feasibleFirst;
  }

  /** The study under each factor, from the smallest. */
  public List<Study> studies() {
    return studies;
  }

  @Override
  public List<?> shownAs() {
    Solution sample = feasibleFirst.best();
    String name = feasibleFirst.objectives().get(0);
    int sign = Maximised.sign(name, sample.objectives());
    double honest = Quartiles.fiveNumbers(feasibleFirst.bests(0))[2];
    Rows table =
        Rows.of(
            "%s on %s: the median run under each penalty factor"
                .formatted(feasibleFirst.method(), feasibleFirst.problem()),
            "penalty factor",
            Labels.of(Maximised.shown(name, sample.objectives()), sample),
            "improvement (%)",
            "total violation",
            "feasible runs");
    for (Study study : Lists.plus(studies, feasibleFirst)) {
      double value = StudyTables.leastOfEachRun(study, candidate -> candidate.objective(0))[2];
      table.row(
          study.penalty().isPresent()
              ? Digits.significant(study.penalty().getAsDouble(), 15)
              : "feasible first",
          sign * value,
          study.penalty().isPresent() && honest != 0
              ? 100 * (honest - value) / Math.abs(honest)
              : Double.NaN,
          StudyTables.leastOfEachRun(study, Candidate::violation)[2],
          study.feasibleRuns().size() + " of " + study.runs().size());
    }
    return List.of(
        table.table(),
        feasibleFirst.feasibleRuns().isEmpty()
            ? "No run is feasible without a penalty either, so no improvement can be measured."
            : "The improvement is over the median feasible run with no penalty. Where the violation is above 0, it comes with broken limits.");
  }

  @Override
  public String toString() {
    return "%s on %s under %s"
        .formatted(
            feasibleFirst.method(),
            feasibleFirst.problem(),
            Words.count(studies.size(), "penalty factor"));
  }
}
