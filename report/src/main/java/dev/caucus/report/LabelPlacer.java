package dev.caucus.report;

import java.awt.BasicStroke;
import java.awt.Font;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes labels beside their points. Each takes the nearest spot, on rings around its point, that
 * covers no marker, line or earlier label; one that had to move away gets a line back to its point.
 */
final class LabelPlacer {
  private static final int[] RADII = {7, 18, 30, 44, 60, 80};
  private static final int[] DEGREES = {0, 180, 270, 90, 315, 45, 225, 135, 290, 70, 250, 110};
  private static final int MARKER_RADIUS = 5;
  private static final double COLLISION = 1000;
  private static final double CROSSING = 45;

  private final Graphics2D canvas;
  private final Rectangle2D bounds;
  private final List<Line2D> lines;
  private final List<Rectangle2D> taken = new ArrayList<>();
  private final List<Line2D> leaders = new ArrayList<>();

  private record Spot(Rectangle2D box, Line2D leader, double cost) {}

  LabelPlacer(Graphics2D canvas, int width, int height, List<Point2D> markers, List<Line2D> lines) {
    this.canvas = canvas;
    this.lines = List.copyOf(lines);
    this.bounds = new Rectangle2D.Double(0, 0, width, height);
    for (Point2D at : markers) {
      double side = 2 * MARKER_RADIUS;
      taken.add(new Rectangle2D.Double(at.getX() - side / 2, at.getY() - side / 2, side, side));
    }
    canvas.setFont(ChartTheme.font(Font.PLAIN, 11));
    canvas.setStroke(new BasicStroke(0.7f));
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
  }

  void draw(String text, Point2D point) {
    FontMetrics metrics = canvas.getFontMetrics();
    double width = metrics.stringWidth(text) + 2;
    Spot best = spot(point, RADII[0], DEGREES[0], width, metrics.getAscent());
    for (int radius : RADII) {
      for (int degrees : DEGREES) {
        Spot spot = spot(point, radius, degrees, width, metrics.getAscent());
        best = spot.cost() < best.cost() ? spot : best;
      }
    }
    if (best.leader().getP2().distance(point) > RADII[0] + 1) {
      canvas.setColor(ChartTheme.FAINT);
      canvas.draw(best.leader());
      leaders.add(best.leader());
    }
    canvas.setColor(ChartTheme.INK);
    canvas.drawString(text, (float) best.box().getX() + 1, (float) best.box().getMaxY() - 2);
    taken.add(best.box());
  }

  private Spot spot(Point2D point, int radius, int degrees, double width, double height) {
    double dx = Math.cos(Math.toRadians(degrees));
    double dy = Math.sin(Math.toRadians(degrees));
    double x = point.getX() + radius * dx;
    double y = point.getY() + radius * dy;
    Rectangle2D box =
        new Rectangle2D.Double(
            x - width * (1 - side(dx)) / 2, y - height * (1 - side(dy)) / 2, width, height);
    Line2D leader =
        new Line2D.Double(
            point.getX() + MARKER_RADIUS * dx, point.getY() + MARKER_RADIUS * dy, x, y);
    double cost = radius + (bounds.contains(box) ? 0 : 10 * COLLISION);
    for (Rectangle2D other : taken) {
      cost += other.intersects(box) ? COLLISION : 0;
      cost += !other.contains(point) && other.intersectsLine(leader) ? CROSSING : 0;
    }
    for (Line2D other : leaders) {
      cost += other.intersects(box) || other.intersectsLine(leader) ? CROSSING : 0;
    }
    for (Line2D line : lines) {
      cost += line.intersects(box) ? CROSSING : 0;
    }
    return new Spot(box, leader, cost);
  }

  private static double side(double direction) {
    return Math.abs(direction) < 0.1 ? 0 : Math.signum(direction);
  }
}
