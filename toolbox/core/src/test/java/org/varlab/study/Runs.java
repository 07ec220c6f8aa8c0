package org.varlab.study;

import java.util.Arrays;
import java.util.List;

/** Everything about a study's runs but their times, for comparing digit for digit. */
final class Runs {
  private Runs() {}

  static List<?> digits(Study study) {
    return study.runs().stream()
        .map(
            run ->
                List.of(
                    run.number(),
                    run.evaluations(),
                    run.failures(),
                    run.history(),
                    run.notes(),
                    run.solutions().stream()
                        .map(
                            s ->
                                List.of(
                                    Arrays.toString(s.candidate().point()),
                                    s.candidate().toString(),
                                    s.controls().toString(),
                                    s.objectives().toString(),
                                    s.violations(),
                                    s.units()))
                        .toList()))
        .toList();
  }
}
