package org.varlab.internal.relaxation;

/** A closed range, of which either end may be infinite. */
record Span(double lower, double upper) {
  static final Span ANY = new Span(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

  static Span of(double value) {
    return new Span(value, value);
  }

  boolean isPoint() {
    return lower == upper;
  }

  boolean isFinite() {
    return Double.isFinite(lower) && Double.isFinite(upper);
  }

  /** The point of the range that is nearest to a value. */
  double nearest(double value) {
    return Math.max(lower, Math.min(upper, value));
  }

  /** The largest magnitude in it. */
  double size() {
    return Math.max(-lower, upper);
  }

  Span plus(Span other) {
    return new Span(lower + other.lower, upper + other.upper);
  }

  Span over(double divisor) {
    return new Span(lower / divisor, upper / divisor);
  }

  Span widened(double margin) {
    return new Span(lower - margin, upper + margin);
  }
}
