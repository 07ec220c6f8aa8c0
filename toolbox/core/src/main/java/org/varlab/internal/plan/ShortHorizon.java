package org.varlab.internal.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.varlab.flow.Periods;
import org.varlab.flow.Scenario;
import org.varlab.internal.model.Scenarios;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;

/** Finds good plans for very many periods by a search on a few that stand for them. */
final class ShortHorizon {
  private static final int PERIODS = 40;

  /** An extreme period is there for its limits and its peak, and must not move a mean. */
  private static final double HOURS_OF_AN_EXTREME = 1e-6;

  private ShortHorizon() {}

  /**
   * Switched banks have a variable for each period, and a user's own function may read any period
   * by its number.
   */
  static boolean suits(PlanModel model) {
    return model.feeder.isLong()
        && !model.options.switched
        && model.feeder.readsOnlySums()
        && Scenarios.areAlike(model.options.levels());
  }

  /**
   * The points that the search on the few periods ends with. Its evaluations are not counted in the
   * run's.
   */
  static List<double[]> starts(PlanModel model, Search search) {
    List<Scenario> all = model.options.levels();
    double stretch = Scenarios.totalWeight(all) / Periods.HOURS_IN_A_YEAR;
    Set<String> followed = new TreeSet<>(List.of(model.options.profile));
    all.get(0).plants().forEach(plant -> followed.add(plant.profile()));
    followed.remove("");
    List<Scenario> few = new ArrayList<>();
    Periods.of(
            all.stream()
                .map(level -> bare(level, followed).withWeight(level.weight() / stretch))
                .toList())
        .reducedTo(PERIODS)
        .scenarios()
        .forEach(period -> few.add(period.withWeight(period.weight() * stretch)));
    int merged = few.size();
    // The lowest voltages come with much load and little generation, and the highest with the
    // reverse.
    for (double generation : new double[] {0, 0.5, 2}) {
      Comparator<Scenario> byNetLoad =
          Comparator.comparingDouble(
              level ->
                  level.loadFactor()
                      - generation * followed.stream().mapToDouble(level::profile).sum());
      Stream.of(Collections.max(all, byNetLoad), Collections.min(all, byNetLoad))
          .map(extreme -> bare(extreme, followed).withWeight(HOURS_OF_AN_EXTREME))
          .filter(extreme -> !few.contains(extreme))
          .forEach(few::add);
    }
    Problem shorter = model.over.apply(few);
    Optimizer method = PlanSearch.strongest();
    Run run =
        Search.run(
            shorter,
            method,
            Search.Settings.of(search.random().nextLong(), 1, method.evaluations(shorter)));
    search.note(
        String.format(
            Locale.ROOT,
            "The search began on %d merged periods and %d extreme ones. Its plans were then improved and evaluated on all %,d periods.",
            merged,
            few.size() - merged,
            all.size()));
    return run.solutions().stream().map(solution -> solution.candidate().point()).toList();
  }

  /** Profiles that nothing follows must not decide which periods are alike. */
  private static Scenario bare(Scenario level, Set<String> followed) {
    Map<String, Double> profiles = new HashMap<>(level.profiles());
    profiles.keySet().retainAll(followed);
    return level.withProfiles(profiles);
  }
}
