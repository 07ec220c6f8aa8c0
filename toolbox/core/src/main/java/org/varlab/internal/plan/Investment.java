package org.varlab.internal.plan;

import org.varlab.BadInputException;

/**
 * What a plan's generators and regulators cost to buy, and how that is spread over the years.
 *
 * @param discount the yearly rate, such as 0.08
 */
public record Investment(double perKw, double perRegulator, double years, double discount) {
  public static final Investment NONE = new Investment(0, 0, 20, 0.08);

  public Investment {
    if (!(perKw >= 0 && perRegulator >= 0 && Double.isFinite(perKw + perRegulator))) {
      throw new BadInputException(
          "Prices must be 0 or more, not %s for a kW of generation and %s for a regulator."
              .formatted(perKw, perRegulator));
    }
    if (!(years > 0 && Double.isFinite(years) && discount >= 0 && discount < 1)) {
      throw new BadInputException(
          "Give a positive number of years, and a discount rate from 0 to below 1, such as 0.08 for 8%%; not %s years at %s."
              .formatted(years, discount));
    }
  }

  /**
   * The equal yearly payment that repays these devices: their price times the capital recovery
   * factor.
   */
  double yearly(Devices plan) {
    double price = perRegulator * plan.regulated.length;
    for (int k = 0; k < plan.generators; k++) {
      price += perKw * PlanOptions.KW_PER_MW * plan.generatorMw[k];
    }
    return price
        * (discount == 0 ? 1 / years : discount / (1 - StrictMath.pow(1 + discount, -years)));
  }
}
