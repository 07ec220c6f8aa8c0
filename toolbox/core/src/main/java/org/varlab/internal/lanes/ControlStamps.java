package org.varlab.internal.lanes;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.varlab.flow.Admittance;
import org.varlab.flow.Effect;
import org.varlab.flow.TwoPort;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.engine.BranchEnds;
import org.varlab.internal.engine.Newton;
import org.varlab.internal.engine.Schedule;
import org.varlab.internal.engine.Wiring;
import org.varlab.internal.engine.Wiring.Wire;

/** Writes a candidate's controls into one lane, as changes from the network's own settings. */
final class ControlStamps {
  private record Voltage(Wire wire, double cos, double sin) {}

  private record Shunt(Wire wire, int diagonal) {}

  /** A controlled branch at the network's own settings, and its four admittance entries. */
  private record Series(
      Wire first, List<Wire> wires, BranchEnds ends, int ff, int ft, int tf, int tt) {}

  /** A change of the active or reactive power asked of a bus. */
  private record Power(Wire wire, int bus) {}

  private final Network network;
  private final Admittance y;
  private final Schedule schedule;
  private final Voltage[] voltages;
  private final Shunt[] shunts;
  private final Power[] active;
  private final Power[] reactive;
  private final Wire[] outputs;

  /** The branches of which only the ratio moves: that merely scales their admittances. */
  private final Series[] taps;

  /** The other controlled branches, whose admittances are worked out anew for each candidate. */
  private final Series[] rebuilt;

  private final int[] touched;

  ControlStamps(Network network, Wiring wiring, Newton start) {
    this.network = network;
    y = start.y;
    schedule = start.schedule;
    List<Voltage> voltages = new ArrayList<>();
    List<Shunt> shunts = new ArrayList<>();
    List<Power> active = new ArrayList<>();
    List<Power> reactive = new ArrayList<>();
    Map<Integer, List<Wire>> byBranch = new LinkedHashMap<>();
    for (Wire wire : wiring.all()) {
      int at = wire.at();
      // As an expression, so that a new kind of effect does not compile until it is handled.
      boolean unused =
          switch (wire.kind()) {
            case VOLTAGE ->
                voltages.add(
                    new Voltage(wire, StrictMath.cos(start.va[at]), StrictMath.sin(start.va[at])));
            case SHUNT, ADDED_SHUNT -> shunts.add(new Shunt(wire, y.entry(at, at)));
            case ACTIVE_INJECTION -> active.add(new Power(wire, at));
            case REACTIVE_INJECTION -> reactive.add(new Power(wire, at));
            case GENERATION ->
                active.add(new Power(wire, network.indexOf(network.generators().get(at).bus())));
            case RATIO, SHIFT, REACTANCE ->
                byBranch.computeIfAbsent(at, branch -> new ArrayList<>()).add(wire);
          };
    }
    this.voltages = voltages.toArray(Voltage[]::new);
    this.shunts = shunts.toArray(Shunt[]::new);
    this.active = active.toArray(Power[]::new);
    this.reactive = reactive.toArray(Power[]::new);
    outputs = wiring.of(Effect.Kind.GENERATION).toArray(Wire[]::new);
    List<Series> series = byBranch.values().stream().map(this::series).toList();
    taps = series.stream().filter(ControlStamps::isTap).toArray(Series[]::new);
    rebuilt = series.stream().filter(branch -> !isTap(branch)).toArray(Series[]::new);
    touched =
        IntStream.concat(
                shunts.stream().mapToInt(Shunt::diagonal),
                series.stream()
                    .flatMapToInt(s -> IntStream.of(s.ff, s.ft, s.tf, isTap(s) ? s.ff : s.tt)))
            .distinct()
            .toArray();
  }

  boolean rebuildsBranches() {
    return rebuilt.length > 0;
  }

  /** Puts back the network's own admittances and powers, in every lane. */
  void clear(LaneState state) {
    for (int entry : touched) {
      state.setAllLanes(state.g, entry, y.g(entry));
      state.setAllLanes(state.b, entry, y.b(entry));
    }
    for (Power power : active) {
      state.setAllLanes(state.pNominal, power.bus, schedule.p[power.bus]);
    }
    for (Power power : reactive) {
      state.setAllLanes(state.qNominal, power.bus, schedule.q[power.bus]);
    }
  }

