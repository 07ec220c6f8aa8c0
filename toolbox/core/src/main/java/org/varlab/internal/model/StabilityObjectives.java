package org.varlab.internal.model;

import java.io.Serializable;
import java.util.function.ToDoubleFunction;
import org.varlab.flow.PowerFlow;
import org.varlab.grid.Network;

/**
 * The objectives that every problem on a network has on request: the supply and voltage stability.
 */
public final class StabilityObjectives {
  /** A figure of a solved state, given a figure of the network under its settings. */
  public interface OverNetworks<S> extends Serializable {
    double of(S state, ToDoubleFunction<Network> figure);
  }

  private StabilityObjectives() {}

  /** Criteria that also offer these. */
  public static <S> Criteria<S> offered(
      Criteria<S> criteria,
      Objective.Portable<S> supply,
      Objective.Portable<S> fvsi,
      Objective.Portable<S> vsi,
      OverNetworks<S> applied) {
    return criteria
        .with(Objective.builtIn(Objective.SUPPLY, "MW", Objective.Kind.SUPPLY, supply))
        .with(stability(Objective.FVSI, fvsi))
        .with(stability(Objective.VSI, vsi))
        .with(
            stability(
                Objective.MARGIN,
                state -> applied.of(state, network -> PowerFlow.of(network).loadingMargin())))
        .with(
            stability(
                Objective.LIMITED_MARGIN,
                state ->
                    applied.of(
                        state, network -> PowerFlow.of(network).reactiveLimits().loadingMargin())));
  }

  private static <S> Objective<S> stability(String name, Objective.Portable<S> function) {
    return Objective.builtIn(name, "", Objective.Kind.STABILITY, function);
  }
}
