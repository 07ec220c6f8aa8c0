package org.varlab.internal.equations;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import org.apache.commons.numbers.complex.Complex;
import org.varlab.flow.Effect;
import org.varlab.flow.TwoPort;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Network;
import org.varlab.internal.engine.Wiring.Wire;
import org.varlab.internal.numeric.Monomial;

/** A bus admittance matrix whose taps and shunts are variables of a program. */
final class Admittances {
  /** The largest coefficient that a row is left with. */
  static final double STEEPEST = 100;

  /** A current of {@code y * control^power} times the voltage of {@code bus}. */
  record Link(int bus, Complex y, int control, int power) {}

  /** Multiplying by this turns an imaginary part into a real one. */
  static final Complex MINUS_J = Complex.ofCartesian(0, -1);

  /** One end of a branch, as the two links that make up the current into it. */
  record End(Link near, Link far) {}

  private final Network network;
  private final ControlVariables controls;
  private final List<List<Link>> links = new ArrayList<>();
  private final End[] ends;

  /** The matrix of the shunts and of the included ones among the live branches. */
  Admittances(Network network, ControlVariables controls, IntPredicate included) {
    this.network = network;
    this.controls = controls;
    for (int i = 0; i < network.buses().size(); i++) {
      links.add(new ArrayList<>());
      addShunt(i);
    }
    for (Wire wire : controls.wires()) {
      if (wire.kind() == Effect.Kind.ADDED_SHUNT) {
        link(wire.at(), new Link(wire.at(), Complex.ofCartesian(0, 1), controls.of(wire), 1));
      }
    }
    ends = new End[2 * network.branches().size()];
    for (int k = 0; k < network.branches().size(); k++) {
      if (network.isLive(network.branches().get(k)) && included.test(k)) {
        addBranch(k);
      }
    }
  }

  /** The links that sum to the current that leaves a bus. */
  List<Link> links(int i) {
    return links.get(i);
  }

  End end(int branch, boolean isFrom) {
    return ends[2 * branch + (isFrom ? 0 : 1)];
  }

  /** A factor that makes a bus's own admittance real, and no larger than that of a short line. */
  Complex normalizer(int i) {
    Complex own = Complex.ofCartesian(1e-9, 0);
    for (Link link : links.get(i)) {
      own = link.bus() == i && link.power() <= 0 ? own.add(link.y()) : own;
    }
    return inverse(own).multiply(Math.min(STEEPEST, Math.sqrt(own.norm())));
  }

  private void addShunt(int i) {
    Bus bus = network.buses().get(i);
    int switched = controls.of(Effect.Kind.SHUNT, i);
    Complex shunt =
        Complex.ofCartesian(bus.shuntMw(), switched == Monomial.NONE ? bus.shuntMvar() : 0);
    link(i, new Link(i, shunt.multiply(1 / network.baseMva()), Monomial.NONE, 0));
    if (switched != Monomial.NONE) {
      link(i, new Link(i, Complex.ofCartesian(0, 1), switched, 1));
    }
  }

  private void addBranch(int index) {
    Branch branch = network.branches().get(index);
    int from = network.indexOf(branch.from());
    int to = network.indexOf(branch.to());
    int tap = controls.of(Effect.Kind.RATIO, index);
    TwoPort y = TwoPort.of(tap == Monomial.NONE ? branch : branch.withRatio(1));
    ends[2 * index] =
        addEnd(
            new Link(from, Complex.ofCartesian(y.gff(), y.bff()), tap, -2),
            new Link(to, Complex.ofCartesian(y.gft(), y.bft()), tap, -1));
    ends[2 * index + 1] =
        addEnd(
            new Link(to, Complex.ofCartesian(y.gtt(), y.btt()), Monomial.NONE, 0),
            new Link(from, Complex.ofCartesian(y.gtf(), y.btf()), tap, -1));
  }

  private End addEnd(Link near, Link far) {
    link(near.bus(), near);
    link(near.bus(), far);
    return new End(near, far);
  }

  /** Fixed admittances to one bus are summed, as in the bus admittance matrix. */
  private void link(int i, Link link) {
    List<Link> row = links.get(i);
    for (int k = 0; k < row.size() && link.control() == Monomial.NONE; k++) {
      if (row.get(k).bus() == link.bus() && row.get(k).control() == Monomial.NONE) {
        row.set(k, new Link(link.bus(), row.get(k).y().add(link.y()), Monomial.NONE, 0));
        return;
      }
    }
    row.add(link);
  }

  /** Unlike the library's, it has the same digits on every machine. */
  static Complex polar(double magnitude, double radians) {
    return Complex.ofCartesian(
        magnitude * StrictMath.cos(radians), magnitude * StrictMath.sin(radians));
  }

  static Complex inverse(Complex z) {
    return z.conj().multiply(1 / z.norm());
  }
}
