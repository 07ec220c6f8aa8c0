package org.varlab.grid;

/**
 * A generating unit. A bus may have several. Its active limits and costs are kept as given, even in
 * the wrong order, since a power flow does not use them.
 *
 * @param bus the number of its bus
 * @param pMw active output; the first unit on a slack bus takes up the balance instead
 * @param qMvar reactive output, which counts only on a PQ bus
 * @param qMinMvar the lowest reactive output, or negative infinity
 * @param qMaxMvar the highest reactive output, or positive infinity
 * @param vm the voltage that it holds, in p.u.
 * @param inService whether it runs
 * @param pMinMw the lowest active output, or negative infinity; since 1.1.0
 * @param pMaxMw the highest active output, or positive infinity; since 1.1.0
 * @param cost what its active output costs; since 1.1.0
 * @param reactiveCost what its reactive output costs, which few cases give; since 1.1.0
 * @param capability how its reactive range narrows with its output; since 1.2.0
 */
public record Generator(
    int bus,
    double pMw,
    double qMvar,
    double qMinMvar,
    double qMaxMvar,
    double vm,
    boolean inService,
    double pMinMw,
    double pMaxMw,
    CostCurve cost,
    CostCurve reactiveCost,
    Capability capability) {

  /** A unit with no capability curve. */
  public Generator(
      int bus,
      double pMw,
      double qMvar,
      double qMinMvar,
      double qMaxMvar,
      double vm,
      boolean inService,
      double pMinMw,
      double pMaxMw,
      CostCurve cost,
      CostCurve reactiveCost) {
    this(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        Capability.NONE);
  }

  /** A unit with no active limits and no known cost. */
  public Generator(
      int bus,
      double pMw,
      double qMvar,
      double qMinMvar,
      double qMaxMvar,
      double vm,
      boolean inService) {
    this(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY,
        CostCurve.UNKNOWN,
        CostCurve.UNKNOWN);
  }

  /** A running unit with no reactive limits. */
  public static Generator of(int bus, double pMw, double vm) {
    return new Generator(bus, pMw, 0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, vm, true);
  }

  /** A copy with another active output. */
  public Generator withPMw(double pMw) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }

  /** A copy with other reactive limits. */
  public Generator withReactiveLimits(double qMinMvar, double qMaxMvar) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }

  /** A copy with another voltage set-point, in p.u. */
  public Generator withVm(double vm) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }

  /** A copy that runs or stands still. */
  public Generator withInService(boolean inService) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }

  /**
   * A copy with another reactive output, which counts only on a PQ bus.
   *
   * @since 1.1.0
   */
  public Generator withQMvar(double qMvar) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }

  /**
   * A copy with other active limits.
   *
   * @since 1.1.0
   */
  public Generator withActiveLimits(double pMinMw, double pMaxMw) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }

  /**
   * A copy with another cost of active output.
   *
   * @since 1.1.0
   */
  public Generator withCost(CostCurve cost) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }

  /**
   * A copy with another capability curve.
   *
   * @since 1.2.0
   */
  public Generator withCapability(Capability capability) {
    return new Generator(
        bus,
        pMw,
        qMvar,
        qMinMvar,
        qMaxMvar,
        vm,
        inService,
        pMinMw,
        pMaxMw,
        cost,
        reactiveCost,
        capability);
  }
}
