package org.varlab.internal.draw;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A tree on a grid, with no crossings. A bus's column is its depth; the longest path is the trunk,
 * and each lateral takes the nearest free lane above or below it. The trees of several sources lie
 * one under the other, and a branch that is not in the tree, a tie, runs between the rows and
 * columns.
 */
public final class FeederLayout implements DiagramLayout {
  private static final double LANE = 36;
  private static final double LANE_WITH_TIES = 50;
  private static final double LANE_WITH_NAMES = 68;
  private static final double WIDEST_COLUMN = 90;
  private static final double NARROWEST_COLUMN = 24;

  private final BusGraph graph;
  private final int[] column;
  private final int[] lane;

  /** The last column of the longest path that starts at each bus. */
  private final int[] reach;

  /** The outermost lane taken in each column, below the trunk and above it. */
  private final int[][] taken;

  /** The buses of each tie, from left to right, so that neighbours take different tracks. */
  private final List<List<Integer>> ties = new ArrayList<>();

  private final boolean named;
  private final double laneHeight;
  private final int columns;
  private final int lanes;

  /**
   * Lays out the tree {@code graph}. The other branches of {@code whole} are its ties.
   *
   * @param named whether to leave room for a name under each bus
   */
  public FeederLayout(BusGraph graph, BusGraph whole, boolean named) {
    this.named = named;
    this.graph = graph;
    int[] roots = graph.isRadial() ? graph.sources : new int[] {graph.source};
    column = BusGraph.hops(graph.neighbours, roots);
    lane = new int[graph.size];
    reach = column.clone();
    IntStream.range(0, graph.size)
        .boxed()
        .sorted(Comparator.comparingInt(bus -> -column[bus]))
        .forEachOrdered(
            bus -> children(bus).forEach(child -> reach[bus] = Math.max(reach[bus], reach[child])));
    columns = Arrays.stream(reach).max().orElse(0) + 1;
    taken = new int[2][columns];
    int used = 0;
    for (int root : roots) {
      used = layTree(root, used);
    }
    lanes = used;
    for (int bus = 0; bus < graph.size; bus++) {
      for (int other : whole.neighbours[bus]) {
        if (bus < other && isTie(bus, other)) {
          ties.add(List.of(bus, other));
        }
      }
    }
    ties.sort(Comparator.comparingInt(tie -> Math.max(column[tie.get(0)], column[tie.get(1)])));
    laneHeight = named ? LANE_WITH_NAMES : ties.isEmpty() ? LANE : LANE_WITH_TIES;
  }

  /** Lays a source's tree from a lane downwards, and returns the first lane that is then free. */
  private int layTree(int root, int firstLane) {
    Arrays.stream(taken).forEach(side -> Arrays.fill(side, 0));
    lay(root, 0);
    int[] hops = BusGraph.hops(graph.neighbours, root);
    int[] buses = IntStream.range(0, graph.size).filter(bus -> hops[bus] >= 0).toArray();
    int top = Arrays.stream(buses).map(bus -> lane[bus]).min().orElse(0);
    Arrays.stream(buses).forEach(bus -> lane[bus] += firstLane - top);
    return Arrays.stream(buses).map(bus -> lane[bus]).max().orElse(0) + 1;
  }

  /** Laterals are laid from the far end back, so that none has to cross an earlier one. */
  private void lay(int first, int pathLane) {
    List<Integer> laterals = new ArrayList<>();
    for (int bus = first; bus >= 0; ) {
      lane[bus] = pathLane;
      List<Integer> children = children(bus);
      children.stream().skip(1).forEach(laterals::add);
      bus = children.isEmpty() ? -1 : children.get(0);
    }
    for (int i = laterals.size() - 1; i >= 0; i--) {
      int lateral = laterals.get(i);
      boolean above = pathLane == 0 ? free(1, lateral) < free(0, lateral) : pathLane < 0;
      int side = above ? 1 : 0;
      int distance = Math.max(free(side, lateral), Math.abs(pathLane) + 1);
      for (int c = column[lateral] - 1; c <= reach[lateral]; c++) {
        taken[side][c] = Math.max(taken[side][c], distance);
      }
      lay(lateral, above ? -distance : distance);
    }
  }

  private int free(int side, int lateral) {
    return 1 + Arrays.stream(taken[side], column[lateral], reach[lateral] + 1).max().orElse(0);
  }

  /** The one that reaches furthest is first. */
  private List<Integer> children(int bus) {
    return Arrays.stream(graph.neighbours[bus])
        .filter(other -> column[other] > column[bus])
        .boxed()
        .sorted(Comparator.comparingInt(child -> -reach[child]))
        .toList();
  }

  @Override
  public int width() {
    double each = named ? WIDEST_COLUMN : NARROWEST_COLUMN;
    return (int) Math.min(1400, Math.max(Picture.WIDTH, columns * each + 24));
  }

  @Override
  public int height() {
    return (int) Math.min(1400, (lanes + 1) * laneHeight);
  }

  @Override
  public Placement place(double width, double height) {
    double across =
        Math.min(WIDEST_COLUMN, (width - 24) / (columns + (named && columns > 15 ? 3 : 0)));
    double down = Math.min(Math.max(laneHeight, 1.5 * LANE), height / (lanes + 0.5));
    List<Point2D.Double> centres = new ArrayList<>();
    for (int bus = 0; bus < graph.size; bus++) {
      centres.add(
          new Point2D.Double(
              width / 2 + (column[bus] - (columns - 1) / 2.0) * across,
              height / 2 + (lane[bus] - (lanes - 1) / 2.0) * down));
    }
    return new Placement(centres, Math.min(12, 0.42 * Math.min(across, down)), across, down);
  }

  @Override
  public List<Point2D.Double> route(Placement placement, int one, int other) {
    Point2D.Double near = placement.centres().get(column[one] < column[other] ? one : other);
    Point2D.Double far = placement.centres().get(column[one] < column[other] ? other : one);
    if (isTie(one, other)) {
      int rank = ties.indexOf(List.of(Math.min(one, other), Math.max(one, other)));
      return betweenBuses(placement, near, far, rank % 3 - 1);
    }
    return near.y == far.y
        ? List.of(near, far)
        : List.of(near, new Point2D.Double(near.x, far.y), far);
  }

  @Override
  public boolean isTie(int one, int other) {
    return Arrays.stream(graph.neighbours[one]).noneMatch(bus -> bus == other);
  }

  /** A way that touches no other bus. Ties on different tracks, -1 to 1, lie side by side. */
  private static List<Point2D.Double> betweenBuses(
      Placement placement, Point2D.Double left, Point2D.Double right, int track) {
    double aside = placement.across() / 2;
    double shift = track * Math.max(0, aside - placement.radius()) / 2;
    double down = (right.y < left.y ? -0.5 : 0.5) * placement.down();
    double row = left.y + down + track * (placement.down() / 2 - placement.radius()) / 2.5;
    double column = (right.x > left.x ? right.x - aside : right.x + aside) + shift;
    boolean adjoining = Math.abs(right.y - left.y) < 1.5 * placement.down();
    double start = right.x - left.x > 3 * aside ? left.x + aside : column;
    return List.of(
        left,
        new Point2D.Double(start, row),
        new Point2D.Double(column, row),
        new Point2D.Double(column, adjoining ? row : right.y - down),
        right);
  }
}
