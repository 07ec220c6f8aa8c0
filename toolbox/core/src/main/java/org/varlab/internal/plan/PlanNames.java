package org.varlab.internal.plan;

import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.model.Setting;

/** Reads the names of a feeder plan's controls, which {@link Setting} defines. */
final class PlanNames {
  private static final Pattern NAME = Pattern.compile("(\\p{L}+)(\\d{1,9})(?:@(\\d{1,9}))?");

  /** The values by their letters, and then by their bus, line or site. */
  private final Map<String, NavigableMap<Integer, Double>> byKind = new HashMap<>();

  private final NavigableMap<Integer, NavigableMap<Integer, Double>> bankOutputs = new TreeMap<>();

  /**
   * Sorts controls by kind.
   *
   * @param kinds the letters that the problem knows
   * @param examples of its names, for the message about another
   */
  PlanNames(Map<String, Double> controls, Collection<String> kinds, String examples) {
    controls.forEach(
        (name, value) -> {
          Matcher parts = NAME.matcher(name);
          if (!parts.matches()
              || !kinds.contains(parts.group(1))
              || (parts.group(3) != null && !parts.group(1).equals("Q"))) {
            throw new BadInputException(
                "This plan has no control \"%s\". Its controls are like %s."
                    .formatted(name, examples));
          }
          // A regulator sets its own tap, which a flow that diverged leaves unknown.
          if (!Double.isFinite(value) && !parts.group(1).equals("R")) {
            throw new BadInputException(name + " needs a finite value, not " + value + ".");
          }
          int number = Integer.parseInt(parts.group(2));
          if (parts.group(3) == null) {
            of(parts.group(1)).put(number, value);
          } else {
            bankOutputs
                .computeIfAbsent(number, bus -> new TreeMap<>())
                .put(Integer.parseInt(parts.group(3)), value);
          }
        });
  }

  NavigableMap<Integer, Double> of(String kind) {
    return byKind.computeIfAbsent(kind, letters -> new TreeMap<>());
  }

  /** The generators. One with no {@code Qg} gives this many Mvar for each MW. */
  Stream<Setting> plants(double mvarPerMw, String profile) {
    of("Qg").keySet().forEach(bus -> of("P").putIfAbsent(bus, 0.0));
    return of("P").entrySet().stream()
        .map(
            p ->
                new Setting.Plant(
                    p.getKey(),
                    p.getValue(),
                    of("Qg").getOrDefault(p.getKey(), p.getValue() * mvarPerMw),
                    profile));
  }

  Stream<Setting> banks(int levels) {
    bankOutputs.forEach(
        (bus, outputs) -> {
          if (!of("Q").containsKey(bus)) {
            throw new BadInputException(
                "Q%s@%s is the output of a bank that the plan lacks. Give its size as Q%s."
                    .formatted(bus, outputs.firstKey(), bus));
          }
          outputs.keySet().forEach(level -> FeederLanes.checkedLevel(level, levels));
        });
    return of("Q").entrySet().stream()
        .map(
            q ->
                new Setting.Bank(
                    q.getKey(),
                    q.getValue(),
                    bankOutputs.getOrDefault(q.getKey(), new TreeMap<>())));
  }

  Stream<Setting> openLines() {
    of("Open")
        .forEach(
            (line, value) -> {
              if (value != 1) {
                throw new BadInputException(
                    "Open%s is 1 for an open line, not %s. Leave closed lines out."
                        .formatted(line, value));
              }
            });
    return of("Open").keySet().stream().map(Setting.OpenLine::new);
  }
}
