package org.varlab.economic;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoublePredicate;
import org.varlab.Showable;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.search.Solution;

/**
 * The best economic dispatch for one objective, and the conditions that make it the best.
 *
 * @param objective what was minimised, in whose unit the other figures are
 * @param solution the outputs, and their cost, loss and emission
 * @param lowerBound it is proven that no dispatch has a lower value
 * @param lambda what one more MW of demand adds to the objective; NaN if no unit can rise
 * @param units the state of each unit
 * @since 1.2.0
 */
public record EconomicOptimum(
    String objective, Solution solution, double lowerBound, double lambda, List<Loading> units)
    implements Showable {
  /**
   * One unit at the optimum. If nothing holds it, its marginal cost times its penalty factor is λ.
   *
   * @param marginalCost what one more MW from it adds to the objective
   * @param penaltyFactor the MW that it must produce to deliver one more: 1 / (1 − ∂loss/∂P)
   * @param heldBy such as "Pmax" or "a valve point"; empty if it is free to move
   */
  public record Loading(
      String name, double outputMw, double marginalCost, double penaltyFactor, String heldBy) {}

  /** Keeps an unmodifiable copy. */
  public EconomicOptimum {
    units = List.copyOf(units);
  }

  static EconomicOptimum of(EconomicDispatch problem, String objective, long budget) {
    Blend blend = Blend.NOTHING.plus(objective, 1);
    BranchAndBound tree = new BranchAndBound(problem, blend, budget);
    Balance balance = problem.repair().balance;
    double[] p = tree.outputs();
    List<Loading> loadings = new ArrayList<>();
    double lambda = Double.NaN;
    for (int i = 0; i < p.length; i++) {
      ThermalUnit unit = problem.units().get(i);
      double mw = p[i];
      double lost = balance.incrementalLoss(p, i);
      double marginal = blend.slope(unit, mw) + blend.loss() * lost;
      loadings.add(new Loading(unit.name(), mw, marginal, 1 / (1 - lost), heldBy(unit, blend, mw)));
      boolean canRise =
          OperatingRange.of(unit).stream()
              .anyMatch(range -> range.distance(mw + Balance.TOLERANCE) == 0);
      lambda = canRise && !(lambda < marginal / (1 - lost)) ? marginal / (1 - lost) : lambda;
    }
    return new EconomicOptimum(objective, problem.solution(p), tree.lowerBound(), lambda, loadings);
  }

  private static String heldBy(ThermalUnit unit, Blend blend, double mw) {
    DoublePredicate here = limit -> Math.abs(mw - limit) < Balance.TOLERANCE;
    OperatingRange reach = OperatingRange.reachedBy(unit);
    if (here.test(unit.minMw()) || here.test(unit.maxMw())) {
      return here.test(unit.minMw()) ? "Pmin" : "Pmax";
    }
    if (here.test(reach.low()) || here.test(reach.high())) {
      return "a ramp limit";
    }
    if (unit.zones().stream()
        .anyMatch(zone -> here.test(zone.fromMw()) || here.test(zone.toMw()))) {
      return "a prohibited zone";
    }
    return blend.ripples(unit)
            && here.test(mw - Math.IEEEremainder(mw - unit.minMw(), Math.PI / unit.cost().f()))
        ? "a valve point"
        : "";
  }

  /** The objective's value. */
  public double value() {
    return solution.objective(objective);
  }

  @Override
  public List<?> shownAs() {
    String unit = solution.unit(objective);
    String perMw =
        unit.endsWith("/h") ? unit.replace("/h", "/MWh") : unit.isEmpty() ? "per MW" : "MW/MW";
    Rows table =
        Rows.of(
            "The dispatch of least " + objective,
            "unit",
            "output (MW)",
            Words.withUnit("marginal " + objective, perMw),
            "penalty factor",
            "product",
            "held by");
    units.forEach(
        one ->
            table.row(
                one.name,
                one.outputMw,
                one.marginalCost,
                one.penaltyFactor,
                one.marginalCost * one.penaltyFactor,
                one.heldBy));
    String figures =
        String.join(
            ", ",
            solution.objectives().keySet().stream()
                .map(
                    name ->
                        "the "
                            + name
                            + " is "
                            + amount(solution.objective(name), name, RoundingMode.HALF_UP))
                .toList());
    return List.of(
        table.withoutEmptyColumns(),
        Words.capital(figures.replaceFirst(", (?!.*, )", " and "))
            + ". "
            + (Double.isNaN(lambda)
                ? "No unit can rise."
                : "One more MW of demand adds λ = " + Words.amount(lambda, perMw) + ".")
            + (units.stream().anyMatch(one -> one.heldBy.equals("a valve point"))
                ? " Valve points make λ a local slope, which changes quickly with the demand."
                : "")
            + " It is proven that no dispatch has a lower "
            + objective
            + " than "
            + amount(lowerBound, objective, RoundingMode.FLOOR)
            + ".");
  }

  private String amount(double value, String name, RoundingMode rounding) {
    MathContext digits = new MathContext(name.equals(EconomicDispatch.COST) ? 9 : 6, rounding);
    return (new BigDecimal(value, digits).toPlainString() + " " + solution.unit(name)).strip();
  }
}
