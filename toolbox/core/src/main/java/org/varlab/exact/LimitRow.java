package org.varlab.exact;

import java.util.List;

/**
 * A soft limit of a program, as a reader knows it.
 *
 * @param rows its row; a rating has one for each end of the branch
 * @param lower its lower end, in {@code unit}
 * @param upper its upper end, in {@code unit}
 * @param perUnit how many of {@code unit} make 1 in the row
 */
record LimitRow(
    List<Integer> rows, String name, double lower, double upper, String unit, double perUnit) {
  /** Its multiplier: positive at the upper end. */
  double price(InteriorPoint solved) {
    return rows.stream().mapToDouble(solved::multiplier).sum();
  }
}
