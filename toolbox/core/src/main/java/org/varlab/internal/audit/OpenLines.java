package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.printed.PrintedTable;
import org.varlab.internal.printed.PrintedTable.Cell;

/** The open lines that one solution prints, by their numbers in the file or by their ends. */
final class OpenLines {
  private static final String BY_ENDS =
      "\\D*(\\d+ ?- ?\\d+([^\\d-]+|$))+|\\W*(\\( ?\\d+ ?, ?\\d+ ?\\)\\W*)+";

  private final Network network;

  /** Numbered from 1. */
  final List<Integer> open = new ArrayList<>();

  final List<String> doubts = new ArrayList<>();

  OpenLines(Network network, Cell cell) {
    this.network = network;
    List<Integer> numbers =
        cell.figures().stream().map(PrintedNumber::value).map(Double::intValue).toList();
    long ties = network.branches().stream().filter(branch -> !branch.inService()).count();
    boolean byEnds =
        cell.text().length() < 1000 && cell.plain().matches(BY_ENDS) && numbers.size() != ties;
    if (!cell.figures().stream().allMatch(PrintedNumber::isWhole)) {
      doubts.add(cell.line().quoted() + " is not a list of lines.");
    }
    for (int k = 0; k < numbers.size(); k += byEnds ? 2 : 1) {
      int at = byEnds ? between(numbers.get(k), numbers.get(k + 1)) : numbers.get(k) - 1;
      if (at < 0 || at >= network.branches().size()) {
        doubts.add(
            "%s has no line %s; it has %d lines, of which %d are open ties."
                    .formatted(
                        network.name(),
                        numbers.get(k) + (byEnds ? "-" + numbers.get(k + 1) : ""),
                        network.branches().size(),
                        ties)
                + advice(network));
      }
      open.add(at + 1);
    }
    if (cell.line().text().endsWith(PrintedTable.GUESSED_OPEN) && open.size() != ties) {
      doubts.add(
          "%s lists %d lines and %s has %d ties, so it may be something else. Name it, as in \"Open lines\" or \"DG buses\"."
              .formatted(cell.line().quoted(), open.size(), network.name(), ties));
    }
  }

  /** The usual copies of the 69-bus feeder lack the ties that papers switch. */
  static String advice(Network network) {
    return network.buses().size() == 69 && network.branches().size() == 68
        ? " Papers add five ties to this feeder, as lines 69 to 73. The network feeder69-ties has them."
        : "";
  }

  private int between(int one, int other) {
    List<Branch> lines = network.branches();
    return IntStream.range(0, lines.size())
        .filter(
            k ->
                (lines.get(k).from() == one && lines.get(k).to() == other)
                    || (lines.get(k).from() == other && lines.get(k).to() == one))
        .findFirst()
        .orElse(-1);
  }
}
