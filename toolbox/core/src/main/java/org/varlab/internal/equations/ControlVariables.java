package org.varlab.internal.equations;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.varlab.flow.Effect;
import org.varlab.internal.engine.Wiring;
import org.varlab.internal.engine.Wiring.Wire;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/** The quantities of one network that controls set, as variables of a program in p.u. */
final class ControlVariables {
  private final SmoothProgram program;
  private final Wiring wiring;
  private final double baseMva;
  private final int[] controls;
  private final double[] perUnit;
  private final Map<Wire, Integer> defined = new HashMap<>();

  /**
   * Takes the program's variable for each control.
   *
   * @param perUnit how many of each control's own units make 1 in the program
   */
  ControlVariables(
      SmoothProgram program, Wiring wiring, double baseMva, int[] controls, double[] perUnit) {
    this.program = program;
    this.wiring = wiring;
    this.baseMva = baseMva;
    this.controls = controls;
    this.perUnit = perUnit;
  }

  List<Wire> wires() {
    return wiring.all();
  }

  boolean sets(Effect.Kind kind, int at) {
    return wiring.at(kind, at) != null;
  }

  /** The variable that equals a quantity; none if no control sets it. */
  int of(Effect.Kind kind, int at) {
    Wire wire = wiring.at(kind, at);
    return wire == null ? Monomial.NONE : of(wire);
  }

  int of(Wire wire) {
    double unit = unit(wire.kind());
    double slope = wire.slope() * perUnit[wire.control()] / unit;
    int control = controls[wire.control()];
    if (wire.offset() == 0 && slope == 1) {
      return control;
    }
    List<Monomial> terms =
        List.of(Monomial.constant(wire.offset() / unit), Monomial.linear(slope, control));
    return defined.computeIfAbsent(wire, same -> program.define(terms));
  }

  private double unit(Effect.Kind kind) {
    return switch (kind) {
      case VOLTAGE, RATIO, REACTANCE -> 1;
      case SHUNT, ADDED_SHUNT, ACTIVE_INJECTION, REACTIVE_INJECTION, GENERATION -> baseMva;
      case SHIFT -> Math.toDegrees(1);
    };
  }
}
