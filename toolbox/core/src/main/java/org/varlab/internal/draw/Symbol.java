package org.varlab.internal.draw;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;

/** The shape of a point. Series differ in shape too, so that they survive printing in grey. */
public enum Symbol {
  NONE,
  CIRCLE,
  SQUARE,
  TRIANGLE,
  DIAMOND,
  WEDGE,
  STAR,
  CROSS,
  PLUS,
  RING;

  public static Symbol ofSeries(int index) {
    Symbol[] cycle = {CIRCLE, SQUARE, TRIANGLE, DIAMOND, WEDGE};
    return cycle[index % cycle.length];
  }

  /** Points of a radius above 5 are ones to notice, and get a dark rim. */
  public void paint(Graphics2D g, Color color, double x, double y, double radius) {
    if (this == NONE) {
      return;
    }
    Shape shape = shape(x, y, radius);
    g.setColor(color);
    if (this == CROSS || this == PLUS || this == RING) {
      g.setStroke(Theme.solid(radius > 5 ? 2 : 1.4));
      g.draw(shape);
      return;
    }
    g.fill(shape);
    if (radius >= 3) {
      g.setColor(radius > 5 ? Theme.INK : Color.WHITE);
      g.setStroke(Theme.solid(radius > 5 ? 1.1 : 0.5));
      g.draw(shape);
    }
  }

  private Shape shape(double x, double y, double r) {
    return switch (this) {
      case NONE, CIRCLE, RING -> new Ellipse2D.Double(x - r, y - r, 2 * r, 2 * r);
      case SQUARE -> polygon(x, y, 4, 45, 1.25 * r, 1.25 * r);
      case TRIANGLE -> polygon(x, y, 3, 0, 1.35 * r, 1.35 * r);
      case DIAMOND -> polygon(x, y, 4, 0, 1.3 * r, 1.3 * r);
      case WEDGE -> polygon(x, y, 3, 180, 1.35 * r, 1.35 * r);
      case STAR -> polygon(x, y, 10, 0, 1.55 * r, 0.68 * r);
      case CROSS -> polygon(x, y, 8, 45, 1.2 * r, 0);
      case PLUS -> polygon(x, y, 8, 0, 1.3 * r, 0);
    };
  }

  /** Corners alternate between two distances from the centre. */
  private static Shape polygon(
      double x, double y, int corners, double turnDeg, double even, double odd) {
    Path2D path = new Path2D.Double();
    for (int i = 0; i < corners; i++) {
      double angle = Math.toRadians(turnDeg + 360.0 * i / corners);
      double r = i % 2 == 0 ? even : odd;
      if (i == 0) {
        path.moveTo(x + r * Math.sin(angle), y - r * Math.cos(angle));
      } else {
        path.lineTo(x + r * Math.sin(angle), y - r * Math.cos(angle));
      }
    }
    path.closePath();
    return path;
  }
}
