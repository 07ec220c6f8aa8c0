package org.varlab.exact;

import java.util.ArrayList;
import java.util.List;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/** Puts the gradient method's outcomes into words. */
final class Notes {
  private static final int MOST_NAMED = 5;

  private Notes() {}

  static Optimum explain(Problem problem, Solution solution, MultiStart.Result result) {
    Outcome outcome = result.outcome();
    boolean priced = outcome.converged() && outcome.isFeasible() == solution.isFeasible();
    Sensitivities sensitivities = priced ? outcome.sensitivities() : Sensitivities.none(0);
    List<BindingLimit> limits = sensitivities.limits();
    String objective = problem.objectives().get(0);
    String unit = solution.unit(objective);
    List<String> notes = new ArrayList<>();
    if (solution.candidate().isFailed()) {
      notes.add("No point was found that could be evaluated, such as one whose flow converges.");
    } else if (!solution.isFeasible()) {
      notes.add(conflict(solution, limits));
    } else if (!priced) {
      notes.add(
          "The method did not converge, as happens at a kink of a lambda. This is its best feasible point, and may not be an optimum.");
    } else if (limits.isEmpty()) {
      notes.add("No limit binds.");
    } else {
      String count = limits.size() == 1 ? "1 limit binds: " : limits.size() + " limits bind: ";
      notes.add(sentence(count + Words.few(limits.stream().map(Notes::text).toList(), MOST_NAMED)));
    }
    result
        .stepCost()
        .ifPresent(
            cost -> notes.add("The steps add " + amount(cost, unit) + " to " + objective + "."));
    return new Optimum(problem, solution, sensitivities, result.stepCost(), notes);
  }

  /** A study gives its own verdict on a run that failed, so such a run adds only the conflict. */
  static List<String> forRun(Optimum optimum) {
    if (optimum.solution().isFeasible()) {
      return optimum.notes();
    }
    List<String> against = against(optimum.solution(), optimum.bindingLimits());
    return against.isEmpty()
        ? List.of()
        : List.of(
            sentence("In conflict with the broken limits: " + Words.few(against, MOST_NAMED)));
  }

  static String outOfBudget(long budget) {
    return "The budget of " + budget + " evaluations ran out before the method had finished.";
  }

  static String amount(double value, String unit) {
    String number = Double.isFinite(value) ? Digits.significant(value, 5) : "unknown";
    return unit.isEmpty() ? number : number + " " + unit;
  }

  private static String conflict(Solution solution, List<BindingLimit> limits) {
    List<String> broken = solution.violations().stream().map(Violation::limit).toList();
    List<String> against = against(solution, limits);
    return sentence(
        "No feasible point was found. The least-violating one breaks "
            + Words.few(broken, MOST_NAMED)
            + (against.isEmpty()
                ? ""
                : "; in conflict with that: " + Words.few(against, MOST_NAMED)));
  }

  private static List<String> against(Solution solution, List<BindingLimit> limits) {
    List<String> broken = solution.violations().stream().map(Violation::limit).toList();
    return limits.stream().filter(l -> !broken.contains(l.limit())).map(Notes::text).toList();
  }

  /** The full stop of a closing "p.u." also ends the sentence. */
  static String sentence(String words) {
    return words.endsWith(".") ? words : words + ".";
  }

  private static String text(BindingLimit limit) {
    return limit.limit()
        + (limit.isUpper() ? " <= " : " >= ")
        + amount(limit.bound(), limit.unit());
  }
}
