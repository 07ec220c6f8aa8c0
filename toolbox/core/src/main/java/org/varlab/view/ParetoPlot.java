package org.varlab.view;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.decision.BestCompromise;
import org.varlab.internal.Lists;
import org.varlab.internal.Maximised;
import org.varlab.internal.draw.Cloud;
import org.varlab.internal.draw.Cube;
import org.varlab.internal.draw.Legend;
import org.varlab.internal.draw.Picture;
import org.varlab.internal.draw.Style;
import org.varlab.internal.draw.Symbol;
import org.varlab.internal.draw.Theme;
import org.varlab.internal.tables.Labels;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;

/**
 * Fronts in the space of their objectives: a plane for two, a 3-D view for three, and pairwise
 * panels for more. Immutable: each addition returns a copy.
 *
 * <pre>{@code
 * Plots.pareto(mode, spea2).compromise().mark("printed", 4.85, 0.13)
 * }</pre>
 *
 * <p>Solutions that break a limit are drawn as crosses, and the legend says so.
 */
public final class ParetoPlot extends Figure {
  private static final Style REFERENCE_LINE = Style.line(Theme.INK, 1.2);
  private static final Style REFERENCE_DOTS = Style.points(Theme.MUTED, Symbol.CIRCLE, 1.6);

  private record Front(String name, List<Solution> solutions) {}

  private record Space(
      List<String> objectives, List<Solution> samples, List<Cloud> clouds, boolean pairwise) {
    List<String> axes() {
      return objectives.stream().map(n -> Labels.axis(shown(n), samples)).toList();
    }

    String shown(String name) {
      return samples.isEmpty() ? name : Maximised.shown(name, samples.get(0).objectives());
    }

    /** The reference lies lowest and marks on top, so that nothing covers them. */
    List<Cloud> layers() {
      return clouds.stream()
          .sorted(
              Comparator.comparing((Cloud c) -> c.style().isMark())
                  .thenComparing(
                      c -> !c.style().equals(REFERENCE_LINE) && !c.style().equals(REFERENCE_DOTS)))
          .toList();
    }

    XyPlot plane(int x, int y) {
      XyPlot plot = XyPlot.of(axes().get(x), axes().get(y));
      for (Cloud cloud : layers()) {
        plot = plot.with(cloud.name(), cloud.style(), cloud.along(x), cloud.along(y));
      }
      return plot;
    }

    Figure figure() {
      if (objectives.size() == 2) {
        return plane(0, 1).size(Picture.WIDTH, 440);
      }
      Legend legend = plane(0, 1).legend();
      if (objectives.size() == 3 && !pairwise) {
        return new Figure("", Picture.WIDTH, 560, legend.above(new Cube(axes(), layers())));
      }
      List<Figure> panels = new ArrayList<>();
      for (int x = 0; x < objectives.size(); x++) {
        for (int y = x + 1; y < objectives.size(); y++) {
          panels.add(plane(x, y).legend(Legend.NONE));
        }
      }
      return panels("", 3, legend, panels);
    }
  }

  private final Space space;
  private final List<Front> fronts;

  private ParetoPlot(String title, Space space, List<Front> fronts) {
    super(space.figure().picture.titled(title));
    this.space = space;
    this.fronts = fronts;
  }

  static ParetoPlot of(List<String> objectives) {
    if (objectives.size() < 2) {
      throw new BadInputException(
          "A Pareto plot needs two objectives or more, not "
              + objectives
              + ". Minimise several, or name them: Plots.pareto(LOSS, DEVIATION).front(name, solutions).");
    }
    return new ParetoPlot("", new Space(objectives, List.of(), List.of(), false), List.of());
  }

  @Override
  public ParetoPlot title(String title) {
    return new ParetoPlot(title, space, fronts);
  }

  /**
   * Adds a method's solutions in a colour of their own.
   *
   * @throws BadInputException if there is no solution
   */
  public ParetoPlot front(String name, List<Solution> solutions) {
    int index = fronts.size();
    Style style =
        Style.points(
            Theme.series(index), Symbol.ofSeries(index), solutions.size() > 250 ? 2.2 : 3.6);
    ParetoPlot plot = with(name, style, solutions);
    return new ParetoPlot(title(), plot.space, Lists.plus(fronts, new Front(name, solutions)));
  }

  /**
   * Adds the front to measure against, as a dark line or as small dots.
   *
   * @throws BadInputException if there is no solution
   */
  public ParetoPlot reference(String name, List<Solution> solutions) {
    String first = space.objectives.get(0);
    return with(
        name,
        space.objectives.size() == 2 && solutions.size() > 1 ? REFERENCE_LINE : REFERENCE_DOTS,
        solutions.stream().sorted(Comparator.comparingDouble(s -> s.objective(first))).toList());
  }

