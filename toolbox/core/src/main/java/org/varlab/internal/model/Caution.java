package org.varlab.internal.model;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.flow.Risk;
import org.varlab.flow.Scenario;

/**
 * How periods combine: the risk measure of the objectives, and the share of the weight in which
 * limits must hold.
 */
public record Caution(Risk risk, double reliability) {
  /** The mean, with every limit in every period. */
  public static final Caution USUAL = new Caution(Risk.MEAN, 1);

  /** Allows for the rounding of a sum of shares. */
  private static final double ROUNDING = 1e-9;

  public Caution {
    if (!(reliability > 0 && reliability <= 1)) {
      throw new BadInputException(
          "A reliability is a share above 0 and at most 1, such as 0.95; not " + reliability + ".");
    }
  }

  public Caution with(Risk changed) {
    return new Caution(changed, reliability);
  }

  public Caution withReliability(double share) {
    return new Caution(risk, share);
  }

  /**
   * The periods whose limits need not hold: the worst ones, as far as the reliability leaves room
   * for their weight.
   */
  public boolean[] excused(double[] violations, double[] shares) {
    boolean[] excused = new boolean[violations.length];
    double room = 1 - reliability + ROUNDING;
    for (int k :
        IntStream.range(0, violations.length)
            .filter(i -> reliability < 1 && violations[i] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> -violations[i]))
            .toList()) {
      excused[k] = shares[k] <= room;
      room -= excused[k] ? shares[k] : 0;
    }
    return excused;
  }

  /** The sum of the violations that are not excused; NaN if a flow diverged. */
  public double violation(double[] violations, double[] shares) {
    boolean[] excused = excused(violations, shares);
    double sum = 0;
    for (int k = 0; k < violations.length; k++) {
      sum += excused[k] ? 0 : violations[k];
    }
    return sum;
  }

  /** What it adds to a problem's definition. */
  String definition() {
    return (risk.equals(Risk.MEAN) ? "" : ", risk " + risk.level())
        + (reliability == 1 ? "" : ", reliability " + reliability);
  }

  /** Says so where there is nothing to combine. */
  public void noteIfIdle(List<Scenario> scenarios, String problem, Notices notices) {
    if (scenarios.size() == 1 && !equals(USUAL)) {
      notices.say(
          problem + ": there is only one period, so the risk and the reliability have no effect.");
    }
  }
}
