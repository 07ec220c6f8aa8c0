package org.varlab.study;

import java.util.List;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.model.Caution;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Model;
import org.varlab.internal.model.Scenarios;
import org.varlab.internal.plan.Investment;
import org.varlab.internal.plan.PlanOptions;
import org.varlab.internal.setup.SetUp;
import org.varlab.problem.Dispatch;
import org.varlab.problem.NetworkProblem;

/** What a methods statement says of a study's periods, from the set-up that the study records. */
final class PeriodsStatement {
  private PeriodsStatement() {}

  /**
   * Sentences that each begin with a space; none for a study with no periods and the usual mean.
   */
  static String of(Study study) {
    if (!study.setUp().containsKey("scenarios")) {
      return "";
    }
    NetworkProblem problem = SetUp.read(study.setUp()).rebuilt();
    Caution caution = Model.of(problem).criteria().caution();
    List<Scenario> scenarios = problem.scenarios();
    if (!Scenarios.arePeriods(scenarios) && caution.equals(Caution.USUAL)) {
      return "";
    }
    StringBuilder text = new StringBuilder(" It is judged over " + described(scenarios) + ".");
    if (problem instanceof Dispatch) {
      List<String> adjusted = DispatchParts.of(problem).adjustment().kinds();
      text.append(
          adjusted.isEmpty()
              ? " One setting of the controls serves all periods."
              : " These controls are set in each period, and any others once for all: "
                  + String.join(", ", adjusted)
                  + ".");
    }
    problem.structure(PlanOptions.class).ifPresent(plan -> text.append(plan(plan)));
    double level = caution.risk().level();
    text.append(
        level == 0
            ? " An objective is its expected value, the mean weighted by the hours."
            : level == 1
                ? " An objective is its value in the worst period."
                : " An objective is its conditional value at risk, the mean over the worst "
                    + Words.percent(1 - level)
                    + " of the hours.");
    return text
        + (caution.reliability() == 1
            ? " Every limit holds in every period."
            : " The limits hold in periods that carry at least "
                + Words.percent(caution.reliability())
                + " of the hours.");
  }

  private static String plan(PlanOptions plan) {
    Investment prices = plan.investment;
    return (plan.generators == 0
            ? ""
            : plan.profile.isEmpty()
                ? " New generators give their full size in every period."
                : " New generators give their size times the profile " + plan.profile + ".")
        + (prices.equals(Investment.NONE)
            ? ""
            : " A generator costs %s for each kW and a regulator %s, repaid over %s years at a discount rate of %s."
                .formatted(
                    Digits.of(prices.perKw()),
                    Digits.of(prices.perRegulator()),
                    Digits.of(prices.years()),
                    Words.percent(prices.discount())));
  }

  /** Scenarios whose weights are not the hours of a year make no table of periods. */
  private static String described(List<Scenario> scenarios) {
    boolean isTable =
        scenarios.stream().allMatch(row -> row.isPeriod() && Scenarios.onlyInjects(row))
            && Scenarios.totalWeight(scenarios) <= 8784
            && Scenarios.areAlike(scenarios);
    return isTable
        ? Periods.of(scenarios).toString()
        : Words.count(scenarios.size(), "scenario") + " (" + Words.few(scenarios, 6) + ")";
  }
}
