package org.varlab.bench;

/** Stops a benchmark whose two sides do not compute the same answer. */
final class Agreement {
  private Agreement() {}

  static void check(String what, double ours, double theirs, double tolerance) {
    if (!(Math.abs(ours - theirs) <= tolerance)) {
      throw new IllegalStateException(what + " differs: " + ours + " against " + theirs);
    }
  }
}
