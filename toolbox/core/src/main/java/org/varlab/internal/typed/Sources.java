package org.varlab.internal.typed;

import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.units.ReaderCalls;

/** Finds the buses that feed a network whose tables do not name them. */
final class Sources {
  private static final Pattern SOURCE_NAME =
      Pattern.compile(".*(source|slack|swing|substation|grid).*|ss|sub");

  private final Connections wiring;
  private final Set<String> loaded;
  private final Set<String> generating;
  private final String name;
  private final ReadingNotes notes;

  /** {@code loaded} holds the buses with a load in a table of its own. */
  Sources(
      Connections wiring,
      Set<String> loaded,
      Set<String> generating,
      String name,
      ReadingNotes notes) {
    this.wiring = wiring;
    this.loaded = loaded;
    this.generating = generating;
    this.name = name;
    this.notes = notes;
  }

  List<String> find(boolean loadsOnLines) {
    List<String> roots = wiring.roots();
    List<String> ascending = wiring.ascending();
    if (wiring.parts.count() == 0) {
      throw new BadInputException(
          name + ": every line is open, so no bus is connected. A status of 1 closes a line.");
    }
    if (wiring.parts.count() > 1) {
      return ofSeveralParts(roots, ascending);
    }
    String root = roots.size() == 1 ? roots.get(0) : "";
    String lowest = ascending.isEmpty() ? "" : ascending.get(0);
    boolean outward = wiring.pointsOutward();
    if (outward && (root.equals(lowest) || (wiring.named && !loaded.contains(root)))) {
      return List.of(root);
    }
    if ((outward && loadsOnLines) || (!root.isEmpty() && root.equals(lowest))) {
      return assumed(root);
    }
    Set<String> candidates = new LinkedHashSet<>();
    if (!root.isEmpty() && !loaded.contains(root) && (outward || wiring.loops() > 0)) {
      candidates.add(root);
    }
    // Where the source is numbered last, bus 1 lies on the way from it.
    boolean numberedLast =
        candidates.contains(root)
            && !wiring.named
            && root.equals(ascending.get(ascending.size() - 1))
            && wiring.degree(lowest) > 1;
    if (lowest.matches("[01]")
        && !numberedLast
        && (!loaded.contains(lowest) || generating.contains(lowest))) {
      candidates.add(lowest);
    }
    if (candidates.isEmpty()) {
      wiring.spellings.keySet().stream()
          .filter(bus -> SOURCE_NAME.matcher(bus).matches())
          .forEach(candidates::add);
    }
    if (candidates.isEmpty() && !loadsOnLines) {
      wiring.spellings.keySet().stream()
          .filter(bus -> !loaded.contains(bus))
          .forEach(candidates::add);
    }
    if (candidates.size() == 1) {
      return assumed(candidates.iterator().next());
    }
    candidates.addAll(candidates.isEmpty() ? List.of(wiring.lines.get(0).from()) : List.of());
    throw new BadInputException(
        name
            + ": the tables do not tell which bus is the source. Add "
            + candidates.stream()
                .limit(3)
                .map(bus -> ReaderCalls.slack(List.of(wiring.spelling(bus))))
                .collect(Collectors.joining(" or "))
            + ", or whichever bus it is.");
  }

  private List<String> assumed(String bus) {
    notes.assume("bus " + wiring.spelling(bus) + " is the source");
    return List.of(bus);
  }

  /** Feeders with open ties between them have a source each. Any other gap may be a slip. */
  private List<String> ofSeveralParts(List<String> roots, List<String> ascending) {
    ConnectedParts<String> withTies = new ConnectedParts<>();
    wiring.lines.forEach(line -> withTies.join(line.from(), line.to()));
    boolean first =
        !wiring.named && Set.copyOf(ascending.subList(0, roots.size())).equals(Set.copyOf(roots));
    List<String> spelled = roots.stream().map(wiring::spelling).toList();
    if (withTies.count() == 1
        && wiring.pointsOutward()
        && first
        && !wiring.isReconfigured()
        && Collections.disjoint(roots, loaded)) {
      notes.assume("buses " + Faults.some(spelled) + " are the sources");
      return roots;
    }
    if (roots.size() == 1) {
      return roots; // the network names the buses that this leaves unfed
    }
    throw new BadInputException(
        name
            + ": the closed lines fall into "
            + wiring.parts.count()
            + " parts, as if there were several sources: buses "
            + Faults.some(spelled)
            + " are never under To. Mend the line that is missing, or add "
            + ReaderCalls.slack(spelled.stream().limit(20).toList())
            + " if each is a source.");
  }
}
