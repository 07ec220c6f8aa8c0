package org.varlab.economic;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.varlab.BadInputException;

/**
 * The network's loss in MW by B-coefficients: PᵀBP + B0·P + B00, where P holds the outputs in MW.
 *
 * @param b the matrix B in 1/MW, with a row and a column for each unit
 * @param b0 the vector B0, with a number for each unit
 * @param b00 the constant, in MW
 * @since 1.2.0
 */
public record LossFormula(List<List<Double>> b, List<Double> b0, double b00) {
  /** No loss, for any number of units. */
  public static final LossFormula NONE = new LossFormula(List.of(), List.of(), 0);

  /**
   * Checks the sizes.
   *
   * @throws BadInputException unless B is square, B0 is as long, and all numbers are finite
   */
  public LossFormula {
    b = b.stream().map(List::copyOf).toList();
    b0 = List.copyOf(b0);
    int size = b.size();
    if (!Double.isFinite(b00)
        || Stream.concat(b.stream(), Stream.of(b0))
            .anyMatch(row -> row.size() != size || !row.stream().allMatch(Double::isFinite))) {
      throw new BadInputException(
          "B has %d rows, so each row and B0 need %d finite numbers.".formatted(size, size));
    }
  }

  /** The loss PᵀBP alone. */
  public static LossFormula of(double[][] b) {
    return of(b, new double[b.length], 0);
  }

  /** The loss with all three terms. */
  public static LossFormula of(double[][] b, double[] b0, double b00) {
    return new LossFormula(
        Arrays.stream(b).map(row -> Arrays.stream(row).boxed().toList()).toList(),
        Arrays.stream(b0).boxed().toList(),
        b00);
  }

  /** The formula in MW, if these coefficients take P and give the loss in p.u. on this base. */
  public LossFormula fromPerUnit(double baseMva) {
    return new LossFormula(
        b.stream().map(row -> row.stream().map(x -> x / baseMva).toList()).toList(),
        b0,
        b00 * baseMva);
  }
}
