package org.varlab.internal.typed;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Which buses the lines join, whichever way each is written. Buses go by their keys. */
final class Connections {
  /** A row of a table of lines. */
  record Line(Entry entry, String from, String to, boolean closed) {}

  final List<Line> lines = new ArrayList<>();

  /** Each bus as it is first written: the far ends in the rows' order, and then the others. */
  final Map<String, String> spellings = new LinkedHashMap<>();

  final ConnectedParts<String> parts = new ConnectedParts<>();
  final boolean named;
  private final Map<String, List<Line>> closedAt = new HashMap<>();
  private final Set<String> farEnds = new HashSet<>();
  private int closed;

  Connections(List<Table> tables) {
    for (Entry entry : Entry.of(tables)) {
      if (!entry.has(Field.TO) && !entry.has(Field.X) && entry.table().isLoaded(entry.row())) {
        entry.fault(
            "this is a load among the lines. Move the loads to a table of their own, headed Bus, P and Q.");
        continue;
      }
      boolean valid = entry.checkBus(Field.FROM);
      if (!entry.checkBus(Field.TO) || !valid) {
        continue;
      }
      Line line =
          new Line(
              entry,
              entry.key(Field.FROM),
              entry.key(Field.TO),
              entry.table().isInService(entry.row()));
      if (line.from.equals(line.to)) {
        entry.fault("the line joins bus " + entry.text(Field.TO) + " to itself.");
      }
      lines.add(line);
      spellings.putIfAbsent(line.to, entry.text(Field.TO));
      if (line.closed) {
        closed++;
        parts.join(line.from, line.to);
        farEnds.add(line.to);
        Stream.of(line.from, line.to)
            .forEach(bus -> closedAt.computeIfAbsent(bus, key -> new ArrayList<>()).add(line));
      }
    }
    tables.forEach(table -> table.faults.throwIfAny());
    lines.forEach(line -> spellings.putIfAbsent(line.from, line.entry.text(Field.FROM)));
    named = !spellings.keySet().stream().allMatch(Entry::isWhole);
  }

  int loops() {
    return closed - parts.treeEdges();
  }

  int degree(String bus) {
    return closedAt.getOrDefault(bus, List.of()).size();
  }

  /** The buses that closed lines leave and never reach. */
  List<String> roots() {
    return lines.stream()
        .filter(line -> line.closed && !farEnds.contains(line.from))
        .map(Line::from)
        .distinct()
        .toList();
  }

  /** Whether the closed lines make trees, and each points away from its root. */
  boolean pointsOutward() {
    return loops() == 0 && farEnds.size() == closed;
  }

  /** Whether a bus is reached only by an open line, as after a reconfiguration. */
  boolean isReconfigured() {
    return lines.stream().anyMatch(line -> !line.closed && !farEnds.contains(line.to));
  }

  /** For each line of a radial network, the end that is away from the sources. */
  Map<Line, String> farEnds(Collection<String> sources) {
    Map<Line, String> ends = new HashMap<>();
    Set<String> seen = new HashSet<>(sources);
    Deque<String> waiting = new ArrayDeque<>(sources);
    while (!waiting.isEmpty()) {
      String near = waiting.remove();
      for (Line line : closedAt.getOrDefault(near, List.of())) {
        String far = line.from.equals(near) ? line.to : line.from;
        if (seen.add(far)) {
          ends.put(line, far);
          waiting.add(far);
        }
      }
    }
    return ends;
  }

  /** The buses from the lowest number up; none if they have names. */
  List<String> ascending() {
    return named
        ? List.of()
        : spellings.keySet().stream().sorted(Comparator.comparingInt(Integer::parseInt)).toList();
  }

  String spelling(String bus) {
    return spellings.getOrDefault(bus, bus);
  }
}
