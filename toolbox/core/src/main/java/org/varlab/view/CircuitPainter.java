package org.varlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.draw.CircuitLayout;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;

/** Draws a {@link Circuit} with a textbook's symbols. Data are grey, and results are blue. */
record CircuitPainter(Circuit circuit, CircuitLayout layout) implements Painter {
  private static final int SLOT = 70;
  private static final int ROW = 13;
  private static final Text NAME = new Text(12, true, Theme.INK);
  private static final Text RESULT = Text.SMALL.in(Theme.BLUE);

  /** The width at which each bar has room for its devices and its label. */
  int width() {
    double bar = circuit.network().buses().stream().mapToDouble(this::halfBar).max().orElse(0);
    return (int) Math.max(640, layout.columns() * (2 * bar + 110) + 60);
  }

  private double halfBar(Bus bus) {
    return Math.max(36, SLOT * circuit.devices(bus).size() / 2.0 - 18);
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    Network network = circuit.network();
    int room = width - 60; // the last bar's label stands on its right
    List<List<Point2D.Double>> routes =
        IntStream.range(0, network.branches().size())
            .mapToObj(k -> layout.route(k, room, height))
            .toList();
    for (int k = 0; k < routes.size(); k++) {
      g.setColor(colour(k));
      boolean live = network.isLive(network.branches().get(k));
      g.setStroke(live ? Theme.solid(circuit.isAtRating(k) ? 2.4 : 1.3) : Theme.dashed(1.3));
      for (int corner = 1; corner < 4; corner++) {
        g.draw(new Line2D.Double(routes.get(k).get(corner - 1), routes.get(k).get(corner)));
      }
    }
    List<Rectangle2D> taken = new ArrayList<>();
    for (int k = 0; k < routes.size(); k++) {
      paintBranchLabel(g, k, routes, taken);
    }
    network.buses().forEach(bus -> paintBus(g, bus, layout.centre(bus.id(), room, height)));
  }

  private Color colour(int branch) {
    return circuit.isAtRating(branch) ? Theme.RED : Theme.MUTED;
  }

  private void paintBranchLabel(
      Graphics2D g, int k, List<List<Point2D.Double>> routes, List<Rectangle2D> taken) {
    Circuit.Label label = circuit.branch(k);
    Point2D.Double a = routes.get(k).get(1);
    Point2D.Double b = routes.get(k).get(2);
    double wide = label.lines().stream().mapToDouble(Text.SMALL::width).max().orElse(0) + 8;
    double high = ROW * label.lines().size() + 4;
    Rectangle2D box =
        Stream.of(0.5, 0.62, 0.38, 0.72, 0.28)
            .map(share -> along(a, b, share))
            .map(at -> new Rectangle2D.Double(at.x - wide / 2, at.y - high / 2, wide, high))
            .min(Comparator.comparingLong(place -> hidden(place, routes, taken)))
            .orElseThrow();
    taken.add(box);
    g.setColor(Color.WHITE);
    g.fill(box);
    write(g, label, box.getCenterX(), box.getY() + 2, true);
    double mw = circuit.flowMw(k);
    if (Math.abs(mw) > 1e-6) {
      Point2D.Double tip = along(a, b, mw > 0 ? 0.95 : 0.05);
      double angle = Math.atan2(b.y - a.y, b.x - a.x) + (mw > 0 ? 0 : Math.PI);
      arrowhead(g, circuit.isAtRating(k) ? Theme.RED : Theme.BLUE, tip.x, tip.y, angle);
    }
    Branch branch = circuit.network().branches().get(k);
    if (branch.ratio() != 1 || branch.shiftDeg() != 0) {
      Point2D.Double at = along(a, b, 0.13);
      ring(g, at, 7);
      ring(g, along(a, b, 0.13 + 9 / a.distance(b)), 7);
      g.draw(new Ellipse2D.Double(at.x - 7, at.y - 7, 14, 14));
    }
  }

  /** How much a label would cover there. Another label counts for more than a line. */
  private static long hidden(
      Rectangle2D place, List<List<Point2D.Double>> routes, List<Rectangle2D> taken) {
    return 10 * taken.stream().filter(place::intersects).count()
        + routes.stream()
            .filter(r -> place.intersectsLine(new Line2D.Double(r.get(1), r.get(2))))
            .count();
  }

