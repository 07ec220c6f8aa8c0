package org.varlab.internal.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.varlab.internal.lanes.BlockPattern.DIAGONAL;
import static org.varlab.internal.lanes.BlockPattern.END;
import static org.varlab.internal.lanes.BlockPattern.HELD;
import static org.varlab.internal.lanes.BlockPattern.LOWER;
import static org.varlab.internal.lanes.Lanes.Vectors.SPECIES;

import jdk.incubator.vector.DoubleVector;

/**
 * {@link ScalarLu}, line for line, on vector lanes. Each method stays small enough for the compiler
 * to inline every vector operation; one that grows past that allocates and is many times slower. No
 * helper takes or returns a vector: in some JVM runs it is not inlined, and then boxes each one.
 */
final class VectorLu extends BlockLu {
  private static final int W = SPECIES.length();

  private VectorLu(LaneState state) {
    super(state);
  }

  /** Returns the supertype, so that a caller can be verified without loading this class. */
  static BlockLu create(LaneState state) {
    return new VectorLu(state);
  }

  @Override
  void factor() {
    double[] m = blocks;
    double[] g = state.g;
    double[] b = state.b;
    double[] e = state.e;
    double[] f = state.f;
    int[] plan = pattern.plan;
    int next = 0;
    int at = 0;
    int d = 0;
    for (int kind = plan[next++]; kind != END; kind = plan[next++]) {
      int k = plan[next++] * W;
      DoubleVector a00 = broadcast(SPECIES, 0.0);
      DoubleVector a01 = a00;
      int i = plan[next++] * W;
      int j = plan[next++] * W;
      if (k >= 0) {
        DoubleVector gk = fromArray(SPECIES, g, k);
        DoubleVector bk = fromArray(SPECIES, b, k);
        DoubleVector ej = fromArray(SPECIES, e, j);
        DoubleVector fj = fromArray(SPECIES, f, j);
        DoubleVector re = gk.mul(ej).sub(bk.mul(fj));
        DoubleVector im = gk.mul(fj).add(bk.mul(ej));
        DoubleVector ei = fromArray(SPECIES, e, i);
        DoubleVector fi = fromArray(SPECIES, f, i);
        a00 = fi.mul(re).sub(ei.mul(im));
        a01 = ei.mul(re).add(fi.mul(im));
      }
      if (kind >= HELD) {
        for (int end = plan[next++] + next; next < end; next += 2) {
          int lower = plan[next];
          int u = 4 * W * plan[next + 1];
          DoubleVector l00 = fromArray(SPECIES, m, 4 * W * lower);
          DoubleVector l01 = fromArray(SPECIES, m, 4 * W * lower + W);
          a00 =
              a00.sub(
                  l00.mul(fromArray(SPECIES, m, u)).add(l01.mul(fromArray(SPECIES, m, u + 2 * W))));
          a01 =
              a01.sub(
                  l00.mul(fromArray(SPECIES, m, u + W))
                      .add(l01.mul(fromArray(SPECIES, m, u + 3 * W))));
        }
        if (kind == HELD + LOWER) {
          a00.intoArray(m, at);
          a01.intoArray(m, at + W);
        } else if (kind == HELD + DIAGONAL) {
          d = at;
          broadcast(SPECIES, 1.0).div(a00.sub(fromArray(SPECIES, state.q, i))).intoArray(m, at);
        } else {
          DoubleVector d00 = fromArray(SPECIES, m, d);
          d00.mul(a00).intoArray(m, at);
          d00.mul(a01).intoArray(m, at + W);
        }
      } else {
        DoubleVector a10 = a01.neg();
        DoubleVector a11 = a00;
        for (int end = plan[next++] + next; next < end; next += 2) {
          int lower = plan[next];
          int l = 4 * W * lower;
          int u = 4 * W * plan[next + 1];
          DoubleVector u00 = fromArray(SPECIES, m, u);
          DoubleVector u11 = fromArray(SPECIES, m, u + 3 * W);
          DoubleVector u01 = fromArray(SPECIES, m, u + W);
          DoubleVector u10 = fromArray(SPECIES, m, u + 2 * W);
          DoubleVector l00 = fromArray(SPECIES, m, l);
          DoubleVector l11 = fromArray(SPECIES, m, l + 3 * W);
          DoubleVector l01 = fromArray(SPECIES, m, l + W);
          DoubleVector l10 = fromArray(SPECIES, m, l + 2 * W);
          a00 = a00.sub(l00.mul(u00).add(l01.mul(u10)));
          a01 = a01.sub(l00.mul(u01).add(l01.mul(u11)));
          a10 = a10.sub(l10.mul(u00).add(l11.mul(u10)));
          a11 = a11.sub(l10.mul(u01).add(l11.mul(u11)));
        }
        if (kind == LOWER) {
          a00.intoArray(m, at);
          a11.intoArray(m, at + 3 * W);
          a01.intoArray(m, at + W);
          a10.intoArray(m, at + 2 * W);
        } else if (kind == DIAGONAL) {
          d = at;
          a00 = a00.sub(fromArray(SPECIES, state.qTarget, i));
          a01 = a01.add(fromArray(SPECIES, state.pByVm, i));
          a10 = a10.add(fromArray(SPECIES, state.pTarget, i));
          a11 = a11.add(fromArray(SPECIES, state.qByVm, i));
          DoubleVector inverse = broadcast(SPECIES, 1.0).div(a00.mul(a11).sub(a01.mul(a10)));
          a11.mul(inverse).intoArray(m, at);
          a00.mul(inverse).intoArray(m, at + 3 * W);
          a01.mul(inverse).neg().intoArray(m, at + W);
          a10.mul(inverse).neg().intoArray(m, at + 2 * W);
        } else {
          DoubleVector d00 = fromArray(SPECIES, m, d);
          DoubleVector d11 = fromArray(SPECIES, m, d + 3 * W);
          DoubleVector d01 = fromArray(SPECIES, m, d + W);
          DoubleVector d10 = fromArray(SPECIES, m, d + 2 * W);
          d00.mul(a00).add(d01.mul(a10)).intoArray(m, at);
          d10.mul(a01).add(d11.mul(a11)).intoArray(m, at + 3 * W);
          d00.mul(a01).add(d01.mul(a11)).intoArray(m, at + W);
          d10.mul(a00).add(d11.mul(a10)).intoArray(m, at + 2 * W);
        }
      }
      at += 4 * W;
    }
  }