  /**
   * Adds solutions in pale grey, such as those that are dominated. Add them before the fronts.
   *
   * @throws BadInputException if there is no solution
   */
  public ParetoPlot background(String name, List<Solution> solutions) {
    return with(name, Style.points(Theme.FAINT, Symbol.CIRCLE, 2.2), solutions);
  }

  /** Marks the fuzzy best compromise, by the plotted objectives, of each front added so far. */
  public ParetoPlot compromise() {
    ParetoPlot plot = this;
    for (int i = 0; i < fronts.size(); i++) {
      List<Solution> feasible =
          fronts.get(i).solutions.stream()
              .filter(Solution::isFeasible)
              .map(this::asPlotted)
              .toList();
      if (!feasible.isEmpty()) {
        plot =
            plot.with(
                fronts.size() == 1 ? "best compromise" : fronts.get(i).name + ", best compromise",
                Style.points(Theme.series(i), Symbol.STAR, 6),
                List.of(BestCompromise.of(feasible).solution()));
      }
    }
    return plot;
  }

  /**
   * Marks one solution, such as an optimum.
   *
   * @throws BadInputException if it lacks a figure for one of the plotted objectives
   */
  public ParetoPlot mark(String name, Solution solution) {
    return with(
        solution.isFeasible() ? name : name + " (infeasible)",
        nextMark(),
        solution,
        List.of(point(solution)));
  }

  /**
   * Marks a point given by one figure for each objective, such as one that a paper prints.
   *
   * @throws BadInputException if it lacks a figure for one of the plotted objectives
   */
  public ParetoPlot mark(String name, double... objectives) {
    if (objectives.length != space.objectives.size()) {
      throw new BadInputException(
          "Give \"%s\" one figure for each of %s."
              .formatted(name, String.join(", ", space.objectives)));
    }
    return with(new Cloud(name, nextMark(), List.of(objectives.clone())), space.samples);
  }

  /**
   * Marks a point given by name, such as the claims of a published table's column.
   *
   * @throws BadInputException if it lacks a figure for one of the plotted objectives
   */
  public ParetoPlot mark(String name, Map<String, Double> objectives) {
    return mark(
        name,
        space.objectives.stream()
            .map(space::shown)
            .filter(objectives::containsKey)
            .mapToDouble(n -> objectives.getOrDefault(n, 0.0))
            .toArray());
  }

  /** A copy with a panel for each pair of objectives in place of the 3-D view. */
  public ParetoPlot pairwise() {
    return new ParetoPlot(
        title(), new Space(space.objectives, space.samples, space.clouds, true), fronts);
  }

  /** The first two objectives as an ordinary plot, which takes ranges, labels and lines. */
  public XyPlot xy() {
    return plane(0, 1).title(title());
  }

  XyPlot plane(int x, int y) {
    return space.plane(x, y);
  }

  ParetoPlot with(String name, Style style, List<Solution> solutions) {
    if (solutions.isEmpty()) {
      throw new BadInputException(
          "The front \"" + name + "\" is empty. Give at least one solution.");
    }
    ParetoPlot plot = this;
    for (boolean feasible : new boolean[] {true, false}) {
      List<double[]> points =
          solutions.stream().filter(s -> s.isFeasible() == feasible).map(this::point).toList();
      if (!points.isEmpty()) {
        plot =
            plot.with(
                feasible ? name : name + " (infeasible)",
                feasible
                    ? style
                    : Style.points(
                        style.color(),
                        style.symbol() == Symbol.SQUARE ? Symbol.PLUS : Symbol.CROSS,
                        3.6),
                solutions.get(0),
                points);
      }
    }
    return plot;
  }

  private ParetoPlot with(String name, Style style, Solution sample, List<double[]> points) {
    return with(new Cloud(name, style, points), Lists.plus(space.samples, sample));
  }

  private ParetoPlot with(Cloud cloud, List<Solution> samples) {
    List<Cloud> clouds = Lists.plus(space.clouds, cloud);
    return new ParetoPlot(
        title(), new Space(space.objectives, samples, clouds, space.pairwise), fronts);
  }

  /** Stars are kept for compromises. */
  private Style nextMark() {
    long marks =
        space.clouds.stream()
            .map(Cloud::style)
            .filter(s -> s.isMark() && s.symbol() != Symbol.STAR)
            .count();
    return Style.mark((int) (marks + marks / 4 + 1));
  }

  private double[] point(Solution solution) {
    return space.objectives.stream()
        .mapToDouble(name -> solution.objective(Maximised.shown(name, solution.objectives())))
        .toArray();
  }

  private Solution asPlotted(Solution s) {
    return new Solution(
        Candidate.of(
            s.candidate().point(),
            Maximised.minimised(space.objectives, s.objectives()).stream()
                .mapToDouble(s::objective)
                .toArray(),
            0),
        s.controls(),
        s.objectives(),
        List.of(),
        s.units());
  }
}
