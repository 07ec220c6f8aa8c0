package org.varlab.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import org.apache.commons.numbers.complex.Complex;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.Effect;
import org.varlab.grid.Bus;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Units;
import org.varlab.internal.equations.Admittances.Link;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Emission;
import org.varlab.internal.model.Objective;
import org.varlab.internal.numeric.Curve;
import org.varlab.internal.numeric.Monomial;
import org.varlab.internal.numeric.SmoothProgram;

/** The built-in objectives of one scenario as sums of terms, each in its own unit. */
public final class ObjectiveEquations {
  private final FlowEquations flow;
  private final List<@Nullable Emission> emissions;
  private final SmoothProgram program;
  private final Network network;
  private final boolean generationIsFree;
  private final int[] vm;
  private final int[] va;

  public ObjectiveEquations(FlowEquations flow, DispatchParts parts) {
    this.flow = flow;
    emissions = parts.generation().emissionsOf(flow.network);
    generationIsFree = parts.generation().isFree();
    program = flow.program;
    network = flow.network;
    vm = flow.vm;
    va = flow.va;
  }

  /** Whether an objective can be written. The L-index's no-load voltages need admittances. */
  public static boolean exist(Objective.Kind kind, DispatchParts parts) {
    return switch (kind) {
      case LOSS, DEVIATION, COST, EMISSION, SUPPLY -> true;
      case L_INDEX ->
          parts.controls().stream()
              .flatMap(control -> control.effects(parts.network()).stream())
              .map(Effect::kind)
              .noneMatch(set -> set == Effect.Kind.REACTANCE || set == Effect.Kind.SHIFT);
      case STABILITY, OWN -> false;
    };
  }

  /** Whether its sum only bounds an objective from above, and so is true only if pressed down. */
  public static boolean onlyBound(Objective.Kind kind, DispatchParts parts) {
    return switch (kind) {
      case DEVIATION, L_INDEX -> true;
      case COST ->
          parts.network().generators().stream().anyMatch(unit -> unit.cost().isPiecewise());
      case LOSS, EMISSION, SUPPLY, STABILITY, OWN -> false;
    };
  }

  /** Adds what an objective of about the size {@code typical} needs, and returns its sum. */
  public List<Monomial> of(Objective.Kind kind, double typical) {
    return switch (kind) {
      case LOSS -> loss();
      case DEVIATION -> deviation();
      case L_INDEX -> lIndex(typical);
      case COST -> overUnits(this::cost);
      case EMISSION -> overUnits(this::emission);
      case SUPPLY -> overUnits(this::supply);
      case STABILITY, OWN -> throw new IllegalArgumentException("A lambda has no equations.");
    };
  }

  /** The loss, as what is generated less what is drawn. Unlike a sum of branches it is sparse. */
  private List<Monomial> loss() {
    List<Monomial> loss = new ArrayList<>();
    for (int i = 0; i < vm.length; i++) {
      if (flow.schedule.isLive(i)) {
        flow.activeInjection(i).forEach(term -> loss.add(term.scaled(network.baseMva())));
        loss.add(Monomial.constant(-network.buses().get(i).shuntMw()).times(vm[i], 2));
      }
    }
    loss.removeIf(Monomial::isZero);
    return loss;
  }

  private List<Monomial> overUnits(IntFunction<List<Monomial>> ofUnit) {
    List<Monomial> terms = new ArrayList<>();
    for (int unit : Units.running(network)) {
      terms.addAll(ofUnit.apply(unit));
    }
    return terms;
  }

  private List<Monomial> supply(int unit) {
    return generationIsFree
            || network.roleOf(network.generators().get(unit).bus()) == Bus.Type.SLACK
        ? List.of(Monomial.linear(network.baseMva(), output(unit)))
        : List.of();
  }

  private List<Monomial> emission(int unit) {
    Emission emission = emissions.get(unit);
    return emission == null
        ? List.of()
        : ofOutput(unit, new Curve(emission::value, emission::slope, emission::curvature));
  }

  private List<Monomial> cost(int unit) {
    CostCurve cost = network.generators().get(unit).cost();
    if (!cost.isPiecewise()) {
      return ofOutput(unit, new Curve(cost::at, cost::slopeAt, cost::curvatureAt));
    }
    // A convex piecewise cost is its first piece, plus each rise in slope times the output beyond.
    double base = network.baseMva();
    double[] corners = cost.pointOutputs();
    int output = output(unit);
    double slope = cost.slopeAt(corners[0]);
    List<Monomial> terms = new ArrayList<>();
    terms.add(Monomial.constant(cost.at(corners[0]) - slope * corners[0]));
    terms.add(Monomial.linear(slope * base, output));
    for (int k = 1; k < corners.length - 1; k++) {
      double rise = cost.slopeAt(corners[k]) - slope;
      if (rise > 0) {
        double corner = corners[k] / base;
        int beyond = program.variable(0, SmoothProgram.INFINITY, program.start(output) - corner);
        program.limit(
            List.of(Monomial.linear(1, output), Monomial.linear(-1, beyond)),
            -SmoothProgram.INFINITY,
            corner);
        terms.add(Monomial.linear(rise * base, beyond));
        slope += rise;
      }
    }
    return terms;
  }

