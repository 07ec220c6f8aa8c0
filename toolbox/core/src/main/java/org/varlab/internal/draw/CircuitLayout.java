package org.varlab.internal.draw;

import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

/**
 * Sets a few bus bars in one row or two. The branches run on the inner side of the bars, which
 * leaves the outer side for generators and loads.
 */
public final class CircuitLayout {
  /** The room on a bar's outer side, in pixels. */
  public static final int OUTSIDE = 92;

  private static final int STUB = 44;
  private static final int LANE = 58;

  private final List<Branch> branches;
  private final List<Integer> order;
  private final int columns;

  public CircuitLayout(Network network) {
    branches = network.branches();
    order = new ArrayList<>(network.buses().stream().map(Bus::id).toList());
    int size = order.size();
    boolean chain = size <= 2 || (size <= 4 && new BusGraph(network).isTree());
    columns = chain ? size : (size + 1) / 2;
    for (int trial = 0; trial < size * size * size; trial++) {
      double before = length();
      Collections.swap(order, trial % size, trial / size % size);
      if (length() > before - 1e-9) {
        Collections.swap(order, trial % size, trial / size % size);
      }
    }
  }

  private double length() {
    return branches.stream().mapToDouble(b -> Math.pow(across(b.from()) - across(b.to()), 2)).sum()
        + branches.stream().filter(b -> !isLevel(b)).count() / 100.0;
  }

  public int columns() {
    return columns;
  }

  /** The height that suits it, in pixels. */
  public int height() {
    return columns == order.size()
        ? OUTSIDE + 80 + LANE * lanes()
        : 2 * OUTSIDE + (order.size() > 3 ? 270 : 240) + 2 * LANE * lanes();
  }

  /** The direction of a bar's outer side: -1 is up the page, and 1 is down. */
  public int outward(int bus) {
    return order.indexOf(bus) < columns ? -1 : 1;
  }

  /** A bus's place as a share of the width. The order runs clockwise. */
  private double across(int bus) {
    int place = order.indexOf(bus);
    return place < columns
        ? (place + 0.5) / columns
        : (order.size() - place - 0.5) / (order.size() - columns);
  }

  public Point2D.Double centre(int bus, double width, double height) {
    return new Point2D.Double(across(bus) * width, outward(bus) < 0 ? OUTSIDE : height - OUTSIDE);
  }

  private boolean isLevel(Branch branch) {
    return outward(branch.from()) == outward(branch.to());
  }

  private int lanes() {
    return IntStream.range(0, branches.size())
        .filter(k -> isLevel(branches.get(k)))
        .map(this::lane)
        .max()
        .orElse(0);
  }

  /** Within a row, a branch runs clear of those that it spans and of earlier parallel ones. */
  private int lane(int position) {
    Branch own = branches.get(position);
    int lane = 0;
    for (int k = 0; k < branches.size(); k++) {
      Branch other = branches.get(k);
      if (isLevel(other)
          && outward(other.from()) == outward(own.from())
          && Math.max(left(own), left(other)) < Math.min(right(own), right(other))) {
        double longer = right(own) - left(own) - (right(other) - left(other));
        if (longer > 1e-9 || (longer > -1e-9 && k < position)) {
          lane = Math.max(lane, lane(k) + 1);
        }
      }
    }
    return lane;
  }

  private double left(Branch branch) {
    return Math.min(across(branch.from()), across(branch.to()));
  }

  private double right(Branch branch) {
    return Math.max(across(branch.from()), across(branch.to()));
  }

  /** The four corners of the branch at a position, from its first bus to its second. */
  public List<Point2D.Double> route(int position, double width, double height) {
    Branch branch = branches.get(position);
    Point2D.Double from = terminal(position, branch.from(), width, height);
    Point2D.Double to = terminal(position, branch.to(), width, height);
    double stub = STUB + (isLevel(branch) ? LANE * lane(position) : LANE * lanes() + 6);
    return List.of(
        from,
        new Point2D.Double(from.x, from.y - outward(branch.from()) * stub),
        new Point2D.Double(to.x, to.y - outward(branch.to()) * stub),
        to);
  }

  /** Branches leave a bar in the order of their directions, so that they do not cross there. */
  private Point2D.Double terminal(int position, int bus, double width, double height) {
    List<Integer> here = new ArrayList<>();
    for (int k = 0; k < branches.size(); k++) {
      if (branches.get(k).from() == bus || branches.get(k).to() == bus) {
        here.add(k);
      }
    }
    here.sort(Comparator.comparingDouble(k -> direction(k, bus)));
    Point2D.Double at = centre(bus, width, height);
    at.x += 66 * ((here.indexOf(position) + 0.5) / here.size() - 0.5);
    return at;
  }

  private double direction(int position, int bus) {
    Branch branch = branches.get(position);
    double run = across(branch.from()) + across(branch.to()) - 2 * across(bus);
    return isLevel(branch) ? Math.signum(run) * (1 + 1.0 / (1 + lane(position))) : run;
  }
}
