package org.varlab.internal.typed;

import java.util.List;

/**
 * What the user says about a file. A base of 0, and anything empty, was not given.
 *
 * @param slacks the numbers or names of the buses that feed the network
 * @param explain whether to say what was understood even if nothing was assumed
 */
public record ReadOptions(
    double baseKv,
    double baseMva,
    FileUnits units,
    String columns,
    List<String> slacks,
    boolean explain) {
  public static final ReadOptions NONE =
      new ReadOptions(0, 0, FileUnits.NONE, "", List.of(), false);

  public ReadOptions withBases(double baseKv, double baseMva) {
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, explain);
  }

  public ReadOptions withUnits(FileUnits units) {
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, explain);
  }

  public ReadOptions withColumns(String columns) {
    GivenColumns.parse(columns);
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, explain);
  }

  public ReadOptions withSlacks(List<String> slacks) {
    return new ReadOptions(baseKv, baseMva, units, columns, List.copyOf(slacks), explain);
  }

  public ReadOptions explaining() {
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, true);
  }
}
