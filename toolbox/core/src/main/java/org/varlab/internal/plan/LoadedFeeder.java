package org.varlab.internal.plan;

import java.util.List;
import org.varlab.flow.Scenario;
import org.varlab.internal.radial.FeederTree;

/**
 * The feeder that plans are tried on.
 *
 * @param tree as it is before any plan; shared between threads
 * @param levels its load levels, each weighted by its hours
 * @param reconfigured whether plans change the tree
 * @param rated whether the lines' ratings are limits
 */
public record LoadedFeeder(
    FeederTree tree, List<Scenario> levels, boolean reconfigured, boolean rated) {

  /** The first of the levels with the largest load, counted from 0. */
  public static int heaviest(List<Scenario> levels) {
    int heaviest = 0;
    for (int level = 1; level < levels.size(); level++) {
      if (levels.get(level).loadFactor() > levels.get(heaviest).loadFactor()) {
        heaviest = level;
      }
    }
    return heaviest;
  }

  public static double hours(List<Scenario> levels) {
    return levels.stream().mapToDouble(Scenario::weight).sum();
  }
}
