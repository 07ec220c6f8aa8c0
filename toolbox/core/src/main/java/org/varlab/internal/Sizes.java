package org.varlab.internal;

import org.varlab.BadInputException;

/** Refusals of work that is too large, made before the work starts. */
public final class Sizes {
  /** The acceptabilities of n alternatives are n² numbers. */
  private static final int MOST_RANKED = 5000;

  private Sizes() {}

  public static void checkRanked(int alternatives) {
    if (alternatives > MOST_RANKED) {
      throw new BadInputException(
          "Rank acceptabilities take at most %s alternatives, not %s. Leave out the dominated ones."
              .formatted(MOST_RANKED, alternatives));
    }
  }

  /** Refuses work that is sure to need more memory than Java may use. */
  public static void checkMemory(long leastBytes, String work, String otherWay) {
    long allowed = Runtime.getRuntime().maxMemory();
    if (leastBytes > allowed) {
      throw new BadInputException(
          "%s needs more than %s MB of memory, and Java may use %s MB. %s, or give Java more, as with VARLAB_JAVA_OPTS=-Xmx4g."
              .formatted(work, leastBytes >> 20, allowed >> 20, otherWay));
    }
  }
}
