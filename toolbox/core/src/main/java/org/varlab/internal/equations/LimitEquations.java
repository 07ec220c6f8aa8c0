package org.varlab.internal.equations;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.engine.Limit;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.numeric.InteriorPoint;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/** Writes one scenario's limits into a program, hard or soft as the program has them. */
final class LimitEquations {
  /** Hard limits are widened by this, in p.u., so that two that meet still leave an interior. */
  private static final double ROOM = 1e-8;

  private final SmoothProgram program;
  private final DispatchParts.Case scenario;
  private final Map<Limit.Kind, @Nullable Limit[]> byPosition = new EnumMap<>(Limit.Kind.class);
  private final List<LimitRow> rows = new ArrayList<>();

  LimitEquations(SmoothProgram program, DispatchParts.Case scenario) {
    this.program = program;
    this.scenario = scenario;
    var network = scenario.network();
    int most = network.buses().size() + network.branches().size() + network.generators().size();
    Arrays.stream(Limit.Kind.values()).forEach(kind -> byPosition.put(kind, new Limit[most]));
    for (Limit limit : scenario.limits()) {
      Objects.requireNonNull(byPosition.get(limit.kind()))[limit.at()] = limit;
    }
  }

  /** The limits written so far. */
  List<LimitRow> rows() {
    return rows;
  }

  @Nullable Limit find(Limit.Kind kind, int at) {
    return Objects.requireNonNull(byPosition.get(kind))[at];
  }

  /** A new variable, kept within a limit if there is one, and in any case within a range. */
  int variable(@Nullable Limit limit, double lowest, double highest, double guess) {
    if (limit == null || !program.hasHardLimits()) {
      int variable = program.variable(lowest, highest, guess);
      if (limit != null) {
        keep(limit, List.of(Monomial.linear(1, variable)));
      }
      return variable;
    }
    double upper = Double.isFinite(limit.upper()) ? upper(limit) : highest;
    double lower = Math.min(upper, Math.max(lowest, lower(limit)));
    int variable = program.variable(lower, upper, guess);
    add(limit, solved -> -solved.reducedSlope(variable));
    return variable;
  }

  /** Keeps a sum within a limit. */
  void keep(Limit limit, List<Monomial> terms) {
    int row = program.softLimit(terms, lower(limit), upper(limit));
    add(limit, solved -> solved.multiplier(row));
  }

  /**
   * Keeps both ends of a branch within its rating R. Each is given as |S|² / 2R, which near the
   * rating grows as |S| does, and is smooth at 0.
   */
  void keepRating(Limit limit, List<Monomial> fromEnd, List<Monomial> toEnd) {
    if (!program.hasHardLimits()) {
      Monomial excess = Monomial.linear(-1, program.excess());
      fromEnd.add(excess);
      toEnd.add(excess);
    }
    double half = limit.upper() / limit.perUnit() / 2;
    int from = program.limit(fromEnd, -SmoothProgram.INFINITY, half);
    int to = program.limit(toEnd, -SmoothProgram.INFINITY, half);
    add(limit, solved -> solved.multiplier(from) + solved.multiplier(to));
  }

  private double lower(Limit limit) {
    return limit.lower() / limit.perUnit() - room(limit);
  }

  private double upper(Limit limit) {
    return limit.upper() / limit.perUnit() + room(limit);
  }

  private double room(Limit limit) {
    return program.hasHardLimits() && limit.lower() < limit.upper() ? ROOM : 0;
  }

  private void add(Limit limit, ToDoubleFunction<InteriorPoint> multiplier) {
    String name = scenario.label(limit.name());
    rows.add(
        new LimitRow(
            multiplier, name, limit.lower(), limit.upper(), limit.unit(), limit.perUnit()));
  }
}
