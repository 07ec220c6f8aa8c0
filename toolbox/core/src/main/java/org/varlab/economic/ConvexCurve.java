package org.varlab.economic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A convex function that lies nowhere above a unit's own curve, over a range of its output. */
sealed interface ConvexCurve {
  double low();

  double high();

  double at(double mw);

  /** The output that minimises curve − price·P + bend·P², which must be convex. */
  double cheapest(double price, double bend);

  /** The least second derivative. */
  double curvature();

  /** The same for a part of the range, where it may lie closer to the unit's curve. */
  ConvexCurve within(double low, double high);

  /** The unit's own curve if that is convex, and else its convex hull. */
  static ConvexCurve of(ThermalUnit unit, Blend blend, List<OperatingRange> ranges) {
    Own own = new Own(unit, blend, ranges.get(0).low(), ranges.get(ranges.size() - 1).high());
    return !blend.ripples(unit) && own.curvature() >= 0
        ? own
        : Samples.of(own, ranges).hull(own.low, own.high);
  }

  /** The unit's own curve. */
  record Own(ThermalUnit unit, Blend blend, double low, double high) implements ConvexCurve {
    @Override
    public double at(double mw) {
      return blend.value(unit, mw);
    }

    /** Newton's method on the slope, which falls back on bisection. */
    @Override
    public double cheapest(double price, double bend) {
      if (blend.slope(unit, high) + 2 * bend * high <= price) {
        return high;
      }
      double from = low;
      double to = high;
      double mw = low;
      for (int step = 0; step < 100 && from < to; step++) {
        double excess = blend.slope(unit, mw) + 2 * bend * mw - price;
        double next = mw - excess / (blend.curvature(unit, mw) + 2 * bend);
        if (Math.abs(next - mw) < 1e-11) {
          break;
        }
        from = excess < 0 ? mw : from;
        to = excess < 0 ? to : mw;
        mw = next > from && next < to ? next : (from + to) / 2;
      }
      return mw;
    }

    @Override
    public double curvature() {
      return Math.min(blend.curvature(unit, low), blend.curvature(unit, high));
    }

    @Override
    public ConvexCurve within(double from, double to) {
      return new Own(unit, blend, from, to);
    }
  }

  /**
   * Points on a curve that is not convex, among them every valve point and every end of a zone.
   * They lie so close that the curve sags by at most {@code sag} below the line between two.
   */
  final class Samples {
    private static final double RELATIVE_SAG = 1e-8;

    private final Own curve;
    private final double sag;
    private final double[] x;
    private final double[] y;

    private Samples(Own curve, double sag, double[] x) {
      this.curve = curve;
      this.sag = sag;
      this.x = x;
      y = Arrays.stream(x).map(curve::at).toArray();
    }

    static Samples of(Own curve, List<OperatingRange> ranges) {
      ThermalUnit unit = curve.unit;
      double f = curve.blend.ripples(unit) ? Math.abs(unit.cost().f()) : 0;
      double rippleBend = curve.blend.cost() * Math.abs(unit.cost().e()) * f * f;
      double bend =
          Math.max(
              0,
              Math.max(
                  curve.blend.curvature(unit, curve.low), curve.blend.curvature(unit, curve.high)));
      double sag = RELATIVE_SAG * (Math.abs(curve.at(curve.high)) + bend * curve.high * curve.high);
      List<Double> points = new ArrayList<>();
      for (OperatingRange range : ranges) {
        points.add(range.low());
        for (double from = range.low(); from < range.high(); ) {
          double arches = Math.floor((from - unit.minMw()) * f / Math.PI + 1e-9) + 1;
          double to = Math.min(range.high(), unit.minMw() + arches * Math.PI / f);
          int cells = bend == 0 ? 1 : (int) Math.ceil((to - from) * Math.sqrt(bend / (8 * sag)));
          double width = (to - from) / cells;
          for (int k = 1; k < cells; k++) {
            double mw = from + k * width;
            double leastSine =
                Math.min(
                    Math.abs(StrictMath.sin(f * (mw - width - unit.minMw()))),
                    Math.abs(StrictMath.sin(f * (mw + width - unit.minMw()))));
            // Where the ripple makes the curve concave, it lies above its chord and needs no point.
            if (bend >= rippleBend * leastSine) {
              points.add(mw);
            }
          }
          points.add(to);
          from = to;
        }
      }
      return new Samples(curve, sag, points.stream().mapToDouble(mw -> mw).toArray());
    }

    /** The lower convex hull of the points in a range, by Andrew's monotone chain. */
    Hull hull(double low, double high) {
      double[] hx = new double[x.length + 2];
      double[] hy = new double[x.length + 2];
      hx[0] = low;
      hy[0] = curve.at(low) - sag;
      int n = 1;
      for (int k = 0; hx[n - 1] < high; k++) {
        if (x[k] > low) {
          double px = Math.min(x[k], high);
          double py = (x[k] > high ? curve.at(high) : y[k]) - sag;
          while (n > 1
              && (hy[n - 1] - hy[n - 2]) * (px - hx[n - 1])
                  >= (py - hy[n - 1]) * (hx[n - 1] - hx[n - 2])) {
            n--;
          }
          hx[n] = px;
          hy[n++] = py;
        }
      }
      return new Hull(this, Arrays.copyOf(hx, n), Arrays.copyOf(hy, n));
    }
  }

  /** Straight lines between corners. */
  final class Hull implements ConvexCurve {
    private final Samples samples;
    private final double[] x;
    private final double[] y;

    private Hull(Samples samples, double[] x, double[] y) {
      this.samples = samples;
      this.x = x;
      this.y = y;
    }

    @Override
    public double low() {
      return x[0];
    }

    @Override
    public double high() {
      return x[x.length - 1];
    }

    @Override
    public double at(double mw) {
      int found = Arrays.binarySearch(x, Math.max(low(), Math.min(high(), mw)));
      return found >= 0 ? y[found] : y[-found - 2] + slope(-found - 2) * (mw - x[-found - 2]);
    }

    @Override
    public double cheapest(double price, double bend) {
      int first = 0;
      for (int last = x.length - 1; first < last; ) {
        int middle = (first + last) / 2;
        if (slope(middle) + 2 * bend * x[middle + 1] >= price) {
          last = middle;
        } else {
          first = middle + 1;
        }
      }
      return first == x.length - 1 || bend == 0
          ? x[first]
          : Math.max(x[first], (price - slope(first)) / (2 * bend));
    }

    @Override
    public double curvature() {
      return 0;
    }

    @Override
    public ConvexCurve within(double low, double high) {
      return samples.hull(low, high);
    }

    private double slope(int k) {
      return (y[k + 1] - y[k]) / (x[k + 1] - x[k]);
    }
  }
}
