package org.varlab.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.varlab.internal.Interrupts;

/**
 * Weighted k-means on columns that are scaled to one standard deviation. The first clusters come
 * from splitting the one with the most spread, again and again, so no seed is needed.
 */
final class Clusters {
  private static final int MOST_ROUNDS = 15;

  /** A cluster's total weight, and its mean in each column. */
  @SuppressWarnings("ArrayRecordComponent")
  record Centre(double weight, double[] values) {}

  /** Some rows, and the column in which they have the largest weighted sum of squares. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Group(int[] rows, int widest, double squares) {}

  private final double[][] columns;
  private final double[] weights;
  private final double[] scale;

  private Clusters(double[][] columns, double[] weights) {
    this.columns = columns;
    this.weights = weights;
    scale =
        Arrays.stream(columns)
            .mapToDouble(
                column ->
                    Arrays.stream(column).allMatch(value -> value == column[0])
                        ? 0
                        : deviation(column, weights))
            .map(size -> size > 0 ? 1 / size : 0)
            .toArray();
  }

  /**
   * At most {@code count} centres, in ascending order of their values. Rows with no weight do not
   * count.
   */
  static List<Centre> of(double[][] columns, double[] weights, int count) {
    Clusters clusters = new Clusters(columns, weights);
    int[] rows = IntStream.range(0, weights.length).filter(row -> weights[row] > 0).toArray();
    List<Centre> centres = clusters.split(rows, count);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      centres = clusters.reassigned(rows, centres);
    }
    return centres.stream().sorted(Comparator.comparing(Centre::values, Arrays::compare)).toList();
  }

  static double mean(double[] values, double[] weights) {
    return IntStream.range(0, values.length).mapToDouble(k -> weights[k] * values[k]).sum()
        / Arrays.stream(weights).sum();
  }

  static double deviation(double[] values, double[] weights) {
    double mean = mean(values, weights);
    return Math.sqrt(
        mean(
            Arrays.stream(values).map(value -> (value - mean) * (value - mean)).toArray(),
            weights));
  }

  private List<Centre> split(int[] rows, int count) {
    List<Group> groups = new ArrayList<>(List.of(group(rows)));
    while (groups.size() < count) {
      Group widest = Collections.max(groups, Comparator.comparingDouble(Group::squares));
      double[] column = columns[widest.widest];
      double middle = centre(widest.rows).values[widest.widest];
      int[] lower = Arrays.stream(widest.rows).filter(row -> column[row] < middle).toArray();
      if (lower.length == 0 || lower.length == widest.rows.length) {
        break;
      }
      groups.set(groups.indexOf(widest), group(lower));
      groups.add(group(Arrays.stream(widest.rows).filter(row -> column[row] >= middle).toArray()));
    }
    return groups.stream().map(group -> centre(group.rows)).toList();
  }

  private Group group(int[] rows) {
    double[] middle = centre(rows).values;
    Group widest = new Group(rows, 0, 0);
    for (int c = 0; c < columns.length; c++) {
      double squares = 0;
      for (int row : rows) {
        squares += weights[row] * squaredDistance(row, middle, c);
      }
      widest = squares > widest.squares ? new Group(rows, c, squares) : widest;
    }
    return widest;
  }

  private List<Centre> reassigned(int[] rows, List<Centre> centres) {
    Interrupts.check("The reduction");
    Map<Integer, IntStream.Builder> members = new TreeMap<>();
    for (int row : rows) {
      int nearest = 0;
      double least = Double.POSITIVE_INFINITY;
      for (int k = 0; k < centres.size(); k++) {
        double distance = 0;
        for (int c = 0; c < columns.length; c++) {
          distance += squaredDistance(row, centres.get(k).values, c);
        }
        if (distance < least) {
          least = distance;
          nearest = k;
        }
      }
      members.computeIfAbsent(nearest, k -> IntStream.builder()).add(row);
    }
    return members.values().stream().map(some -> centre(some.build().toArray())).toList();
  }

  private double squaredDistance(int row, double[] centre, int column) {
    double distance = (columns[column][row] - centre[column]) * scale[column];
    return distance * distance;
  }

  private Centre centre(int[] rows) {
    double[] own = Arrays.stream(rows).mapToDouble(row -> weights[row]).toArray();
    return new Centre(
        Arrays.stream(own).sum(),
        Arrays.stream(columns)
            .mapToDouble(
                column -> mean(Arrays.stream(rows).mapToDouble(row -> column[row]).toArray(), own))
            .toArray());
  }
}
