package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.Faults;

/**
 * What the user says about a file. A base of 0, and anything empty, was not given.
 *
 * @param slacks the numbers or names of the buses that feed the network
 * @param types the bus types, by the codes that the file gives them
 * @param open the lines to open, counted from 1; null to leave them as the file has them
 * @param explain whether to say what was understood even if nothing was assumed
 */
public record ReadOptions(
    double baseKv,
    double baseMva,
    FileUnits units,
    String columns,
    List<String> slacks,
    Map<String, Bus.Type> types,
    @Nullable List<Integer> open,
    boolean explain) {

  public static final ReadOptions NONE =
      new ReadOptions(0, 0, FileUnits.NONE, "", List.of(), Map.of(), null, false);

  public ReadOptions withBases(double baseKv, double baseMva) {
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, types, open, explain);
  }

  public ReadOptions withUnits(FileUnits units) {
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, types, open, explain);
  }

  public ReadOptions withColumns(String columns) {
    GivenColumns.parse(columns);
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, types, open, explain);
  }

  public ReadOptions withSlacks(List<String> slacks) {
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, types, open, explain);
  }

  public ReadOptions withTypes(String key) {
    Map<String, Bus.Type> types = WrittenNotes.busTypesIn(List.of(key.split(",", -1)));
    if (types.size() != key.split(",", -1).length) {
      throw new BadInputException(
          "Give each code's bus type once, as in 1=PQ,2=PV,3=slack; not "
              + Faults.quote(key)
              + ".");
    }
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, types, open, explain);
  }

  public ReadOptions withOpen(int... lines) {
    List<Integer> open = IntStream.of(lines).boxed().toList();
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, types, open, explain);
  }

  public ReadOptions explaining() {
    return new ReadOptions(baseKv, baseMva, units, columns, slacks, types, open, true);
  }

  /** The network with exactly the lines open that were asked for. */
  public Network switched(Network network) {
    if (open == null) {
      return network;
    }
    List<Branch> branches =
        new ArrayList<>(
            network.branches().stream().map(branch -> branch.withInService(true)).toList());
    for (int line : open) {
      if (line < 1 || line > branches.size()) {
        throw new BadInputException(
            network.name()
                + " has no line "
                + line
                + " to open. Its lines count from 1 to "
                + branches.size()
                + ", in the file's order.");
      }
      branches.set(line - 1, branches.get(line - 1).withInService(false));
    }
    Iterator<Branch> next = branches.iterator();
    return network.withBranches(branch -> next.next());
  }
}
