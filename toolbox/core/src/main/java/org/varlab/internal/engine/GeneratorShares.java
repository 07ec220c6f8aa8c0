package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.flow.GeneratorOutput;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** Splits each bus's solved injection between its units. */
public final class GeneratorShares {
  private GeneratorShares() {}

  public static List<GeneratorOutput> of(Network network, Newton solved) {
    List<Generator> units = network.generators();
    GeneratorOutput[] outputs = new GeneratorOutput[units.size()];
    Map<Integer, List<Integer>> holdersByBus = new HashMap<>();
    for (int u = 0; u < outputs.length; u++) {
      Generator unit = units.get(u);
      int i = network.indexOf(unit.bus());
      if (!unit.inService() || !solved.schedule.isLive(i)) {
        outputs[u] = new GeneratorOutput(unit, 0, 0);
      } else if (solved.schedule.isLoadBus(i)) {
        outputs[u] = new GeneratorOutput(unit, unit.pMw(), unit.qMvar());
      } else {
        holdersByBus.computeIfAbsent(i, bus -> new ArrayList<>()).add(u);
      }
    }
    holdersByBus.forEach(
        (i, holders) -> {
          double balanceMw =
              solved.schedule.role[i] == Bus.Type.SLACK
                  ? (solved.p[i] + solved.extraP[i] - solved.schedule.p[i]) * network.baseMva()
                  : 0;
          double[] mvar =
              shareMvar(
                  holders.stream()
                      .map(
                          u ->
                              ReactiveRange.at(
                                  units.get(u),
                                  units.get(u).pMw() + (u.equals(holders.get(0)) ? balanceMw : 0)))
                      .toList(),
                  (solved.netReactive(i) - solved.schedule.q[i]) * network.baseMva());
          for (int k = 0; k < mvar.length; k++) {
            Generator unit = units.get(holders.get(k));
            outputs[holders.get(k)] =
                new GeneratorOutput(unit, unit.pMw() + (k == 0 ? balanceMw : 0), mvar[k]);
          }
        });
    return List.of(outputs);
  }

  /** Splits the reactive output of a bus so that its units stand at one share of their ranges. */
  public static double[] shareMvar(List<Generator> units, double total) {
    if (units.size() == 1) {
      return new double[] {total};
    }
    // A finite stand-in for "no limit" that is wide enough to cover any share.
    double wide = Math.abs(total);
    for (Generator unit : units) {
      wide += Double.isFinite(unit.qMinMvar()) ? Math.abs(unit.qMinMvar()) : 0;
      wide += Double.isFinite(unit.qMaxMvar()) ? Math.abs(unit.qMaxMvar()) : 0;
    }
    double[] shares = new double[units.size()];
    double[] ranges = new double[units.size()];
    double rest = total;
    double totalRange = 0;
    for (int k = 0; k < shares.length; k++) {
      shares[k] = Math.max(units.get(k).qMinMvar(), -wide);
      ranges[k] = Math.min(units.get(k).qMaxMvar(), wide) - shares[k];
      rest -= shares[k];
      totalRange += ranges[k];
    }
    for (int k = 0; k < shares.length; k++) {
      shares[k] += totalRange > 0 ? rest * ranges[k] / totalRange : rest / shares.length;
    }
    return shares;
  }
}
