package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.varlab.flow.Actuator;
import org.varlab.flow.Control;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.audit.Role.Use;
import org.varlab.internal.engine.Units;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.printed.PrintedTable.Line;
import org.varlab.problem.Dispatch;
import org.varlab.search.Variable;

/** Finds the controls that one solution's lines name, however they number them. */
final class ControlFinder {
  private final Network network;
  private final Map<String, Actuator> possible;
  private final List<String> present;
  private final List<String> outputs;
  private final List<String> notes;
  private final Set<String> taken = new HashSet<>();

  ControlFinder(Dispatch problem, List<String> notes) {
    this.notes = notes;
    network = problem.network();
    possible = ControlNames.of(network);
    present = problem.variables().stream().map(Variable::name).toList();
    outputs = ControlNames.outputs(network);
  }

  /** The roles of lines that are all of one kind, in their order. */
  List<Role> place(List<Line> lines) {
    List<String> counted = countedNames(lines);
    if (!counted.isEmpty()) {
      notes.add(
          "%s to %s count the controls and do not name their places, so they are read as %s."
              .formatted(
                  lines.get(0).quoted(),
                  lines.get(lines.size() - 1).quoted(),
                  Listing.list(counted)));
    }
    List<Role> roles = new ArrayList<>();
    for (Line line : lines) {
      Role role = counted.isEmpty() ? named(line) : as(line, counted.get(roles.size()));
      boolean again = role.use() == Use.CONTROL && !taken.add(role.name());
      roles.add(again ? Role.of(line, Use.UNPLACED, role.name() + " is given twice") : role);
    }
    return roles;
  }

  /** V1 to V6 for six generators are a count, unless they can all be taken at their word. */
  private List<String> countedNames(List<Line> lines) {
    Kind kind = lines.get(0).kind();
    String letter = lines.get(0).label().notation().substring(0, 1);
    List<String> all =
        kind == Kind.GENERATION
            ? Arrays.stream(Units.running(network)).mapToObj(outputs::get).toList()
            : present.stream()
                .filter(name -> name.startsWith(letter) && possible.containsKey(name))
                .toList();
    int skipped = kind == Kind.GENERATION && lines.size() == all.size() - 1 ? 1 : 0;
    boolean counts =
        lines.size() > 1
            && lines.size() + skipped == all.size()
            && IntStream.range(0, lines.size())
                .allMatch(k -> lines.get(k).label().key().equals("" + (k + 1 + skipped)));
    return counts && !lines.stream().allMatch(line -> all.contains(named(line).name()))
        ? all.subList(skipped, all.size())
        : List.of();
  }

  private Role named(Line line) {
    String key = line.label().key();
    if (line.kind() == Kind.TAP) {
      return tap(line, key);
    }
    String name = line.label().notation();
    if (possible.containsKey(name) || isSlack(name)) {
      return as(line, name);
    }
    String bus = key.replaceFirst("#.*", "");
    boolean exists = network.buses().stream().anyMatch(each -> bus.equals("" + each.id()));
    return Role.of(
        line,
        Use.UNPLACED,
        network.name()
            + (exists && line.kind() != Kind.SHUNT
                ? " has no such running generator at bus "
                : " has no live bus ")
            + bus);
  }

  private Role as(Line line, String name) {
    return Role.of(line, isSlack(name) ? Use.CLAIM : Use.CONTROL, name);
  }

  private boolean isSlack(String name) {
    return outputs.contains(name) && Units.balances(network, outputs.indexOf(name));
  }

  private Role tap(Line line, String key) {
    Optional<String> found = key.matches("\\d+") ? byNumber(key) : byEnds(key);
    return found
        .map(name -> Role.of(line, Use.CONTROL, name))
        .orElse(
            Role.of(
                line,
                Use.UNPLACED,
                network.name()
                    + " has no "
                    + (taken.contains("T" + key) ? "further" : "live")
                    + " branch "
                    + key));
  }

  /** A branch's place in the file, or else its two ends run together, as a PDF gives T₆₉. */
  private Optional<String> byNumber(String digits) {
    int number = Integer.parseInt(digits);
    List<Branch> branches = network.branches();
    if (number >= 1 && number <= branches.size()) {
      return nameOf(number - 1);
    }
    int[] fits =
        IntStream.range(0, branches.size())
            .filter(k -> nameOf(k).filter(present::contains).isPresent())
            .filter(
                k ->
                    digits.equals("" + branches.get(k).from() + branches.get(k).to())
                        || digits.equals("" + branches.get(k).to() + branches.get(k).from()))
            .toArray();
    return fits.length == 1 ? nameOf(fits[0]) : Optional.empty();
  }

  /** Either way round; a name that comes again means the next parallel branch. */
  private Optional<String> byEnds(String key) {
    String swapped = key.replaceFirst("^(\\d+)-(\\d+)", "$2-$1");
    List<String> names = new ArrayList<>();
    for (String ends : List.of("T" + key, "T" + swapped)) {
      possible.keySet().stream()
          .filter(name -> name.equals(ends) || name.startsWith(ends + "#"))
          .forEach(names::add);
    }
    names.removeAll(taken);
    return names.stream()
        .filter(present::contains)
        .findFirst()
        .or(() -> names.stream().findFirst());
  }

  private Optional<String> nameOf(int branch) {
    Control tap = new Control(Control.Kind.TAP, branch);
    return possible.entrySet().stream()
        .filter(entry -> entry.getValue().equals(tap))
        .map(Map.Entry::getKey)
        .findFirst();
  }
}
