package org.varlab.internal.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;

/** How controls, limits and scenarios name a branch or a unit, after their own letter or word. */
public final class ElementNames {
  private ElementNames() {}

  /** {@code 6-9} for each branch, and {@code 4-18#2} for the second from 4 to 18 in the file. */
  public static List<String> branches(Network network) {
    return numbered(network.branches().stream().map(b -> b.from() + "-" + b.to()).toList());
  }

  /** {@code 2} for each unit, and {@code 2#2} for the second on bus 2, running or not. */
  public static List<String> units(Network network) {
    return numbered(network.generators().stream().map(unit -> "" + unit.bus()).toList());
  }

  /** Whether the user has given any bus a name. */
  public static boolean hasBusNames(Network network) {
    return network.buses().stream().anyMatch(bus -> !bus.name().isBlank());
  }

  /** A bus for a reader: its name if it has one, with its number if others share that name. */
  public static String bus(Network network, int id) {
    String name = network.bus(id).name();
    if (name.isBlank()) {
      return String.valueOf(id);
    }
    boolean shared = network.buses().stream().anyMatch(b -> b.id() != id && b.name().equals(name));
    return shared ? name + " (bus " + id + ")" : name;
  }

  /** A bus's number, and after it any name that says more than that number. */
  public static String numberedBus(Network network, int id) {
    String name = network.bus(id).name().strip().replaceAll("\\s+", " ");
    return name.isEmpty() || name.matches("(?i)(bus )?" + id + "( .*)?")
        ? "" + id
        : id + " (" + name + ")";
  }

  /** A line for a reader: its number from 1, and its ends where the buses have names. */
  public static String line(Network network, int number) {
    Branch line = network.branches().get(number - 1);
    return hasBusNames(network)
        ? "%s (%s to %s)".formatted(number, bus(network, line.from()), bus(network, line.to()))
        : String.valueOf(number);
  }

  /** Where a voltage limit, a rating or a regulator is, as in "V7 is at Mill"; empty for others. */
  public static Optional<String> whereIs(Network network, String name) {
    Matcher parts =
        Pattern.compile("(?:V(\\d+)|S?R(\\d+)|S(\\d+-[\\d#]+))(?:@\\d+)?").matcher(name);
    if (!parts.matches()) {
      return Optional.empty();
    }
    if (parts.group(1) != null) {
      return Optional.of(name + " is at " + bus(network, Integer.parseInt(parts.group(1))));
    }
    int number =
        parts.group(2) != null
            ? Integer.parseInt(parts.group(2))
            : branchAt(network, parts.group(3)) + 1;
    return Optional.of(name + " is on line " + line(network, number));
  }

  /**
   * The position of the branch of this label, whose ends may be swapped.
   *
   * @throws BadInputException if there is none
   */
  public static int branchAt(Network network, String label) {
    List<String> labels = branches(network);
    int index = labels.indexOf(label);
    index = index < 0 ? labels.indexOf(label.replaceFirst("^(\\d+)-(\\d+)", "$2-$1")) : index;
    if (index < 0) {
      throw new BadInputException(
          network.name()
              + " has no branch \""
              + label
              + "\". Name one by its two buses"
              + (labels.isEmpty() ? "" : ", as " + labels.get(0))
              + ", and add #2 for the second of parallel branches.");
    }
    return index;
  }

  private static List<String> numbered(List<String> plain) {
    Map<String, Integer> seen = new HashMap<>();
    List<String> labels = new ArrayList<>(plain.size());
    for (String label : plain) {
      int count = seen.merge(label, 1, Integer::sum);
      labels.add(count == 1 ? label : label + "#" + count);
    }
    return labels;
  }
}
