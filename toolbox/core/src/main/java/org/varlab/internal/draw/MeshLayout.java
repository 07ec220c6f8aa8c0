package org.varlab.internal.draw;

import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.SplittableRandom;
import org.varlab.internal.Interrupts;

/**
 * Spreads a meshed network so that distances on the page follow those in branches, by the stress
 * descent of Zheng, Pawar and Goodman. Of several seeded starts it keeps the one with the fewest
 * crossings, then moves buses off each other and off branches that are not theirs.
 */
public final class MeshLayout implements DiagramLayout {
  private static final int SWEEPS = 30;
  private static final int MOST_TIDIED = 400;
  private static final double MARGIN = 22;

  private final int size;
  private final List<int[]> edges = new ArrayList<>();
  private final List<Point2D.Double> shape;

  public MeshLayout(BusGraph graph) {
    size = graph.size;
    int[][] hops = new int[size][];
    int longest = 1;
    for (int bus = 0; bus < size; bus++) {
      hops[bus] = BusGraph.hops(graph.neighbours, bus);
      longest = Math.max(longest, Arrays.stream(hops[bus]).max().orElse(0));
      for (int other : graph.neighbours[bus]) {
        if (other > bus) {
          edges.add(new int[] {bus, other});
        }
      }
    }
    List<Point2D.Double> best = descend(hops, longest, 0);
    for (int seed = 1; seed < Math.min(20, 1500 / size); seed++) {
      List<Point2D.Double> other = descend(hops, longest, seed);
      best = crossings(other) < crossings(best) ? other : best;
    }
    shape = levelled(best);
  }

  private List<Point2D.Double> descend(int[][] hops, int longest, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Point2D.Double> at = new ArrayList<>();
    for (int bus = 0; bus < size; bus++) {
      at.add(new Point2D.Double(random.nextDouble(), random.nextDouble()));
    }
    double first = (double) longest * longest;
    for (int sweep = 0; sweep < SWEEPS; sweep++) {
      Interrupts.check("The diagram");
      double step = first * StrictMath.pow(0.02 / first, sweep / (SWEEPS - 1.0));
      for (long pair = 0; pair < (long) size * Math.min(size, 600); pair++) {
        int i = random.nextInt(size);
        int j = random.nextInt(size);
        double wanted = hops[i][j] < 0 ? longest + 1 : hops[i][j];
        if (i != j) {
          pull(at.get(i), at.get(j), wanted, Math.min(1, step / (wanted * wanted)));
        }
      }
      for (int[] edge : edges) {
        pull(at.get(edge[0]), at.get(edge[1]), 1, Math.min(1, step));
      }
    }
    return at;
  }

  /** Moves two points a share of the way towards the distance wanted between them. */
  private static void pull(Point2D.Double a, Point2D.Double b, double wanted, double share) {
    double distance = a.distance(b);
    double move = share * (distance - wanted) / 2;
    double dx = distance == 0 ? move : move * (b.x - a.x) / distance;
    double dy = distance == 0 ? 0 : move * (b.y - a.y) / distance;
    a.setLocation(a.x + dx, a.y + dy);
    b.setLocation(b.x - dx, b.y - dy);
  }

  private int crossings(List<Point2D.Double> at) {
    int count = 0;
    for (int[] e : edges) {
      Line2D line = new Line2D.Double(at.get(e[0]), at.get(e[1]));
      for (int[] f : edges) {
        if (e[0] < f[0] && e[1] != f[0] && e[1] != f[1]) {
          count += line.intersectsLine(new Line2D.Double(at.get(f[0]), at.get(f[1]))) ? 1 : 0;
        }
      }
    }
    return count;
  }

  /** Turns the longest axis level, with the first bus on the left. */
  private List<Point2D.Double> levelled(List<Point2D.Double> at) {
    double x = at.stream().mapToDouble(p -> p.x).sum() / size;
    double y = at.stream().mapToDouble(p -> p.y).sum() / size;
    double across = at.stream().mapToDouble(p -> 2 * (p.x - x) * (p.y - y)).sum();
    double along =
        at.stream().mapToDouble(p -> (p.x - x) * (p.x - x) - (p.y - y) * (p.y - y)).sum();
    double cos = StrictMath.cos(StrictMath.atan2(across, along) / 2);
    double sin = StrictMath.sin(StrictMath.atan2(across, along) / 2);
    double flip = (at.get(0).x - x) * cos + (at.get(0).y - y) * sin > 0 ? -1 : 1;
    return at.stream()
        .map(p -> new Point2D.Double(flip * (p.x * cos + p.y * sin), p.y * cos - p.x * sin))
        .toList();
  }

  @Override
  public int width() {
    return size <= 60 ? Picture.WIDTH : size <= 150 ? 880 : 1200;
  }

  @Override
  public int height() {
    return (int) Math.min(1000, 100 + 52 * Math.sqrt(size));
  }

  @Override
  public Placement place(double width, double height) {
    DoubleSummaryStatistics xs = shape.stream().mapToDouble(p -> p.x).summaryStatistics();
    DoubleSummaryStatistics ys = shape.stream().mapToDouble(p -> p.y).summaryStatistics();
    double down = (height - 2 * MARGIN) / Math.max(1, ys.getMax() - ys.getMin());
    double across =
        Math.min(2 * down, (width - 2 * MARGIN) / Math.max(1, xs.getMax() - xs.getMin()));
    List<Point2D.Double> at = new ArrayList<>();
    for (Point2D.Double p : shape) {
      at.add(
          new Point2D.Double(
              width / 2 + (p.x - (xs.getMin() + xs.getMax()) / 2) * across,
              height / 2 + (p.y - (ys.getMin() + ys.getMax()) / 2) * down));
    }
    double radius =
        Math.min(12, (size <= MOST_TIDIED ? 0.16 : 0.11) * Math.sqrt(width * height / size));
    for (int round = 0; round < 60 && size <= MOST_TIDIED; round++) {
      if (round < 50) {
        clearBranches(at, radius + 7);
      }
      clearBuses(at, 3.3 * radius);
      for (Point2D.Double p : at) {
        p.x = Math.max(MARGIN, Math.min(width - MARGIN, p.x));
        p.y = Math.max(MARGIN, Math.min(height - MARGIN, p.y));
      }
    }
    return new Placement(at, radius);
  }

  private void clearBuses(List<Point2D.Double> at, double room) {
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < i; j++) {
        if (at.get(i).distanceSq(at.get(j)) < room * room) {
          pull(at.get(i), at.get(j), room, 0.6);
        }
      }
    }
  }

  private void clearBranches(List<Point2D.Double> at, double room) {
    for (int[] edge : edges) {
      Point2D.Double a = at.get(edge[0]);
      Point2D.Double b = at.get(edge[1]);
      for (int bus = 0; bus < size; bus++) {
        Point2D.Double p = at.get(bus);
        double along = ((p.x - a.x) * (b.x - a.x) + (p.y - a.y) * (b.y - a.y)) / a.distanceSq(b);
        if (bus != edge[0] && bus != edge[1] && along > 0 && along < 1) {
          Point2D.Double foot =
              new Point2D.Double(a.x + along * (b.x - a.x), a.y + along * (b.y - a.y));
          if (p.distanceSq(foot) < room * room) {
            double x = p.x;
            double y = p.y;
            pull(p, foot, room, 0.8);
            a.setLocation(a.x - (p.x - x) * (1 - along), a.y - (p.y - y) * (1 - along));
            b.setLocation(b.x - (p.x - x) * along, b.y - (p.y - y) * along);
          }
        }
      }
    }
  }
}
