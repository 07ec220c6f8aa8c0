package org.varlab.exact;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.varlab.decision.Scalarized;
import org.varlab.internal.structure.Scalarization;
import org.varlab.internal.structure.Scalarization.Line;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;

/** What one solve minimises: a form of the objectives of a base problem. */
record ScalarObjective(Problem base, Scalarization form) {
  /** The aim of a problem of one objective. */
  static ScalarObjective of(Problem problem) {
    Optional<Scalarized> combined =
        problem
            .structure(Scalarized.class)
            .filter(scalarized -> KnownStructure.isTheSame(scalarized, problem));
    if (combined.isPresent()) {
      return new ScalarObjective(
          KnownStructure.unwrapped(combined.get().base()),
          combined.get().structure(Scalarization.class).orElseThrow());
    }
    Line itself = new Line(problem.objectives().get(0), 1, 0);
    return new ScalarObjective(
        KnownStructure.unwrapped(problem), new Scalarization(List.of(List.of(itself)), Map.of()));
  }

  int indexOf(String objective) {
    return base.objectives().indexOf(objective);
  }

  boolean uses(String objective) {
    return form.caps().containsKey(objective) || hasSlope(objective, 1) || hasSlope(objective, -1);
  }

  /** Whether the form rises (sign 1) or falls (sign -1) anywhere as an objective rises. */
  boolean hasSlope(String objective, int sign) {
    return form.terms().stream()
        .flatMap(List::stream)
        .anyMatch(line -> line.objective().equals(objective) && sign * line.slope() > 0);
  }

  /** The form's value, for figures in the order of the base problem's objectives. */
  double value(double[] figures) {
    return form.value(byName(figures));
  }

  /** A candidate of the base problem, as one of this aim. */
  Candidate score(Candidate plain) {
    if (plain.isFailed()) {
      return Candidate.failed(plain.point(), 1);
    }
    return Candidate.of(
        plain.point(),
        new double[] {value(plain.objectives())},
        plain.violation() + form.violation(byName(plain.objectives())));
  }

  private ToDoubleFunction<String> byName(double[] figures) {
    return name -> figures[indexOf(name)];
  }
}
