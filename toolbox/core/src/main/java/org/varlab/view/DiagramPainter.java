package org.varlab.view;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.geom.RoundRectangle2D;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.draw.DiagramLayout;
import org.varlab.internal.draw.DiagramLayout.Placement;
import org.varlab.internal.draw.FeederLayout;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Painter;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Text;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.engine.ElementNames;

/** Draws a {@link Diagram}, with colours that span the voltages from lowest to highest. */
record DiagramPainter(
    Network network,
    IntToDoubleFunction vm,
    DiagramLayout layout,
    List<Diagram.Mark> marks,
    double lowest,
    double highest)
    implements Painter {
  private static final int SCALE_HEIGHT = 44;
  private static final double SMALLEST_LABELLED = 7;
  private static final Text CAPTION = new Text(10, true, Theme.INK);
  private static final Text NAME = new Text(10, false, Theme.INK);
  private static final Color GROUND = new Color(255, 255, 255, 210);
  private static final Style OPEN = Style.dashed(Theme.FAINT);
  private static final Style TRANSFORMER = Style.line(Theme.MUTED, 1.3).with(Symbol.RING, 3.5);

  DiagramPainter with(List<Diagram.Mark> marks, double lowest, double highest) {
    return new DiagramPainter(network, vm, layout, marks, lowest, highest);
  }

  /** The height of the whole figure, with its title, legend and scale. */
  int height() {
    return layout.height() + SCALE_HEIGHT + 50;
  }

  Legend legend() {
    Legend legend =
        Legend.NONE
            .with("source or generator", Style.points(Theme.FAINT, Symbol.SQUARE, 5.5))
            .with("load bus", Style.points(Theme.FAINT, Symbol.CIRCLE, 5));
    if (network.branches().stream().anyMatch(this::isTransformer)) {
      legend = legend.with("transformer", TRANSFORMER);
    }
    if (!network.branches().stream().allMatch(network::isLive)) {
      legend = legend.with("open", OPEN);
    }
    if (network.branches().stream().anyMatch(this::isClosedTie)) {
      legend = legend.with("closed tie", Style.line(Theme.BLUE, 1.3));
    }
    for (int m = 0; m < marks.size(); m++) {
      legend = legend.with(marks.get(m).label(), marks.get(m).style());
    }
    return legend;
  }

  @Override
  public void paint(Graphics2D g, int width, int height) {
    Placement placement = layout.place(width, height - SCALE_HEIGHT);
    for (Branch branch : network.branches()) {
      paintBranch(g, branch, placement);
    }
    for (int i = 0; i < network.buses().size(); i++) {
      paintBus(g, network.buses().get(i).id(), placement.centres().get(i), placement.radius());
    }
    if (isNamed() && placement.radius() >= SMALLEST_LABELLED) {
      paintNames(g, placement);
    }
    for (int m = 0; m < marks.size(); m++) {
      paintMark(g, m, placement);
    }
    if (!Double.isNaN(lowest)) {
      paintScale(g, width, height - SCALE_HEIGHT + 10);
    }
  }

  private List<Point2D.Double> route(Branch branch, Placement placement) {
    return layout.route(placement, network.indexOf(branch.from()), network.indexOf(branch.to()));
  }

  private void paintBranch(Graphics2D g, Branch branch, Placement placement) {
    List<Point2D.Double> route = route(branch, placement);
    Path2D path = new Path2D.Double();
    path.moveTo(route.get(0).x, route.get(0).y);
    route.stream().skip(1).forEach(point -> path.lineTo(point.x, point.y));
    boolean live = network.isLive(branch);
    boolean large = placement.radius() >= SMALLEST_LABELLED;
    g.setColor(isClosedTie(branch) ? Theme.BLUE : live ? Theme.MUTED : Theme.FAINT);
    g.setStroke(live ? Theme.solid(large ? 1.3 : 0.6) : OPEN.stroke());
    g.draw(path);
    if (isTransformer(branch) && large) {
      Point2D.Double middle = middle(route);
      g.setColor(Color.WHITE);
      g.fill(new Ellipse2D.Double(middle.x - 3.5, middle.y - 3.5, 7, 7));
      Symbol.RING.paint(g, Theme.MUTED, middle.x, middle.y, 3.5);
    }
  }

  private boolean isClosedTie(Branch branch) {
    return network.isLive(branch)
        && layout.isTie(network.indexOf(branch.from()), network.indexOf(branch.to()));
  }

  private boolean isTransformer(Branch branch) {
    return branch.ratio() != 1 || branch.shiftDeg() != 0;
  }

  /** The corner of an elbow, or else the middle of the longest straight part. */
  private static Point2D.Double middle(List<Point2D.Double> route) {
    if (route.size() == 3) {
      return route.get(1);
    }
    int longest =
        IntStream.range(1, route.size())
            .boxed()
            .max(Comparator.comparingDouble(i -> route.get(i - 1).distance(route.get(i))))
            .orElseThrow();
    Point2D.Double a = route.get(longest - 1);
    Point2D.Double b = route.get(longest);
    return new Point2D.Double((a.x + b.x) / 2, (a.y + b.y) / 2);
  }

  private void paintBus(Graphics2D g, int id, Point2D.Double at, double radius) {
    Bus.Type role = network.roleOf(id);
    boolean generates = role == Bus.Type.SLACK || role == Bus.Type.PV;
    Color fill = Double.isNaN(vm.applyAsDouble(id)) ? Theme.GRID : colour(vm.applyAsDouble(id));
    String label = radius < SMALLEST_LABELLED ? "" : Integer.toString(id);
    Text text =
        new Text((float) Math.min(11, radius), false, Theme.inkOn(fill))
            .fitted(label, 1.75 * radius);
    double half = Math.max(radius, text.width(label) / 2 + 1.5);
    double corner = generates ? radius / 3 : 2 * radius;
    Shape shape =
        new RoundRectangle2D.Double(
            at.x - half, at.y - radius, 2 * half, 2 * radius, corner, corner);
    g.setColor(fill);
    g.fill(shape);
    if (generates) {
      g.setColor(Theme.INK);
      g.setStroke(Theme.solid(radius / (role == Bus.Type.SLACK ? 5 : 10)));
      g.draw(shape);
    }
    text.centred(g, label, at.x, at.y);
  }

  private boolean isNamed() {
    return layout instanceof FeederLayout && ElementNames.hasBusNames(network);
  }

  /** Names slope downwards where the columns are too narrow to hold them level. */
  private void paintNames(Graphics2D g, Placement placement) {
    double room = placement.across() - 6;
    boolean level =
        room > 70 || network.buses().stream().allMatch(bus -> NAME.width(bus.name()) <= room);
    for (int i = 0; i < network.buses().size(); i++) {
      String name = NAME.cut(network.buses().get(i).name(), level ? room : 1.2 * placement.down());
      Point2D.Double at = placement.centres().get(i);
      Graphics2D under = (Graphics2D) g.create();
      under.translate(at.x, at.y + placement.radius() + 8);
      under.rotate(level ? 0 : Math.PI / 6);
      NAME.haloed(under, name, level ? -NAME.width(name) / 2 : -4, 0);
      under.dispose();
    }
  }

  /** Marks of different kinds on one bus stand at different corners of it, clear of its name. */
  private void paintMark(Graphics2D g, int index, Placement placement) {
    Diagram.Mark mark = marks.get(index);
    Style style = mark.style();
    double offset = placement.radius() + 3;
    for (int id : mark.buses().keySet().stream().sorted().toList()) {
      long earlier = marks.stream().limit(index).filter(m -> m.buses().containsKey(id)).count();
      double angle = Math.toRadians(25 + (isNamed() ? -70.0 : 90.0) * earlier);
      Point2D.Double at = placement.centres().get(network.indexOf(id));
      double x = at.x + offset * Math.sin(angle);
      double y = at.y - offset * Math.cos(angle);
      style.symbol().paint(g, style.color(), x, y, style.radius());
      String words = mark.buses().getOrDefault(id, "");
      if (isNamed() && placement.radius() < SMALLEST_LABELLED) {
        words = (network.bus(id).name() + " " + words).strip();
      }
      double left = x < at.x ? x - 8 - CAPTION.width(words) : x + 8;
      caption(g, words, left, y + (y < at.y ? -4 : 12));
    }
    for (int position : mark.branches().keySet().stream().sorted().toList()) {
      List<Point2D.Double> route = route(network.branches().get(position), placement);
      Point2D.Double at = middle(route);
      boolean tight = route.size() == 2 && route.get(0).distance(route.get(1)) < 2 * offset + 8;
      double y = tight ? at.y - offset : at.y;
      Theme.line(g, Theme.INK, 1.3, at.x, at.y, at.x, y);
      style.symbol().paint(g, style.color(), at.x, y, style.radius());
      String words = mark.branches().getOrDefault(position, "");
      boolean inRow = route.size() == 2 && !tight;
      caption(g, words, inRow ? at.x - CAPTION.width(words) / 2 : at.x + 7, y - (inRow ? 14 : 3));
    }
  }

  /** On a white ground, so that a line behind it does not strike it out. */
  private static void caption(Graphics2D g, String words, double x, double y) {
    if (!words.isEmpty()) {
      double width = CAPTION.width(words) + 2;
      g.setColor(GROUND);
      g.fill(new Rectangle2D.Double(x - 1, y - 6, width, 11));
      CAPTION.centred(g, words, x + width / 2 - 1, y);
    }
  }

  private Color colour(double voltage) {
    return Theme.ramp(highest - lowest < 1e-9 ? 0.5 : (voltage - lowest) / (highest - lowest));
  }

  private void paintScale(Graphics2D g, int width, double y) {
    int length = Math.min(260, width / 2);
    double left = (width - length) / 2.0 + 30;
    for (int i = 0; i < length; i += 4) {
      g.setColor(colour(lowest + (highest - lowest) * i / (length - 4)));
      g.fill(new Rectangle2D.Double(left + i, y, Math.min(5, length - i), 10));
    }
    Text.LABEL.right(g, "Voltage (p.u.)", left - 18, y + 5);
    String format = highest - lowest < 0.004 ? "%.4f" : "%.3f";
    for (int tick = 0; tick <= 2; tick++) {
      String label = String.format(Locale.ROOT, format, lowest + (highest - lowest) * tick / 2);
      Text.SMALL.centred(g, label, left + length * tick / 2.0, y + 21);
    }
  }
}