  private void paintBus(Graphics2D g, Bus bus, Point2D.Double at) {
    double half = halfBar(bus);
    int out = layout.outward(bus.id());
    List<Circuit.Device> devices = circuit.devices(bus);
    for (int d = 0; d < devices.size(); d++) {
      double x = at.x + SLOT * (d - (devices.size() - 1) / 2.0);
      paintSymbol(g, devices.get(d).kind(), x, at.y, out);
      Circuit.Label label = devices.get(d).label();
      write(g, label, x, out < 0 ? at.y - 44 - ROW * label.lines().size() : at.y + 44, true);
    }
    Theme.line(g, Theme.INK, 4.5, at.x - half, at.y, at.x + half, at.y);
    Circuit.Label label = circuit.bus(bus);
    double top = at.y - ROW * Math.max(0, label.lines().size() - 1);
    NAME.haloed(g, NAME.cut(circuit.name(bus), 100), at.x + half + 9, top - 7);
    write(g, label, at.x + half + 9, top, false);
  }

  private static void paintSymbol(Graphics2D g, Circuit.Kind kind, double x, double y, int out) {
    Theme.line(g, Theme.INK, 1.3, x, y, x, y + out * (kind == Circuit.Kind.LOAD ? 32 : 20));
    switch (kind) {
      case LOAD -> arrowhead(g, Theme.INK, x, y + out * 39, out * Math.PI / 2);
      case GENERATOR -> {
        double middle = y + out * 28;
        ring(g, new Point2D.Double(x, middle), 12);
        Path2D wave = new Path2D.Double();
        wave.moveTo(x - 7, middle);
        wave.curveTo(x - 2, middle - 12, x + 2, middle + 12, x + 7, middle);
        g.draw(wave);
      }
      case CAPACITOR, SHUNT -> {
        if (kind == Circuit.Kind.SHUNT) {
          g.draw(new Rectangle2D.Double(x - 4, y + out * 19 - 7, 8, 14));
        } else {
          Theme.line(g, Theme.INK, 1.6, x - 9, y + out * 20, x + 9, y + out * 20);
          Theme.line(g, Theme.INK, 1.6, x - 9, y + out * 25, x + 9, y + out * 25);
        }
        Theme.line(g, Theme.INK, 1.3, x, y + out * 26, x, y + out * 33);
        for (int step = 0; step < 3; step++) {
          double level = y + out * (33 + 3 * step);
          Theme.line(g, Theme.INK, 1.1, x - 7 + 2.5 * step, level, x + 7 - 2.5 * step, level);
        }
      }
    }
  }

  private static void write(Graphics2D g, Circuit.Label label, double x, double top, boolean mid) {
    for (int row = 0; row < label.lines().size(); row++) {
      Text style = row < label.data().size() ? Text.SMALL : RESULT;
      String words = label.lines().get(row);
      style.haloed(g, words, mid ? x - style.width(words) / 2 : x, top + ROW * (row + 0.5));
    }
  }

  private static void ring(Graphics2D g, Point2D.Double at, double radius) {
    Ellipse2D ring = new Ellipse2D.Double(at.x - radius, at.y - radius, 2 * radius, 2 * radius);
    g.setColor(Color.WHITE);
    g.fill(ring);
    g.setColor(Theme.INK);
    g.setStroke(Theme.solid(1.3));
    g.draw(ring);
  }

  private static void arrowhead(Graphics2D g, Color colour, double x, double y, double angle) {
    Path2D head = new Path2D.Double();
    head.moveTo(x, y);
    head.lineTo(x - 12 * Math.cos(angle - 0.4), y - 12 * Math.sin(angle - 0.4));
    head.lineTo(x - 12 * Math.cos(angle + 0.4), y - 12 * Math.sin(angle + 0.4));
    g.setColor(colour);
    g.fill(head);
  }

  private static Point2D.Double along(Point2D.Double a, Point2D.Double b, double share) {
    return new Point2D.Double(a.x + share * (b.x - a.x), a.y + share * (b.y - a.y));
  }
}
