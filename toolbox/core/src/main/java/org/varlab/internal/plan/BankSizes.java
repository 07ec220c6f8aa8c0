package org.varlab.internal.plan;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.problem.Catalogue;

/**
 * Finds a size in a catalogue, although arithmetic such as 0.15 * 3 may have moved its last digit.
 */
public final class BankSizes {
  private static final double ROUNDING = 1e-9;

  private BankSizes() {}

  /** The position of the first bank of this size; a size that is not on offer is refused. */
  public static int type(Catalogue catalogue, double mvar) {
    List<Double> sizes = catalogue.banks().stream().map(Catalogue.Bank::mvar).toList();
    for (int type = 0; type < sizes.size(); type++) {
      if (same(sizes.get(type), mvar)) {
        return type;
      }
    }
    throw new BadInputException(
        "The catalogue has no bank of " + mvar + " Mvar. Choose from " + sizes + ".");
  }

  static boolean offers(Catalogue catalogue, double mvar) {
    return catalogue.banks().stream().anyMatch(bank -> same(bank.mvar(), mvar));
  }

  private static boolean same(double offered, double asked) {
    return Math.abs(offered - asked) <= ROUNDING * offered;
  }
}
