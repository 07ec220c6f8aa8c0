package org.varlab.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.engine.ReactiveRange;
import org.varlab.internal.engine.Units;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/**
 * Writes the reactive limits that depend on a bus's active outputs. Each end of the bus's range is
 * the sum of each unit's tighter edge, so it holds when the sum holds for every choice of edges.
 */
final class SlopedLimits {
  private SlopedLimits() {}

  /**
   * Adds the rows of one bus.
   *
   * @param reactive its units' reactive output, in p.u.
   * @param output a unit's active output, in p.u.
   */
  static void add(
      LimitEquations limits,
      Network network,
      int bus,
      List<Monomial> reactive,
      IntFunction<Monomial> output) {
    Limit fixed = Limit.reactive(network, bus);
    int[] units = Units.runningAt(network, network.buses().get(bus).id());
    for (boolean upper : new boolean[] {false, true}) {
      List<Row> rows = List.of(new Row(reactive, 0, false));
      for (int u : units) {
        Generator unit = network.generators().get(u);
        ReactiveRange.Edge edge =
            upper ? ReactiveRange.of(unit).upper() : ReactiveRange.of(unit).lower();
        List<Row> more = new ArrayList<>();
        for (Row row : rows) {
          if (!ReactiveRange.isLoad(unit)) {
            more.add(
                new Row(
                    row.terms, row.mvar + (upper ? unit.qMaxMvar() : unit.qMinMvar()), row.slopes));
          }
          if (ReactiveRange.slopes(unit)) {
            more.add(
                new Row(
                    SmoothProgram.plus(row.terms, output.apply(u).scaled(-edge.slope())),
                    row.mvar + edge.atZero(),
                    true));
          }
        }
        rows = more;
      }
      for (Row row : rows) {
        if (row.slopes && Double.isFinite(row.mvar)) {
          limits.keep(
              new Limit(
                  fixed.kind(),
                  bus,
                  "curve of " + fixed.name(),
                  upper ? Double.NEGATIVE_INFINITY : row.mvar,
                  upper ? row.mvar : Double.POSITIVE_INFINITY,
                  fixed.unit(),
                  fixed.perUnit()),
              row.terms);
        }
      }
    }
  }

  /** One choice of edges: a sum, and its bound. With no sloped edge it is the fixed limit. */
  private record Row(List<Monomial> terms, double mvar, boolean slopes) {}
}
