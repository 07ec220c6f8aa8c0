package org.varlab.exact;

import java.util.ArrayList;
import java.util.List;
import org.varlab.flow.Risk;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/**
 * An objective's values in several periods as one sum. The worst value is the least level that lies
 * above each of them. The CVaR is the least of level + mean surplus over the level / weight of the
 * tail, by Rockafellar and Uryasev's formula. Both are true only when pressed down.
 */
final class RiskTerms {
  private static final double ROOM_AT_START = 0.05;

  private final SmoothProgram program;
  private final Risk risk;
  private final List<List<Monomial>> values = new ArrayList<>();
  private final List<Double> shares = new ArrayList<>();

  RiskTerms(SmoothProgram program, Risk risk) {
    this.program = program;
    this.risk = risk;
  }

  /** Adds one period's value, which counts in units of {@code typical}. */
  void add(List<Monomial> value, double typical, double share) {
    double factor = (risk.equals(Risk.MEAN) ? share : 1) / typical;
    values.add(value.stream().map(term -> term.scaled(factor)).toList());
    shares.add(share);
  }

  List<Monomial> terms() {
    if (risk.equals(Risk.MEAN)) {
      return values.stream().flatMap(List::stream).toList();
    }
    int level =
        program.free(
            values.stream().mapToDouble(program::valueAtStart).max().orElseThrow() + ROOM_AT_START);
    List<Monomial> sum = new ArrayList<>(List.of(Monomial.linear(1, level)));
    for (int s = 0; s < values.size(); s++) {
      List<Monomial> above = SmoothProgram.plus(values.get(s), Monomial.linear(-1, level));
      if (!risk.equals(Risk.WORST)) {
        int surplus = program.variable(0, SmoothProgram.INFINITY, ROOM_AT_START);
        above = SmoothProgram.plus(above, Monomial.linear(-1, surplus));
        sum.add(Monomial.linear(shares.get(s) / (1 - risk.level()), surplus));
      }
      program.limit(above, -SmoothProgram.INFINITY, 0);
    }
    return sum;
  }
}
