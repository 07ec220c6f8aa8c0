package org.varlab.grid;

/**
 * A unit's capability curve: how its reactive range narrows with its active output. It is two
 * straight lines, each through a point at either output. Only an optimal power flow uses it.
 *
 * @param lowMw the lower of the two outputs
 * @param highMw the higher one; both are 0 where there is no curve
 * @param qMinAtLow the lowest reactive output at {@code lowMw}, in Mvar; the next three likewise
 * @param unmodelled why the unit's limits are not all known, as a clause; empty if they are
 * @since 1.2.0
 */
public record Capability(
    double lowMw,
    double highMw,
    double qMinAtLow,
    double qMaxAtLow,
    double qMinAtHigh,
    double qMaxAtHigh,
    String unmodelled) {
  /** No curve: the unit's active and reactive limits are independent. */
  public static final Capability NONE = new Capability(0, 0, 0, 0, 0, 0, "");

  /** Whether there is a curve. */
  public boolean isCurve() {
    return lowMw != 0 || highMw != 0;
  }
}