  /** Writes a point into each of the first lanes, control by control, which is the quicker way. */
  void write(LaneState state, double[][] points, int count) {
    int lanes = state.lanes;
    for (Voltage voltage : voltages) {
      int at = voltage.wire.at() * lanes;
      for (int lane = 0; lane < count; lane++) {
        double vm = voltage.wire.value(points[lane]);
        state.vm[at + lane] = vm;
        state.e[at + lane] = vm * voltage.cos;
        state.f[at + lane] = vm * voltage.sin;
      }
    }
    for (Shunt shunt : shunts) {
      addChange(state.b, shunt.diagonal * lanes, shunt.wire, points, count);
    }
    for (Series tap : taps) {
      for (int lane = 0; lane < count; lane++) {
        writeTap(state, lane, tap, tap.first.own() / tap.first.value(points[lane]));
      }
    }
    for (Series branch : rebuilt) {
      for (int lane = 0; lane < count; lane++) {
        writeBranch(state, lane, branch, points[lane]);
      }
    }
    for (Power power : active) {
      addChange(state.pNominal, power.bus * lanes, power.wire, points, count);
    }
    for (Power power : reactive) {
      addChange(state.qNominal, power.bus * lanes, power.wire, points, count);
    }
    for (Wire output : outputs) {
      for (int lane = 0; lane < count; lane++) {
        state.setMw[output.at() * lanes + lane] = output.value(points[lane]);
      }
    }
  }

  private void addChange(double[] values, int at, Wire wire, double[][] points, int count) {
    for (int lane = 0; lane < count; lane++) {
      values[at + lane] += (wire.value(points[lane]) - wire.own()) / network.baseMva();
    }
  }

  private static void writeTap(LaneState state, int lane, Series tap, double scale) {
    TwoPort own = tap.ends.port();
    double squared = scale * scale - 1;
    state.fromScale[tap.ends.index() * state.lanes + lane] = scale;
    add(state, tap.ff, lane, squared * own.gff(), squared * own.bff());
    add(state, tap.ft, lane, (scale - 1) * own.gft(), (scale - 1) * own.bft());
    add(state, tap.tf, lane, (scale - 1) * own.gtf(), (scale - 1) * own.btf());
  }

  private void writeBranch(LaneState state, int lane, Series series, double[] point) {
    BranchEnds ends = series.ends;
    Branch branch = network.branches().get(ends.index());
    for (Wire wire : series.wires) {
      branch = Wiring.changed(branch, wire.kind(), wire.value(point));
    }
    TwoPort own = ends.port();
    TwoPort port = TwoPort.of(branch);
    state.rebuilt[ends.index() * state.lanes + lane] =
        new BranchEnds(ends.index(), ends.from(), ends.to(), port);
    add(state, series.ff, lane, port.gff() - own.gff(), port.bff() - own.bff());
    add(state, series.ft, lane, port.gft() - own.gft(), port.bft() - own.bft());
    add(state, series.tf, lane, port.gtf() - own.gtf(), port.btf() - own.btf());
    add(state, series.tt, lane, port.gtt() - own.gtt(), port.btt() - own.btt());
  }

  private Series series(List<Wire> wires) {
    BranchEnds ends = BranchEnds.of(network, wires.get(0).at());
    int from = ends.from();
    int to = ends.to();
    return new Series(
        wires.get(0),
        wires,
        ends,
        y.entry(from, from),
        y.entry(from, to),
        y.entry(to, from),
        y.entry(to, to));
  }

  private static boolean isTap(Series branch) {
    return branch.wires.size() == 1 && branch.first.kind() == Effect.Kind.RATIO;
  }

  private static void add(LaneState state, int entry, int lane, double g, double b) {
    state.g[entry * state.lanes + lane] += g;
    state.b[entry * state.lanes + lane] += b;
  }
}
