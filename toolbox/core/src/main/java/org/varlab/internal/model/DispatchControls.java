package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.varlab.BadInputException;
import org.varlab.flow.Actuator;
import org.varlab.flow.Control;
import org.varlab.flow.Effect;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.search.Variable;

/**
 * What a dispatch may set and within which ranges, as two lists in step.
 *
 * @param own the user's controls by name, which come after those that the network names
 */
public record DispatchControls(
    List<Actuator> controls, List<Variable> variables, Map<String, Actuator> own) {
  private static final double LOWEST_TAP = 0.9;
  private static final double HIGHEST_TAP = 1.1;

  /**
   * Generator voltages within their bus's band, transformer ratios, and shunts up to their value.
   */
  static DispatchControls standard(Network network) {
    Map<String, Variable> ranges = new HashMap<>();
    ControlNames.of(network)
        .forEach(
            (name, actuator) -> {
              if (!(actuator instanceof Control control)) {
                return;
              }
              if (control.kind() == Control.Kind.VOLTAGE) {
                Bus bus = network.bus(control.target());
                ranges.put(name, Variable.real(name, bus.vmMin(), bus.vmMax()));
                return;
              }
              double own = control.valueIn(network);
              if (control.kind() == Control.Kind.TAP && own != 1) {
                ranges.put(name, Variable.real(name, LOWEST_TAP, HIGHEST_TAP));
              } else if (control.kind() == Control.Kind.SHUNT && own != 0) {
                ranges.put(name, Variable.real(name, Math.min(0, own), Math.max(0, own)));
              }
            });
    return resolve(network, ranges, Map.of());
  }

  /** The same controls on a changed network, less those that no longer act on it. */
  DispatchControls on(Network network) {
    return resolve(network, byName(), own);
  }

  /**
   * The ranges after a change to the units' active limits. An output's range follows each end that
   * was the unit's limit, and is cut where it passes a new limit.
   */
  DispatchControls following(Network before, Network after) {
    List<Variable> ranges = new ArrayList<>(variables);
    for (int k = 0; k < controls.size(); k++) {
      if (controls.get(k) instanceof ControlNames.Output output
          && output.index() < before.generators().size()
          && output.actsOn(after)) {
        Generator old = before.generators().get(output.index());
        Generator unit = after.generators().get(output.index());
        Variable range = ranges.get(k);
        if (old.bus() == unit.bus()
            && (old.pMinMw() != unit.pMinMw() || old.pMaxMw() != unit.pMaxMw())) {
          double lower = followed(range.lower(), old.pMinMw(), unit.pMinMw(), unit);
          double upper = followed(range.upper(), old.pMaxMw(), unit.pMaxMw(), unit);
          ranges.set(k, new Variable(range.name(), lower, upper, range.step()));
        }
      }
    }
    return new DispatchControls(controls, List.copyOf(ranges), own);
  }

  private static double followed(double end, double oldLimit, double limit, Generator unit) {
    return end == oldLimit && Double.isFinite(limit)
        ? limit
        : Math.min(unit.pMaxMw(), Math.max(unit.pMinMw(), end));
  }

  /** A copy with these ranges, each for a control that the network or the user has named. */
  public DispatchControls with(Network network, List<Variable> changed) {
    Map<String, Actuator> named = named(network, own);
    Map<String, Variable> ranges = byName();
    for (Variable range : changed) {
      Actuator control = named.get(range.name());
      if (control == null) {
        throw new BadInputException(
            network.name()
                + " has nothing to set as \""
                + range.name()
                + "\". Name a generator's voltage as V1, a branch's ratio as T6-9 with its tap side first, a bus's shunt as Q10, or the output of a unit other than the slack's as P2.");
      }
      for (Effect effect : control.effects(network)) {
        boolean positive =
            effect.kind() == Effect.Kind.VOLTAGE || effect.kind() == Effect.Kind.RATIO;
        if (positive && Math.min(effect.at(range.lower()), effect.at(range.upper())) <= 0) {
          throw new BadInputException("The range of " + range.name() + " must lie above 0 p.u.");
        }
      }
      ranges.put(range.name(), range);
    }
    return resolve(network, ranges, own);
  }

  /** A copy with a control of the user's own. */
  public DispatchControls with(Network network, Variable range, Actuator control) {
    if (named(network, own).containsKey(range.name())) {
      throw new BadInputException(
          "\""
              + range.name()
              + "\" already names a control of "
              + network.name()
              + "; choose another name.");
    }
    if (!control.actsOn(network)) {
      throw new BadInputException(
          range.name()
              + " has no effect on "
              + network.name()
              + ": it needs a live bus or branch, or a running unit other than the slack's.");
    }
    Map<String, Actuator> more = new LinkedHashMap<>(own);
    more.put(range.name(), control);
    return new DispatchControls(controls, variables, more).with(network, List.of(range));
  }

  /** A copy without the controls of these names. */
  public DispatchControls without(Network network, List<String> names) {
    Map<String, Variable> ranges = byName();
    for (String name : names) {
      ranges.remove(variables.get(indexOf(name)).name());
    }
    return resolve(network, ranges, own);
  }

  /** The controls whose own value in {@code network} is another in the changed problem. */
  public List<String> movedIn(Network network, DispatchParts changed) {
    Map<String, Double> before = new HashMap<>();
    for (int k = 0; k < controls.size(); k++) {
      before.put(variables.get(k).name(), controls.get(k).valueIn(network));
    }
    List<String> moved = new ArrayList<>();
    for (int k = 0; k < changed.settable().controls().size(); k++) {
      String name = changed.settable().variables().get(k).name();
      if (!Objects.equals(
          before.get(name), changed.settable().controls().get(k).valueIn(changed.network()))) {
        moved.add(name);
      }
    }
    return moved;
  }

  /** The names of the controls, in order. */
  public List<String> names() {
    return variables.stream().map(Variable::name).toList();
  }

  /** Taps step from the ratio 1 and shunts from 0, so each range shrinks to its outermost steps. */
  public DispatchControls inSteps(double tapStep, double shuntStepMvar) {
    List<Variable> stepped = new ArrayList<>();
    for (int k = 0; k < controls.size(); k++) {
      Variable range = variables.get(k);
      stepped.add(
          !(controls.get(k) instanceof Control control)
              ? range
              : switch (control.kind()) {
                case VOLTAGE -> range;
                case TAP -> inSteps(range, 1, tapStep);
                case SHUNT -> inSteps(range, 0, shuntStepMvar);
              });
    }
    return new DispatchControls(controls, List.copyOf(stepped), own);
  }

  /** The position of a control; an unknown name is bad input. */
  public int indexOf(String name) {
    List<String> names = names();
    if (!names.contains(name)) {
      throw new BadInputException(
          "Unknown control \"" + name + "\". The controls are: " + String.join(", ", names) + ".");
    }
    return names.indexOf(name);
  }

  private static Variable inSteps(Variable range, double neutral, double step) {
    Variable asked = new Variable(range.name(), range.lower(), range.upper(), step);
    if (step == 0) {
      return asked;
    }
    double lowest = neutral + Math.ceil((range.lower() - neutral) / step - 1e-9) * step;
    double highest = neutral + Math.floor((range.upper() - neutral) / step + 1e-9) * step;
    if (lowest > highest) {
      throw new BadInputException(
          "No step of "
              + step
              + " lies in the range of "
              + range.name()
              + ", "
              + range.lower()
              + " to "
              + range.upper()
              + ". Choose a smaller step.");
    }
    return new Variable(
        range.name(), Math.max(lowest, range.lower()), Math.min(highest, range.upper()), step);
  }

  private Map<String, Variable> byName() {
    Map<String, Variable> ranges = new LinkedHashMap<>();
    variables.forEach(range -> ranges.put(range.name(), range));
    return ranges;
  }

  private static Map<String, Actuator> named(Network network, Map<String, Actuator> own) {
    Map<String, Actuator> named = ControlNames.of(network);
    own.forEach(
        (name, control) -> {
          if (control.actsOn(network)) {
            named.put(name, control);
          }
        });
    return named;
  }

  private static DispatchControls resolve(
      Network network, Map<String, Variable> ranges, Map<String, Actuator> own) {
    List<Actuator> controls = new ArrayList<>();
    List<Variable> variables = new ArrayList<>();
    named(network, own)
        .forEach(
            (name, control) -> {
              Variable range = ranges.get(name);
              if (range != null) {
                controls.add(control);
                variables.add(range);
              }
            });
    Map<String, Actuator> kept = new LinkedHashMap<>(own);
    kept.keySet().retainAll(variables.stream().map(Variable::name).collect(Collectors.toSet()));
    return new DispatchControls(List.copyOf(controls), List.copyOf(variables), kept);
  }
}
