package org.varlab.internal.setup;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varlab.economic.EconomicDispatch;
import org.varlab.economic.LossFormula;
import org.varlab.economic.ThermalUnit;
import org.varlab.search.Problem;

/**
 * All that states an economic dispatch, as data.
 *
 * @param searched the definition of what was searched, which may be a weighting of the problem
 */
public record EconomicSetUp(
    String name,
    String searched,
    List<String> objectives,
    double demandMw,
    List<ThermalUnit> units,
    LossFormula losses) {
  static Optional<EconomicSetUp> of(Problem searched) {
    return searched
        .structure(EconomicDispatch.class)
        .map(
            own ->
                new EconomicSetUp(
                    own.name(),
                    searched.definition(),
                    own.objectives(),
                    own.demandMw(),
                    own.units(),
                    own.losses()));
  }

  /** Empty if the tree is of another kind of problem. */
  public static Optional<EconomicSetUp> read(Map<?, ?> tree) {
    return tree.containsKey("demandMw")
        ? Optional.of(DataTree.read(tree, EconomicSetUp.class))
        : Optional.empty();
  }

  public EconomicDispatch rebuilt() {
    return EconomicDispatch.of(units, demandMw)
        .named(name)
        .withLosses(losses)
        .minimize(objectives.toArray(String[]::new));
  }
}
