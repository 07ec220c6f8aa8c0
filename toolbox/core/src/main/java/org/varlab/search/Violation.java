package org.varlab.search;

import org.varlab.internal.tables.Tabulated;

/**
 * A broken limit.
 *
 * @param limit what is limited, such as {@code Qg2} or {@code V30}
 * @param value what it came to, in that quantity's own unit
 * @param bound the limit that it passed, in the same unit
 */
public record Violation(String limit, double value, double bound) implements Tabulated.Breach {
  /** How far past the limit the value lies. */
  @Override
  public double amount() {
    return Math.abs(value - bound);
  }
}
