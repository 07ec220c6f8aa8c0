package org.varlab.internal.audit;

import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.problem.Catalogue;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.Objectives;

/** What kind of plan a printed one is, and so which it is fair to compare it with. */
record PlanShape(
    Network feeder, int generators, boolean giveReactive, int banks, boolean switches) {
  /** Above this many buses a search takes longer than a reader would wait. */
  static final int MOST_BUSES = 150;

  /** Banks are sized in this many steps up to the feeder's reactive load. */
  private static final int BANK_STEPS = 46;

  static PlanShape of(PrintedReplay replay) {
    Network feeder = replay.reading().problem().network().withLoadScaled(replay.load());
    return new PlanShape(
        feeder,
        count(replay.settings, PrintedPlan.ACTIVE),
        count(replay.settings, PrintedPlan.REACTIVE) > 0,
        count(replay.settings, PrintedPlan.BANK),
        !replay.problem().network().branches().equals(feeder.branches()));
  }

  /** The least loss that the strongest method finds, in MW; NaN where it is not sought. */
  double leastLoss() {
    if (feeder.buses().size() > MOST_BUSES || (generators + banks == 0 && !switches)) {
      return Double.NaN;
    }
    try {
      FeederPlan plan = FeederPlan.of(feeder);
      plan = generators > 0 ? plan.withGenerators(generators) : plan;
      plan = generators > 0 && giveReactive ? plan.withFreePowerFactor() : plan;
      plan = banks > 0 ? plan.withBanks(banks, catalogue()) : plan;
      plan = switches ? plan.withReconfiguration() : plan;
      return Yardsticks.searched(plan, Objectives.LOSS);
    } catch (BadInputException notAFeeder) {
      return Double.NaN;
    }
  }

  private Catalogue catalogue() {
    double step = feeder.buses().stream().mapToDouble(Bus::loadMvar).sum() / BANK_STEPS;
    return new Catalogue(
        IntStream.rangeClosed(1, BANK_STEPS)
            .mapToObj(k -> new Catalogue.Bank(k * step, k))
            .toList(),
        "");
  }

  private static int count(Map<String, PrintedNumber> settings, String prefix) {
    return (int)
        settings.entrySet().stream()
            .filter(
                setting -> setting.getKey().startsWith(prefix) && setting.getValue().value() != 0)
            .count();
  }
}
