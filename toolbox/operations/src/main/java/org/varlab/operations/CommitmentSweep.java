package org.varlab.operations;

import java.util.List;
import java.util.stream.IntStream;
import org.varlab.Showable;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.view.Plots;
import org.varlab.view.XyPlot;
import tech.tablesaw.api.Table;

/**
 * The best schedules as the weight moves from the cost to the emission. Immutable.
 *
 * @since 1.2.0
 */
public final class CommitmentSweep implements Showable {
  private final List<Commitment> schedules;

  CommitmentSweep(List<Commitment> schedules) {
    this.schedules = List.copyOf(schedules);
  }

  /** A schedule for each weight, from the cheapest to the cleanest. */
  public List<Commitment> schedules() {
    return schedules;
  }

  /** The weight on the cost for each schedule, from 1 down to 0. The emission has the rest. */
  public double[] costWeights() {
    double steps = schedules.size() - 1;
    return IntStream.range(0, schedules.size()).mapToDouble(k -> (steps - k) / steps).toArray();
  }

  /** Each weight's cost, emission and proven gap. */
  public Table table() {
    Rows table =
        Rows.of("Cost against emission", "weight on cost", "cost ($)", emitted(), "gap (%)");
    double[] weights = costWeights();
    for (int k = 0; k < weights.length; k++) {
      Commitment found = schedules.get(k);
      table.row(weights[k], found.cost(), found.emission(), Math.rint(1e7 * found.gap()) / 1e5);
    }
    return table.table();
  }

  /** The notes of all the schedules. */
  public List<String> notes() {
    return schedules.stream().flatMap(one -> one.notes().stream()).distinct().toList();
  }

  /** The emission against the cost. */
  public XyPlot plot() {
    return Plots.xy("Cost ($)", Words.capital(emitted()))
        .points(
            "",
            schedules.stream().mapToDouble(Commitment::cost).toArray(),
            schedules.stream().mapToDouble(Commitment::emission).toArray())
        .title("The best schedule for each weight");
  }

  @Override
  public List<?> shownAs() {
    return Lists.join(notes(), List.of(table(), plot()));
  }

  private String emitted() {
    return Words.withUnit("emission", schedules.get(0).emissionUnit());
  }
}