  private List<Monomial> ofOutput(int unit, Curve ofMw) {
    return List.of(Monomial.of(ofMw.inUnitsOf(network.baseMva()), output(unit)));
  }

  /** A variable that equals a unit's active output. */
  private int output(int unit) {
    if (flow.balancingOutput[unit] != Monomial.NONE) {
      return flow.balancingOutput[unit];
    }
    Generator generator = network.generators().get(unit);
    double own = generator.pMw() / network.baseMva();
    if (Units.balances(network, unit)) {
      List<Monomial> surplus = flow.surplus(network.indexOf(generator.bus()), Complex.ONE);
      return program.define(SmoothProgram.plus(surplus, Monomial.constant(own)));
    }
    int controlled = flow.controls.of(Effect.Kind.GENERATION, unit);
    return controlled == Monomial.NONE ? program.variable(own, own, own) : controlled;
  }

  /** A sum that is at least the deviation, and equals it wherever that is pressed down. */
  private List<Monomial> deviation() {
    List<Monomial> deviation = new ArrayList<>();
    for (int i = 0; i < vm.length; i++) {
      if (flow.schedule.isLoadBus(i)) {
        double off = program.start(vm[i]) - 1;
        int above = program.variable(0, SmoothProgram.INFINITY, Math.max(0, off) + 0.02);
        int below = program.variable(0, SmoothProgram.INFINITY, Math.max(0, -off) + 0.02);
        program.equation(
            List.of(
                Monomial.linear(1, vm[i]),
                Monomial.constant(-1),
                Monomial.linear(-1, above),
                Monomial.linear(1, below)),
            Monomial.NONE);
        deviation.add(Monomial.linear(1, above));
        deviation.add(Monomial.linear(1, below));
      }
    }
    return deviation;
  }

  /**
   * A term that is at least every load bus's L-index, |1 - U/V|. U is the voltage with no load, and
   * has sparse linear equations of its own, which spares inverting the admittance matrix.
   */
  private List<Monomial> lIndex(double typical) {
    Admittances admittances = new Admittances(network, flow.controls, branch -> true);
    int[] re = new int[vm.length];
    int[] im = new int[vm.length];
    int largest = program.variable(0, SmoothProgram.INFINITY, 1.5);
    for (int i = 0; i < vm.length; i++) {
      if (flow.schedule.isLoadBus(i)) {
        Complex voltage = Admittances.polar(program.start(vm[i]), program.start(va[i]));
        re[i] = program.free(voltage.getReal());
        im[i] = program.free(voltage.getImaginary());
      }
    }
    Monomial share = Monomial.constant(1 / (typical * typical)).times(largest, -1);
    Complex across = Complex.ONE.multiply(-2 / (typical * typical));
    for (int i = 0; i < vm.length; i++) {
      if (flow.schedule.isLoadBus(i)) {
        Complex turn = admittances.normalizer(i);
        program.equation(unloadedCurrent(admittances.links(i), turn, re, im), re[i]);
        program.equation(
            unloadedCurrent(admittances.links(i), turn.multiply(Admittances.MINUS_J), re, im),
            im[i]);
        // L^2 / t <= t is smooth where L is 0, and convex in L and t.
        program.limit(
            List.of(
                share,
                share.times(re[i], 2).times(vm[i], -2),
                share.times(im[i], 2).times(vm[i], -2),
                overVoltage(i, across).times(re[i], 1).times(largest, -1),
                overVoltage(i, across.multiply(Admittances.MINUS_J))
                    .times(im[i], 1)
                    .times(largest, -1),
                Monomial.linear(-1, largest)),
            -SmoothProgram.INFINITY,
            0);
      }
    }
    return List.of(Monomial.linear(typical, largest));
  }

  private Monomial overVoltage(int i, Complex coefficient) {
    return Monomial.wave(coefficient, va[i], Monomial.NONE).times(vm[i], -1);
  }

  /** The real part of {@code turn} times the current that leaves a load bus at the voltages U. */
  private List<Monomial> unloadedCurrent(List<Link> links, Complex turn, int[] re, int[] im) {
    List<Monomial> terms = new ArrayList<>();
    for (Link link : links) {
      int j = link.bus();
      Complex y = turn.multiply(link.y());
      List<Monomial> parts =
          flow.schedule.isLoadBus(j)
              ? List.of(
                  Monomial.linear(y.getReal(), re[j]), Monomial.linear(-y.getImaginary(), im[j]))
              : List.of(Monomial.wave(y, va[j], Monomial.NONE).times(vm[j], 1));
      parts.forEach(part -> terms.add(part.times(link.control(), link.power())));
    }
    return terms;
  }
}
