package org.varlab.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.varlab.economic.ThermalUnit;
import org.varlab.operations.Commitment;
import org.varlab.operations.UnitCommitment;

/** Unit commitment on copies of the ten-unit system. The first time includes loading the solver. */
final class OperationsReport {
  private OperationsReport() {}

  static void print() {
    System.out.println("| Units | Cost ($) | Proven gap | Time |\n| --- | --- | --- | --- |");
    UnitCommitment ten = UnitCommitment.load("commit10");
    for (int copies : new int[] {1, 2, 4}) {
      List<ThermalUnit> units =
          IntStream.range(0, copies).boxed().flatMap(copy -> ten.units().stream()).toList();
      double[] demand = Arrays.stream(ten.demandMw()).map(mw -> copies * mw).toArray();
      long start = System.nanoTime();
      Commitment best = UnitCommitment.of(units, demand).withReserve(ten.reserve()).solve();
      System.out.printf(
          Locale.ROOT,
          "| %d | %.2f | %.5f%% | %.1f s |%n",
          units.size(),
          best.cost(),
          100 * best.gap(),
          (System.nanoTime() - start) / 1e9);
    }
  }
}
