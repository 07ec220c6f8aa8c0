package org.varlab.flow;

import static org.varlab.flow.Lanes.Vectors.load;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link ScalarLu}, line for line, on vector lanes. Each method stays small enough for the compiler
 * to inline every vector operation; one that grows past that allocates and is many times slower.
 */
final class VectorLu extends BlockLu {
  private static final int W = Lanes.Vectors.SPECIES.length();

  private VectorLu(BlockPattern pattern) {
    super(pattern, W);
  }

  /** Returns the supertype, so that a caller can be verified without loading this class. */
  static BlockLu create(BlockPattern pattern) {
    return new VectorLu(pattern);
  }

  @Override
  void invertDiagonal(int step) {
    double[] m = blocks;
    int at = 4 * W * step;
    DoubleVector a = load(m, at);
    DoubleVector b = load(m, at + W);
    DoubleVector c = load(m, at + 2 * W);
    DoubleVector d = load(m, at + 3 * W);
    DoubleVector inverse = a.broadcast(1.0).div(a.mul(d).sub(b.mul(c)));
    d.mul(inverse).intoArray(m, at);
    b.mul(inverse).neg().intoArray(m, at + W);
    c.mul(inverse).neg().intoArray(m, at + 2 * W);
    a.mul(inverse).intoArray(m, at + 3 * W);
  }

  @Override
  void eliminate(int step, int link, int firstProduct) {
    scaleUpper(4 * W * step, 4 * W * pattern.upper(link));
    subtractProducts(step, 4 * W * pattern.upper(link), firstProduct);
  }

  private void scaleUpper(int d, int u) {
    double[] m = blocks;
    DoubleVector d00 = load(m, d);
    DoubleVector d01 = load(m, d + W);
    DoubleVector d10 = load(m, d + 2 * W);
    DoubleVector d11 = load(m, d + 3 * W);
    DoubleVector u00 = load(m, u);
    DoubleVector u01 = load(m, u + W);
    DoubleVector u10 = load(m, u + 2 * W);
    DoubleVector u11 = load(m, u + 3 * W);
    d00.mul(u00).add(d01.mul(u10)).intoArray(m, u);
    d00.mul(u01).add(d01.mul(u11)).intoArray(m, u + W);
    d10.mul(u00).add(d11.mul(u10)).intoArray(m, u + 2 * W);
    d10.mul(u01).add(d11.mul(u11)).intoArray(m, u + 3 * W);
  }

  private void subtractProducts(int step, int u, int firstProduct) {
    double[] m = blocks;
    DoubleVector u00 = load(m, u);
    DoubleVector u01 = load(m, u + W);
    DoubleVector u10 = load(m, u + 2 * W);
    DoubleVector u11 = load(m, u + 3 * W);
    int product = firstProduct;
    for (int row = pattern.linkStart[step]; row < pattern.linkStart[step + 1]; row++) {
      int l = 4 * W * pattern.lower(row);
      int t = 4 * W * pattern.targets[product++];
      DoubleVector l00 = load(m, l);
      DoubleVector l01 = load(m, l + W);
      DoubleVector l10 = load(m, l + 2 * W);
      DoubleVector l11 = load(m, l + 3 * W);
      load(m, t).sub(l00.mul(u00).add(l01.mul(u10))).intoArray(m, t);
      load(m, t + W).sub(l00.mul(u01).add(l01.mul(u11))).intoArray(m, t + W);
      load(m, t + 2 * W).sub(l10.mul(u00).add(l11.mul(u10))).intoArray(m, t + 2 * W);
      load(m, t + 3 * W).sub(l10.mul(u01).add(l11.mul(u11))).intoArray(m, t + 3 * W);
    }
  }

  @Override
  void forward(double[] x) {
    double[] m = blocks;
    for (int step = 0; step < pattern.steps; step++) {
      int d = 4 * W * step;
      DoubleVector r0 = load(x, 2 * W * step);
      DoubleVector r1 = load(x, 2 * W * step + W);
      DoubleVector x0 = load(m, d).mul(r0).add(load(m, d + W).mul(r1));
      DoubleVector x1 = load(m, d + 2 * W).mul(r0).add(load(m, d + 3 * W).mul(r1));
      x0.intoArray(x, 2 * W * step);
      x1.intoArray(x, 2 * W * step + W);
      for (int link = pattern.linkStart[step]; link < pattern.linkStart[step + 1]; link++) {
        int l = 4 * W * pattern.lower(link);
        int row = 2 * W * pattern.linkStep[link];
        load(x, row).sub(load(m, l).mul(x0).add(load(m, l + W).mul(x1))).intoArray(x, row);
        load(x, row + W)
            .sub(load(m, l + 2 * W).mul(x0).add(load(m, l + 3 * W).mul(x1)))
            .intoArray(x, row + W);
      }
    }
  }

  @Override
  void backward(double[] x) {
    double[] m = blocks;
    for (int step = pattern.steps - 1; step >= 0; step--) {
      DoubleVector x0 = load(x, 2 * W * step);
      DoubleVector x1 = load(x, 2 * W * step + W);
      for (int link = pattern.linkStart[step]; link < pattern.linkStart[step + 1]; link++) {
        int u = 4 * W * pattern.upper(link);
        int column = 2 * W * pattern.linkStep[link];
        DoubleVector c0 = load(x, column);
        DoubleVector c1 = load(x, column + W);
        x0 = x0.sub(load(m, u).mul(c0).add(load(m, u + W).mul(c1)));
        x1 = x1.sub(load(m, u + 2 * W).mul(c0).add(load(m, u + 3 * W).mul(c1)));
      }
      x0.intoArray(x, 2 * W * step);
      x1.intoArray(x, 2 * W * step + W);
    }
  }
}
