package org.varlab.internal.lanes;

import static org.varlab.internal.lanes.BlockPattern.DIAGONAL;
import static org.varlab.internal.lanes.BlockPattern.END;
import static org.varlab.internal.lanes.BlockPattern.HELD;
import static org.varlab.internal.lanes.BlockPattern.LOWER;

/** {@link BlockLu} for one lane. */
final class ScalarLu extends BlockLu {
  ScalarLu(LaneState state) {
    super(state);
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
      int k = plan[next++];
      double a00 = 0;
      double a01 = a00;
      int i = plan[next++];
      int j = plan[next++];
      if (k >= 0) {
        double gk = g[k];
        double bk = b[k];
        double ej = e[j];
        double fj = f[j];
        double re = gk * ej - bk * fj;
        double im = gk * fj + bk * ej;
        double ei = e[i];
        double fi = f[i];
        a00 = fi * re - ei * im;
        a01 = ei * re + fi * im;
      }
      if (kind >= HELD) {
        for (int end = plan[next++] + next; next < end; next += 2) {
          int lower = plan[next];
          int u = 4 * plan[next + 1];
          double l00 = m[4 * lower];
          double l01 = m[4 * lower + 1];
          a00 -= l00 * m[u] + l01 * m[u + 2];
          a01 -= l00 * m[u + 1] + l01 * m[u + 3];
        }
        if (kind == HELD + LOWER) {
          m[at] = a00;
          m[at + 1] = a01;
        } else if (kind == HELD + DIAGONAL) {
          d = at;
          m[at] = 1 / (a00 - state.q[i]);
        } else {
          double d00 = m[d];
          m[at] = d00 * a00;
          m[at + 1] = d00 * a01;
        }
      } else {
        double a10 = -a01;
        double a11 = a00;
        for (int end = plan[next++] + next; next < end; next += 2) {
          int lower = plan[next];
          int l = 4 * lower;
          int u = 4 * plan[next + 1];
          double u00 = m[u];
          double u11 = m[u + 3];
          double u01 = m[u + 1];
          double u10 = m[u + 2];
          double l00 = m[l];
          double l11 = m[l + 3];
          double l01 = m[l + 1];
          double l10 = m[l + 2];
          a00 -= l00 * u00 + l01 * u10;
          a01 -= l00 * u01 + l01 * u11;
          a10 -= l10 * u00 + l11 * u10;
          a11 -= l10 * u01 + l11 * u11;
        }
        if (kind == LOWER) {
          m[at] = a00;
          m[at + 3] = a11;
          m[at + 1] = a01;
          m[at + 2] = a10;
        } else if (kind == DIAGONAL) {
          d = at;
          a00 -= state.qTarget[i];
          a01 += state.pByVm[i];
          a10 += state.pTarget[i];
          a11 += state.qByVm[i];
          double inverse = 1 / (a00 * a11 - a01 * a10);
          m[at] = a11 * inverse;
          m[at + 3] = a00 * inverse;
          m[at + 1] = -(a01 * inverse);
          m[at + 2] = -(a10 * inverse);
        } else {
          double d00 = m[d];
          double d11 = m[d + 3];
          double d01 = m[d + 1];
          double d10 = m[d + 2];
          m[at] = d00 * a00 + d01 * a10;
          m[at + 3] = d10 * a01 + d11 * a11;
          m[at + 1] = d00 * a01 + d01 * a11;
          m[at + 2] = d10 * a00 + d11 * a10;
        }
      }
      at += 4;
    }
  }

  @Override
  void forward(double[] x) {
    double[] m = blocks;
    int[] column = pattern.column;
    for (int row = 0; row < pattern.rows; row++) {
      double x0 = x[2 * row];
      double x1 = x[2 * row + 1];
      int slot = pattern.rowStart[row];
      for (; column[slot] != row; slot++) {
        int l = 4 * slot;
        double c0 = x[2 * column[slot]];
        double c1 = x[2 * column[slot] + 1];
        x0 -= m[l] * c0 + m[l + 1] * c1;
        x1 -= m[l + 2] * c0 + m[l + 3] * c1;
      }
      int d = 4 * slot;
      x[2 * row] = m[d] * x0 + m[d + 1] * x1;
      x[2 * row + 1] = m[d + 2] * x0 + m[d + 3] * x1;
    }
  }

  @Override
  void backward(double[] x) {
    double[] m = blocks;
    int[] column = pattern.column;
    for (int row = pattern.rows - 1; row >= 0; row--) {
      double x0 = x[2 * row];
      double x1 = x[2 * row + 1];
      for (int slot = pattern.diagonal[row] + 1; slot != pattern.rowStart[row + 1]; slot++) {
        int u = 4 * slot;
        double c0 = x[2 * column[slot]];
        double c1 = x[2 * column[slot] + 1];
        x0 -= m[u] * c0 + m[u + 1] * c1;
        x1 -= m[u + 2] * c0 + m[u + 3] * c1;
      }
      x[2 * row] = x0;
      x[2 * row + 1] = x1;
    }
  }
}
