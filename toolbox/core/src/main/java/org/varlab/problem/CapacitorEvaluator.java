package org.varlab.problem;

import java.util.ArrayList;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.flow.RadialBatch;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;

/** Prices capacitor plans and solves their flows, a batch of lanes at a time. */
final class CapacitorEvaluator implements Problem.Evaluator {
  private final RadialBatch batch;
  private final double[] mvar;
  private final double[] price;
  private final double[] replacedMvar;
  private final int[] bought;
  private final double[] cost;
  private final double[] objectives = new double[2];

  CapacitorEvaluator(RadialBatch batch, Catalogue catalogue, double[] replacedMvar) {
    this.batch = batch;
    this.replacedMvar = replacedMvar;
    mvar = catalogue.banks().stream().mapToDouble(Catalogue.Bank::mvar).toArray();
    price = catalogue.banks().stream().mapToDouble(Catalogue.Bank::cost).toArray();
    bought = new int[price.length];
    cost = new double[batch.width()];
  }

  /** The place in the catalogue that a variable's value, other than 0, stands for. */
  static int type(double value, int types) {
    int type = (int) value;
    if (type != value || type < 1 || type > types) {
      throw new BadInputException(
          "A bank's type is a whole number from 1 to %s, or 0 for none; not %s."
              .formatted(types, value));
    }
    return type - 1;
  }

  @Override
  public List<Candidate> evaluate(List<double[]> points) {
    List<Candidate> candidates = new ArrayList<>(points.size());
    for (int first = 0; first < points.size(); first += cost.length) {
      int lanes = Math.min(cost.length, points.size() - first);
      batch.clear();
      for (int lane = 0; lane < lanes; lane++) {
        cost[lane] = install(lane, points.get(first + lane));
      }
      batch.solve();
      for (int lane = 0; lane < lanes; lane++) {
        objectives[0] = cost[lane];
        objectives[1] = batch.lossMw(lane);
        candidates.add(
            Candidate.of(points.get(first + lane), objectives, batch.voltageExcess(lane)));
      }
    }
    return candidates;
  }

  /** Puts a plan in a lane and returns its cost, summed by type so that equal purchases tie. */
  private double install(int lane, double[] point) {
    for (int site = 0; site < replacedMvar.length; site++) {
      if (point[site] != 0) {
        int type = type(point[site], price.length);
        batch.inject(lane, site, mvar[type] - replacedMvar[site]);
        bought[type]++;
      }
    }
    double total = 0;
    for (int type = 0; type < price.length; type++) {
      total += bought[type] * price[type];
      bought[type] = 0;
    }
    return total;
  }
}
