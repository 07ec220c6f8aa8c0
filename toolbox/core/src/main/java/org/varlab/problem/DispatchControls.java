package org.varlab.problem;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.varlab.BadInputException;
import org.varlab.flow.Control;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.search.Variable;

/** What a dispatch may set and within which ranges, as two lists in step. */
record DispatchControls(List<Control> controls, List<Variable> variables) {
  private static final double LOWEST_TAP = 0.9;
  private static final double HIGHEST_TAP = 1.1;

  /**
   * Generator voltages within their bus's band, transformer ratios, and shunts up to their value.
   */
  static DispatchControls standard(Network network) {
    Map<String, Variable> ranges = new HashMap<>();
    ControlNames.of(network)
        .forEach(
            (name, control) -> {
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
    return resolve(network, ranges);
  }

  static String unit(Control control) {
    return control.kind() == Control.Kind.SHUNT ? "Mvar" : "p.u.";
  }

  /** The same controls on a changed network, less those that no longer act on it. */
  DispatchControls on(Network network) {
    return resolve(network, byName());
  }

  DispatchControls with(Network network, Variable range) {
    Control control = ControlNames.of(network).get(range.name());
    if (control == null) {
      throw new BadInputException(
          network.name()
              + " has nothing to set as \""
              + range.name()
              + "\". Name a generator's voltage as V1, a branch's ratio as T6-9 with its tap side first, or a bus's shunt as Q10.");
    }
    if (control.kind() != Control.Kind.SHUNT && range.lower() <= 0) {
      throw new BadInputException("The range of " + range.name() + " must lie above 0 p.u.");
    }
    Map<String, Variable> ranges = byName();
    ranges.put(range.name(), range);
    return resolve(network, ranges);
  }

  DispatchControls without(Network network, List<String> names) {
    Map<String, Variable> ranges = byName();
    for (String name : names) {
      ranges.remove(variables.get(indexOf(name)).name());
    }
    return resolve(network, ranges);
  }

  /** Taps step from the ratio 1 and shunts from 0, so each range shrinks to its outermost steps. */
  DispatchControls inSteps(double tapStep, double shuntStepMvar) {
    List<Variable> stepped = new ArrayList<>();
    for (int k = 0; k < controls.size(); k++) {
      Variable range = variables.get(k);
      stepped.add(
          switch (controls.get(k).kind()) {
            case VOLTAGE -> range;
            case TAP -> inSteps(range, 1, tapStep);
            case SHUNT -> inSteps(range, 0, shuntStepMvar);
          });
    }
    return new DispatchControls(controls, List.copyOf(stepped));
  }

  int indexOf(String name) {
    List<String> names = variables.stream().map(Variable::name).toList();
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

  private static DispatchControls resolve(Network network, Map<String, Variable> ranges) {
    List<Control> controls = new ArrayList<>();
    List<Variable> variables = new ArrayList<>();
    ControlNames.of(network)
        .forEach(
            (name, control) -> {
              Variable range = ranges.get(name);
              if (range != null) {
                controls.add(control);
                variables.add(range);
              }
            });
    return new DispatchControls(List.copyOf(controls), List.copyOf(variables));
  }
}
