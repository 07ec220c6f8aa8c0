package org.varlab.internal.typed;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.markup.Words;
import org.varlab.internal.sheet.Faults;

/** What a file was understood to hold, in a clause. */
public final class Summary {
  private Summary() {}

  public static String of(Network network) {
    long open = network.branches().stream().filter(branch -> !branch.inService()).count();
    List<Integer> slacks =
        network.buses().stream()
            .map(Bus::id)
            .filter(id -> network.roleOf(id) == Bus.Type.SLACK)
            .toList();
    int others = network.generators().size() - slacks.size();
    return "read "
        + network.buses().size()
        + " buses, "
        + Words.count(network.branches().size(), "line")
        + (open == 0 ? "" : " (" + open + " open)")
        + (others == 0 ? "" : ", " + Words.count(others, "generator"))
        + " and a load of "
        + total(network, Bus::loadMw)
        + " MW and "
        + total(network, Bus::loadMvar)
        + " Mvar, fed at bus "
        + Faults.some(slacks);
  }

  private static String total(Network network, ToDoubleFunction<Bus> amount) {
    double total = Lists.sum(network.buses(), amount);
    return Double.isFinite(total)
        ? BigDecimal.valueOf(total).round(new MathContext(6)).stripTrailingZeros().toPlainString()
        : "" + total;
  }
}
