package org.varlab.exact;

/** A complex coefficient, used while a program is being written. */
record Complex(double re, double im) {
  static final Complex ONE = new Complex(1, 0);

  /** Multiplying by this turns an imaginary part into a real one. */
  static final Complex MINUS_J = new Complex(0, -1);

  static Complex polar(double magnitude, double radians) {
    return new Complex(magnitude * StrictMath.cos(radians), magnitude * StrictMath.sin(radians));
  }

  Complex plus(Complex other) {
    return new Complex(re + other.re, im + other.im);
  }

  Complex times(Complex other) {
    return new Complex(re * other.re - im * other.im, re * other.im + im * other.re);
  }

  Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  Complex conjugate() {
    return new Complex(re, -im);
  }

  Complex inverse() {
    return conjugate().times(1 / squared());
  }

  /** The square of the magnitude. */
  double squared() {
    return re * re + im * im;
  }
}
