package org.varlab.internal.structure;

import java.util.Locale;
import java.util.stream.Collectors;
import org.varlab.internal.tables.Tabulated;

/**
 * What a user can do when a search finds nothing feasible. A problem offers its own as structure,
 * since only it knows what its limits mean.
 *
 * @param infeasible a sentence for when every point breaks a limit
 * @param unevaluable a sentence for when no point could be evaluated
 */
public record Remedies(String infeasible, String unevaluable) {
  public static final Remedies ANY_PROBLEM =
      new Remedies(
          "Relax the limits, or widen the variables' ranges.",
          "Check that the objectives give numbers within the variables' ranges.");
  private static final int FEW_LIMITS = 3;

  /**
   * How near a search that found nothing feasible came, and what may help. The verdict is left out:
   * it is a fact of the result, which whoever shows that states.
   */
  public String advice(Tabulated nearest) {
    if (nearest.isFailed()) {
      return "No plan could even be evaluated. " + unevaluable;
    }
    String worst =
        nearest.violations().stream()
            .sorted((a, b) -> Double.compare(b.amount(), a.amount()))
            .limit(FEW_LIMITS)
            .map(
                v ->
                    String.format(
                        Locale.ROOT, "%s is %.4g against %.4g", v.limit(), v.value(), v.bound()))
            .collect(Collectors.joining(", "));
    return "In the nearest plan, %s%s. %s"
        .formatted(
            worst, nearest.violations().size() > FEW_LIMITS ? ", and so on" : "", infeasible);
  }
}
