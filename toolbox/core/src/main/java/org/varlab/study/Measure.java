package org.varlab.study;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.varlab.internal.Maximised;
import org.varlab.search.FrontScale;
import org.varlab.search.Run;
import org.varlab.search.Solution;

/** What scores a feasible run. */
record Measure(
    String name, boolean largerIsBetter, ToDoubleFunction<Run> score, Optional<FrontScale> scale) {
  Measure(String name, boolean largerIsBetter, ToDoubleFunction<Run> score) {
    this(name, largerIsBetter, score, Optional.empty());
  }

  /** The one objective of these studies; of several, the hypervolume on their common scale. */
  static Measure usual(List<Study> studies) {
    List<String> objectives = studies.get(0).objectives();
    if (objectives.size() == 1) {
      Map<String, Double> reported = studies.get(0).best().objectives();
      int sign = Maximised.sign(objectives.get(0), reported);
      return new Measure(
          Maximised.shown(objectives.get(0), reported),
          sign < 0,
          run -> sign * run.best().candidate().objective(0));
    }
    List<List<Solution>> fronts =
        studies.stream().flatMap(s -> s.feasibleRuns().stream()).map(Run::solutions).toList();
    if (fronts.isEmpty()) {
      return new Measure("hypervolume", true, run -> 0);
    }
    FrontScale scale = FrontScale.of(fronts);
    return new Measure(
        "hypervolume", true, run -> scale.hypervolume(run.solutions()), Optional.of(scale));
  }
}
