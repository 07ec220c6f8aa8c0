package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.Control;
import org.varlab.search.Variable;

/**
 * The kinds of control that a dispatch sets anew in each period. Such a control has a variable for
 * each, named like {@code V1@3}, and those lie together in its place among the variables.
 */
public record Adjustment(List<String> kinds) {
  public static final Adjustment NONE = new Adjustment(List.of());
  private static final List<String> KINDS =
      List.of("voltages", "taps", "shunts", "generation", "devices");

  /** Reads the kinds as a user names them. */
  public static Adjustment of(List<String> given) {
    List<String> words = given.stream().map(word -> word.strip().toLowerCase(Locale.ROOT)).toList();
    for (String word : words) {
      if (!KINDS.contains(word)) {
        throw new BadInputException(
            "Unknown kind of control \"%s\". Choose from: %s."
                .formatted(word, String.join(", ", KINDS)));
      }
    }
    return new Adjustment(KINDS.stream().filter(words::contains).toList());
  }

  /** The kinds that none of these controls is of. */
  public List<String> idle(List<Actuator> controls) {
    return kinds.stream()
        .filter(kind -> controls.stream().noneMatch(control -> kindOf(control).equals(kind)))
        .toList();
  }

  boolean covers(Actuator control) {
    return kinds.contains(kindOf(control));
  }

  /** For each control, the position of its variable in one of so many periods, counted from 0. */
  int[] places(List<Actuator> controls, int period, int periods) {
    int[] places = new int[controls.size()];
    for (int k = 0, first = 0; k < places.length; k++) {
      boolean own = covers(controls.get(k));
      places[k] = first + (own ? period : 0);
      first += own ? periods : 1;
    }
    return places;
  }

  /**
   * The variables, given each period's ranges. One that serves all periods has the range that each
   * allows.
   */
  List<Variable> variables(List<Actuator> controls, List<List<Variable>> ranges) {
    List<Variable> variables = new ArrayList<>();
    for (int k = 0; k < controls.size(); k++) {
      int control = k;
      List<Variable> each = ranges.stream().map(all -> all.get(control)).toList();
      if (covers(controls.get(k)) && each.size() > 1) {
        for (int period = 0; period < each.size(); period++) {
          Variable range = each.get(period);
          variables.add(
              new Variable(
                  range.name() + "@" + (period + 1), range.lower(), range.upper(), range.step()));
        }
      } else {
        variables.addAll(
            each.stream().map(List::of).reduce(ControlConflicts::common).orElseThrow());
      }
    }
    return List.copyOf(variables);
  }

  private static String kindOf(Actuator control) {
    if (control instanceof Control own) {
      return switch (own.kind()) {
        case VOLTAGE -> "voltages";
        case TAP -> "taps";
        case SHUNT -> "shunts";
      };
    }
    if (control instanceof Siting.Placed) {
      return "devices";
    }
    return control instanceof ControlNames.Output ? "generation" : "";
  }
}