  @Override
  void forward(double[] x) {
    double[] m = blocks;
    int[] column = pattern.column;
    for (int row = 0; row < pattern.rows; row++) {
      DoubleVector x0 = fromArray(SPECIES, x, 2 * W * row);
      DoubleVector x1 = fromArray(SPECIES, x, 2 * W * row + W);
      int slot = pattern.rowStart[row];
      for (; column[slot] != row; slot++) {
        int l = 4 * W * slot;
        DoubleVector c0 = fromArray(SPECIES, x, 2 * W * column[slot]);
        DoubleVector c1 = fromArray(SPECIES, x, 2 * W * column[slot] + W);
        x0 = x0.sub(fromArray(SPECIES, m, l).mul(c0).add(fromArray(SPECIES, m, l + W).mul(c1)));
        x1 =
            x1.sub(
                fromArray(SPECIES, m, l + 2 * W)
                    .mul(c0)
                    .add(fromArray(SPECIES, m, l + 3 * W).mul(c1)));
      }
      int d = 4 * W * slot;
      fromArray(SPECIES, m, d)
          .mul(x0)
          .add(fromArray(SPECIES, m, d + W).mul(x1))
          .intoArray(x, 2 * W * row);
      fromArray(SPECIES, m, d + 2 * W)
          .mul(x0)
          .add(fromArray(SPECIES, m, d + 3 * W).mul(x1))
          .intoArray(x, 2 * W * row + W);
    }
  }

  @Override
  void backward(double[] x) {
    double[] m = blocks;
    int[] column = pattern.column;
    for (int row = pattern.rows - 1; row >= 0; row--) {
      DoubleVector x0 = fromArray(SPECIES, x, 2 * W * row);
      DoubleVector x1 = fromArray(SPECIES, x, 2 * W * row + W);
      for (int slot = pattern.diagonal[row] + 1; slot != pattern.rowStart[row + 1]; slot++) {
        int u = 4 * W * slot;
        DoubleVector c0 = fromArray(SPECIES, x, 2 * W * column[slot]);
        DoubleVector c1 = fromArray(SPECIES, x, 2 * W * column[slot] + W);
        x0 = x0.sub(fromArray(SPECIES, m, u).mul(c0).add(fromArray(SPECIES, m, u + W).mul(c1)));
        x1 =
            x1.sub(
                fromArray(SPECIES, m, u + 2 * W)
                    .mul(c0)
                    .add(fromArray(SPECIES, m, u + 3 * W).mul(c1)));
      }
      x0.intoArray(x, 2 * W * row);
      x1.intoArray(x, 2 * W * row + W);
    }
  }
}
