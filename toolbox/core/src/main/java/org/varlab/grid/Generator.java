package org.varlab.grid;

/**
 * A generating unit. A bus may have several.
 *
 * @param bus the number of its bus
 * @param pMw active output; the first unit on a slack bus takes up the balance instead
 * @param qMvar reactive output, which counts only on a PQ bus
 * @param qMinMvar the lowest reactive output, or negative infinity
 * @param qMaxMvar the highest reactive output, or positive infinity
 * @param vm the voltage that it holds, in p.u.
 * @param inService whether it runs
 */
public record Generator(
    int bus,
    double pMw,
    double qMvar,
    double qMinMvar,
    double qMaxMvar,
    double vm,
    boolean inService) {

  /** A running unit with no reactive limits. */
  public static Generator of(int bus, double pMw, double vm) {
    return new Generator(bus, pMw, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, vm, true);
  }

  /** A copy with another active output. */
  public Generator withPMw(double pMw) {
    return new Generator(bus, pMw, qMvar, qMinMvar, qMaxMvar, vm, inService);
  }

  /** A copy with other reactive limits. */
  public Generator withReactiveLimits(double qMinMvar, double qMaxMvar) {
    return new Generator(bus, pMw, qMvar, qMinMvar, qMaxMvar, vm, inService);
  }

  /** A copy with another voltage set-point, in p.u. */
  public Generator withVm(double vm) {
    return new Generator(bus, pMw, qMvar, qMinMvar, qMaxMvar, vm, inService);
  }

  /** A copy that runs or stands still. */
  public Generator withInService(boolean inService) {
    return new Generator(bus, pMw, qMvar, qMinMvar, qMaxMvar, vm, inService);
  }
}
