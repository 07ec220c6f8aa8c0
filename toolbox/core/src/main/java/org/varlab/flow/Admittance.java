package org.varlab.flow;

import java.util.Arrays;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;

/**
 * The bus admittance matrix G + jB in p.u., in compressed rows. Rows and columns are positions in
 * {@link Network#buses()}; columns ascend in each row, and the diagonal is always there. Immutable.
 */
public final class Admittance {
  private final int[] rowStart;
  private final int[] columns;
  private final double[] g;
  private final double[] b;

  private Admittance(int[][] pattern) {
    rowStart = new int[pattern.length + 1];
    for (int i = 0; i < pattern.length; i++) {
      rowStart[i + 1] = rowStart[i] + pattern[i].length;
    }
    columns = new int[rowStart[pattern.length]];
    for (int i = 0; i < pattern.length; i++) {
      System.arraycopy(pattern[i], 0, columns, rowStart[i], pattern[i].length);
    }
    g = new double[columns.length];
    b = new double[columns.length];
  }

  /** The matrix of a network's live branches and bus shunts. */
  public static Admittance of(Network network) {
    int size = network.buses().size();
    Branch[] live = network.branches().stream().filter(network::isLive).toArray(Branch[]::new);
    int[] from = new int[live.length];
    int[] to = new int[live.length];
    for (int k = 0; k < live.length; k++) {
      from[k] = network.indexOf(live[k].from());
      to[k] = network.indexOf(live[k].to());
    }
    Admittance y = new Admittance(pattern(size, from, to));
    for (int k = 0; k < live.length; k++) {
      TwoPort port = TwoPort.of(live[k]);
      y.add(from[k], from[k], port.gff(), port.bff());
      y.add(from[k], to[k], port.gft(), port.bft());
      y.add(to[k], from[k], port.gtf(), port.btf());
      y.add(to[k], to[k], port.gtt(), port.btt());
    }
    for (int i = 0; i < size; i++) {
      Bus bus = network.buses().get(i);
      y.add(i, i, bus.shuntMw() / network.baseMva(), bus.shuntMvar() / network.baseMva());
    }
    return y;
  }

  /** The number of rows. */
  public int size() {
    return rowStart.length - 1;
  }

  /** A row's first entry. Its last is the one before {@code rowStart(row + 1)}. */
  public int rowStart(int row) {
    return rowStart[row];
  }

  /** The column of an entry. */
  public int column(int entry) {
    return columns[entry];
  }

  /** The conductance of an entry. */
  public double g(int entry) {
    return g[entry];
  }

  /** The susceptance of an entry. */
  public double b(int entry) {
    return b[entry];
  }

  /** The entry at a row and column; negative where no branch joins the two buses. */
  public int entry(int row, int column) {
    return Arrays.binarySearch(columns, rowStart[row], rowStart[row + 1], column);
  }

  private void add(int row, int column, double conductance, double susceptance) {
    int entry = entry(row, column);
    g[entry] += conductance;
    b[entry] += susceptance;
  }

  private static int[][] pattern(int size, int[] from, int[] to) {
    int[] count = new int[size];
    for (int k = 0; k < from.length; k++) {
      count[from[k]]++;
      count[to[k]]++;
    }
    int[][] rows = new int[size][];
    for (int i = 0; i < size; i++) {
      rows[i] = new int[count[i] + 1];
      rows[i][count[i]] = i;
    }
    for (int k = 0; k < from.length; k++) {
      rows[from[k]][--count[from[k]]] = to[k];
      rows[to[k]][--count[to[k]]] = from[k];
    }
    Arrays.setAll(rows, i -> sortedDistinct(rows[i]));
    return rows;
  }

  private static int[] sortedDistinct(int[] values) {
    Arrays.sort(values);
    int kept = 1;
    for (int value : values) {
      if (value != values[kept - 1]) {
        values[kept++] = value;
      }
    }
    return Arrays.copyOf(values, kept);
  }
}
