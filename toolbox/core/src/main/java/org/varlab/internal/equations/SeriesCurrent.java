package org.varlab.internal.equations;

import java.util.ArrayList;
import java.util.List;
import org.apache.commons.numbers.complex.Complex;
import org.varlab.flow.Effect;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/**
 * A branch written by its impedance: U - V = zI, where U is the voltage behind the tap, V that of
 * the to bus, and the series current I two more variables, with angles counted from U's. Nothing is
 * divided by z, so z may be next to nothing, and a controlled reactance or shift enters simply.
 */
final class SeriesCurrent {
  private final Branch branch;
  private final int fromVm;
  private final int toVm;
  private final int tap;
  private final int reactance;
  private final int re;
  private final int im;

  /**
   * Adds the current and its two rows.
   *
   * @param startIsAFlow whether the program starts at a solved flow; if not, no current flows yet
   */
  SeriesCurrent(
      SmoothProgram program,
      Network network,
      int index,
      ControlVariables controls,
      int[] vm,
      int[] va,
      boolean startIsAFlow) {
    branch = network.branches().get(index);
    int from = network.indexOf(branch.from());
    int to = network.indexOf(branch.to());
    fromVm = vm[from];
    toVm = vm[to];
    tap = controls.of(Effect.Kind.RATIO, index);
    reactance = controls.of(Effect.Kind.REACTANCE, index);
    int shift = controls.of(Effect.Kind.SHIFT, index);
    int angle = shift == Monomial.NONE ? va[from] : shifted(program, va[from], shift);
    Complex turn =
        Admittances.polar(-1, shift == Monomial.NONE ? Math.toRadians(branch.shiftDeg()) : 0);
    List<Monomial> along =
        List.of(timesU(Monomial.constant(1), 1), Monomial.wave(turn, va[to], angle).times(toVm, 1));
    List<Monomial> across =
        List.of(Monomial.wave(turn.multiply(Admittances.MINUS_J), va[to], angle).times(toVm, 1));
    Complex z =
        Complex.ofCartesian(
            branch.rPu(), program.valueAtStart(List.of(timesX(Monomial.constant(1)))));
    Complex first =
        startIsAFlow && z.norm() > 0
            ? Complex.ofCartesian(program.valueAtStart(along), program.valueAtStart(across))
                .multiply(Admittances.inverse(z))
            : Complex.ofCartesian(0, 0);
    re = program.free(first.getReal());
    im = program.free(first.getImaginary());
    double scale = Math.min(Admittances.STEEPEST, 1 / Math.sqrt(z.norm()));
    program.equation(drop(along, re, Monomial.linear(1, im), scale), im);
    program.equation(drop(across, im, Monomial.linear(-1, re), scale), re);
  }

  /** Adds the real part of {@code turn} times the power that enters at one end. */
  void addPower(boolean isFrom, Complex turn, List<Monomial> terms) {
    double sign = isFrom ? 1 : -1;
    add(terms, timesU(Monomial.linear(sign * turn.getReal(), re), 1));
    add(terms, timesU(Monomial.linear(sign * turn.getImaginary(), im), 1));
    Monomial charging = Monomial.constant(turn.getImaginary() * branch.bPu() / 2);
    add(terms, isFrom ? timesU(charging, 2) : charging.times(toVm, 2));
    for (int part : isFrom ? new int[0] : new int[] {re, im}) {
      add(terms, Monomial.constant(turn.getReal() * branch.rPu()).times(part, 2));
      add(terms, timesX(Monomial.constant(-turn.getImaginary()).times(part, 2)));
    }
  }

  /** {@code factor} times the square of the apparent power at one end. */
  List<Monomial> squaredPower(boolean isFrom, double factor) {
    double b = branch.bPu() / 2;
    List<Monomial> terms = new ArrayList<>();
    Monomial own = Monomial.constant(factor);
    Monomial squared = isFrom ? timesU(own, 2) : own.times(toVm, 2);
    for (int part : new int[] {re, im}) {
      add(terms, squared.times(part, 2));
      add(terms, timesX(squared.scaled(isFrom ? 0 : -2 * b).times(part, 2)));
    }
    add(terms, timesU(squared.scaled(isFrom ? 2 * b : -2 * b).times(im, 1), 1));
    add(terms, isFrom ? timesU(squared.scaled(b * b), 2) : squared.scaled(b * b).times(toVm, 2));
    return terms;
  }

  private static int shifted(SmoothProgram program, int angle, int shift) {
    int behind = program.angle(program.start(angle) - program.start(shift), false);
    program.equation(
        List.of(Monomial.linear(1, behind), Monomial.linear(-1, angle), Monomial.linear(1, shift)),
        behind);
    return behind;
  }

  private List<Monomial> drop(List<Monomial> voltage, int inPhase, Monomial turned, double scale) {
    List<Monomial> terms = new ArrayList<>(voltage);
    add(terms, Monomial.linear(-branch.rPu(), inPhase));
    add(terms, timesX(turned));
    terms.replaceAll(term -> term.scaled(scale));
    return terms;
  }

  private Monomial timesU(Monomial term, int power) {
    Monomial product = term.times(fromVm, power).times(tap, -power);
    double ratio = tap == Monomial.NONE ? branch.ratio() : 1;
    return product.scaled(power == 1 ? 1 / ratio : 1 / (ratio * ratio));
  }

  private Monomial timesX(Monomial term) {
    return reactance == Monomial.NONE ? term.scaled(branch.xPu()) : term.times(reactance, 1);
  }

  private static void add(List<Monomial> terms, Monomial term) {
    if (!term.isZero()) {
      terms.add(term);
    }
  }
}
