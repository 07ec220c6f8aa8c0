package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import org.varlab.flow.Actuator;
import org.varlab.flow.Regulator;
import org.varlab.internal.engine.Draft;

/**
 * One decision of a solution. It owns the names and units of its controls, and its effect on the
 * network. Buses go by their numbers, and lines and load levels are numbered from 1.
 */
public sealed interface Setting {
  /** One control, as a solution lists it. The unit is empty if it has none. */
  record Value(String name, double value, String unit) {}

  List<Value> values();

  /** Changes a network as this setting does at a load level. */
  void applyTo(Draft draft, int level);

  /** A voltage, tap, shunt or output of a dispatch, or a control of the user's own. */
  record Actuated(Value control, Actuator actuator) implements Setting {
    @Override
    public List<Value> values() {
      return List.of(control);
    }

    @Override
    public void applyTo(Draft draft, int level) {
      draft.set(actuator.effects(draft.start), control.value());
    }
  }

  /**
   * A new generator: {@code P14} and {@code Qg14}, at its full size.
   *
   * @param profile what it follows, as all of one plan do; empty if it always gives its size
   */
  record Plant(int bus, double mw, double mvar, String profile) implements Setting {
    @Override
    public List<Value> values() {
      return List.of(new Value("P" + bus, mw, "MW"), new Value("Qg" + bus, mvar, "Mvar"));
    }

    @Override
    public void applyTo(Draft draft, int level) {
      draft.inject(bus, mw, mvar);
    }
  }

  /**
   * A capacitor bank: {@code Q30}, and {@code Q30@2} for its output at the second level.
   *
   * @param outputs by level; empty unless it is switched
   */
  record Bank(int bus, double mvar, NavigableMap<Integer, Double> outputs) implements Setting {
    public double outputAt(int level) {
      return outputs.getOrDefault(level, mvar);
    }

    @Override
    public List<Value> values() {
      List<Value> values = new ArrayList<>(List.of(new Value("Q" + bus, mvar, "Mvar")));
      outputs.forEach(
          (level, output) -> values.add(new Value("Q" + bus + "@" + level, output, "Mvar")));
      return values;
    }

    @Override
    public void applyTo(Draft draft, int level) {
      draft.inject(bus, 0, outputAt(level));
    }
  }

  /** A voltage regulator at the bus where a line ends: {@code R4}, whose value is its tap. */
  record Regulated(int line, int bus, double tap, Regulator kind) implements Setting {
    @Override
    public List<Value> values() {
      return List.of(new Value("R" + line, tap, ""));
    }

    @Override
    public void applyTo(Draft draft, int level) {
      draft.regulate(line - 1, bus, tap, kind.reactancePu() * draft.start.baseMva() / 100);
    }
  }

  /** A device of the user's own kind, such as {@code B14}. */
  record Sited(DeviceSite place, double size) implements Setting {
    @Override
    public List<Value> values() {
      return List.of(new Value(place.device().name() + place.site(), size, place.unit()));
    }

    /** Its effects start from those of earlier devices, so that two shunts on one bus add up. */
    @Override
    public void applyTo(Draft draft, int level) {
      if (size != 0) {
        draft.set(place.device().effects(draft.network(), place.site()), size);
      }
    }
  }

  /** An open line: {@code Open7}. A plan that has any closes all other lines. */
  record OpenLine(int line) implements Setting {
    @Override
    public List<Value> values() {
      return List.of(new Value("Open" + line, 1, ""));
    }

    /** The switches move together, in {@link Settings#switched}. */
    @Override
    public void applyTo(Draft draft, int level) {}
  }
}
