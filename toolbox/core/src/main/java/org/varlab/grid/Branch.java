package org.varlab.grid;

/**
 * A line or transformer: an ideal ratio at the from end, then a pi section. With no load, the
 * voltage at the to end is the from end's divided by the ratio.
 *
 * @param from the number of the bus on the tap side
 * @param to the number of the other bus
 * @param rPu series resistance, on the network's base
 * @param xPu series reactance, on the network's base
 * @param bPu total charging susceptance, on the network's base
 * @param ratio the off-nominal turns ratio; 1 for a line
 * @param shiftDeg the phase shift; a positive one delays the to end
 * @param ratingMva the apparent power allowed at either end, or 0 for no limit
 * @param inService whether the branch is closed
 * @param angleMinDeg the least that the from bus's angle may lead the to bus's by, or negative
 *     infinity; since 1.1.0
 * @param angleMaxDeg the most that it may lead by, or positive infinity; since 1.1.0
 * @param ratingBMva the short-term rating, or 0. No solver reads it, but a saved case keeps it;
 *     since 1.2.0
 * @param ratingCMva the emergency rating, likewise
 */
public record Branch(
    int from,
    int to,
    double rPu,
    double xPu,
    double bPu,
    double ratio,
    double shiftDeg,
    double ratingMva,
    boolean inService,
    double angleMinDeg,
    double angleMaxDeg,
    double ratingBMva,
    double ratingCMva) {

  /** A branch with one rating. */
  public Branch(
      int from,
      int to,
      double rPu,
      double xPu,
      double bPu,
      double ratio,
      double shiftDeg,
      double ratingMva,
      boolean inService,
      double angleMinDeg,
      double angleMaxDeg) {
    this(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        0,
        0);
  }

  /** A branch with no limits on its angle. */
  public Branch(
      int from,
      int to,
      double rPu,
      double xPu,
      double bPu,
      double ratio,
      double shiftDeg,
      double ratingMva,
      boolean inService) {
    this(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        Double.NEGATIVE_INFINITY,
        Double.POSITIVE_INFINITY);
  }

  /** A closed line with no charging and no rating. */
  public static Branch line(int from, int to, double rPu, double xPu) {
    return new Branch(from, to, rPu, xPu, 0, 1, 0, 0, true);
  }

  /** A copy with another turns ratio. */
  public Branch withRatio(double ratio) {
    return new Branch(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        ratingBMva,
        ratingCMva);
  }

  /** A copy with another rating; 0 means no limit. */
  public Branch withRatingMva(double ratingMva) {
    return new Branch(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        ratingBMva,
        ratingCMva);
  }

  /** A copy that is closed or open. */
  public Branch withInService(boolean inService) {
    return new Branch(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        ratingBMva,
        ratingCMva);
  }

  /**
   * A copy with another series impedance.
   *
   * @since 1.1.0
   */
  public Branch withImpedance(double rPu, double xPu) {
    return new Branch(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        ratingBMva,
        ratingCMva);
  }

  /**
   * A copy with another total charging susceptance.
   *
   * @since 1.1.0
   */
  public Branch withCharging(double bPu) {
    return new Branch(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        ratingBMva,
        ratingCMva);
  }

  /**
   * A copy with another phase shift.
   *
   * @since 1.1.0
   */
  public Branch withShiftDeg(double shiftDeg) {
    return new Branch(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        ratingBMva,
        ratingCMva);
  }

  /**
   * A copy with other limits on the angle across it.
   *
   * @since 1.1.0
   */
  public Branch withAngleLimits(double angleMinDeg, double angleMaxDeg) {
    return new Branch(
        from,
        to,
        rPu,
        xPu,
        bPu,
        ratio,
        shiftDeg,
        ratingMva,
        inService,
        angleMinDeg,
        angleMaxDeg,
        ratingBMva,
        ratingCMva);
  }
}
