package org.varlab.internal.plan;

import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.varlab.BadInputException;

/**
 * A catalogue of capacitor banks as the solvers read it, by type from 0.
 *
 * @param definition the catalogue in a saved study's definition
 */
public record BankOffer(
    List<Double> mvar, List<Double> prices, String currency, String definition) {
  /** Arithmetic such as 0.15 * 3 may have moved a size's last digit. */
  private static final double ROUNDING = 1e-9;

  /** The first type of this size; a size that is not on offer is refused. */
  public int type(double size) {
    return find(size)
        .orElseThrow(
            () ->
                new BadInputException(
                    "The catalogue has no bank of " + size + " Mvar. Choose from " + mvar + "."));
  }

  OptionalInt find(double size) {
    return IntStream.range(0, mvar.size()).filter(type -> same(mvar.get(type), size)).findFirst();
  }

  static boolean same(double offered, double asked) {
    return Math.abs(offered - asked) <= ROUNDING * offered;
  }
}
