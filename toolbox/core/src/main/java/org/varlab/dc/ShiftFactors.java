package org.varlab.dc;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.grid.Network;
import org.varlab.internal.markup.Rows;
import tech.tablesaw.api.Table;

/**
 * How the DC flows respond to an injection and to an outage. A branch is named by its buses, as
 * {@code 6-9} or {@code 4-18#2}, and its flow counts from the first bus named to the second.
 * Immutable.
 *
 * <pre>{@code
 * var factors = ShiftFactors.of(Cases.load("ieee14"));
 * factors.ptdf("1-2", 14)
 * }</pre>
 *
 * @since 1.2.0
 */
public final class ShiftFactors implements Showable {
  /** A matrix with more columns than this is not shown unless it is asked for. */
  private static final int MOST_SHOWN = 45;

  private final DcModel model;

  private ShiftFactors(DcModel model) {
    this.model = model;
  }

  /**
   * The factors of a network. Each is worked out when it is asked for.
   *
   * @throws BadInputException if a branch in service has no reactance
   */
  public static ShiftFactors of(Network network) {
    return new ShiftFactors(new DcModel(network));
  }

  /**
   * The power transfer distribution factor (PTDF): the change of a branch's flow when 1 MW is
   * injected at a bus and taken out at the slack.
   */
  public double ptdf(String branch, int busId) {
    return model.direction(branch)
        * model.ptdf(model.branchAt(branch))[model.network.indexOf(busId)];
  }

  /** The change of a branch's flow when 1 MW is sent from one bus to another. */
  public double ptdf(String branch, int fromBusId, int toBusId) {
    return ptdf(branch, fromBusId) - ptdf(branch, toBusId);
  }

  /** The PTDF matrix: a row for each branch and a column for each bus, in the network's order. */
  public double[][] ptdf() {
    return branches().mapToObj(model::ptdf).toArray(double[][]::new);
  }

  /**
   * The line outage distribution factor (LODF): the share of a failed branch's flow that moves to
   * another branch.
   *
   * @throws BadInputException if the outage splits the network, or that branch is already open
   */
  public double lodf(String branch, String outage) {
    double factor = lodfColumn(model.branchAt(outage))[model.branchAt(branch)];
    if (Double.isNaN(factor)) {
      throw new BadInputException(
          model.b[model.branchAt(outage)] == 0
              ? "Branch " + outage + " is already out of service, so it has no LODF."
              : "Branch "
                  + outage
                  + " is the only path between its buses. Its outage splits the network, so it has no LODF.");
    }
    return model.direction(branch) * model.direction(outage) * factor;
  }

  /**
   * The LODF matrix: a row for each branch and a column for each outage. A column is NaN if that
   * outage splits the network, or that branch is already open.
   */
  public double[][] lodf() {
    double[][] matrix = new double[model.b.length][model.b.length];
    for (int outage = 0; outage < matrix.length; outage++) {
      double[] column = lodfColumn(outage);
      for (int k = 0; k < matrix.length; k++) {
        matrix[k][outage] = column[k];
      }
    }
    return matrix;
  }

  /** The PTDF matrix as a table. */
  public Table ptdfTable() {
    return table(
        "PTDF of %s: the flow on each branch for 1 MW from a bus to the slack",
        model.network.buses().stream().map(bus -> "bus " + bus.id()).toList(), ptdf());
  }

  /** The LODF matrix as a table. */
  public Table lodfTable() {
    return table(
        "LODF of %s: the share of a failed branch's flow that moves to each branch",
        model.branchNames.stream().map(name -> name + " out").toList(), lodf());
  }

  @Override
  public List<?> shownAs() {
    return model.b.length > MOST_SHOWN ? List.of(toString()) : List.of(ptdfTable(), lodfTable());
  }

  @Override
  public String toString() {
    return "The shift factors of %s, for %s branches. ptdfTable() and lodfTable() list them."
        .formatted(model.network.name(), model.b.length);
  }

  private double[] lodfColumn(int outage) {
    double[] column = model.b[outage] == 0 ? null : model.lodf(outage);
    return column != null ? column : branches().mapToDouble(k -> Double.NaN).toArray();
  }

  private IntStream branches() {
    return IntStream.range(0, model.b.length);
  }

  private Table table(String title, List<String> columns, double[][] matrix) {
    Rows table = Rows.headed(title.formatted(model.network.name()), "branch", columns);
    for (int k = 0; k < matrix.length; k++) {
      table.rowOf(
          model.branchNames.get(k), Arrays.stream(matrix[k]).map(DcTables::tidy).boxed().toList());
    }
    return table.table();
  }
}
