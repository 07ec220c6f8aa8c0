package org.varlab.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;

/** Writes a candidate's controls into one lane, as changes from the network's own settings. */
final class ControlStamps {
  private record Voltage(int control, int bus, double cos, double sin) {}

  private record Shunt(int control, int diagonal, double ownMvar) {}

  /** A tap changes three entries; {@code port} is its branch at the network's own ratio. */
  private record Tap(
      int control, int branch, int ff, int ft, int tf, TwoPort port, double ownRatio) {}

  private final Admittance y;
  private final double baseMva;
  private final Voltage[] voltages;
  private final Shunt[] shunts;
  private final Tap[] taps;
  private final int[] touched;

  ControlStamps(Network network, List<Control> controls, Newton start) {
    y = start.y;
    baseMva = network.baseMva();
    List<Voltage> voltages = new ArrayList<>();
    List<Shunt> shunts = new ArrayList<>();
    List<Tap> taps = new ArrayList<>();
    for (int k = 0; k < controls.size(); k++) {
      Control control = controls.get(k);
      if (control.kind() == Control.Kind.TAP) {
        Branch branch = network.branches().get(control.target());
        int from = network.indexOf(branch.from());
        int to = network.indexOf(branch.to());
        taps.add(
            new Tap(
                k,
                control.target(),
                y.entry(from, from),
                y.entry(from, to),
                y.entry(to, from),
                TwoPort.of(branch),
                branch.ratio()));
      } else {
        int bus = network.indexOf(control.target());
        if (control.kind() == Control.Kind.VOLTAGE) {
          voltages.add(
              new Voltage(k, bus, StrictMath.cos(start.va[bus]), StrictMath.sin(start.va[bus])));
        } else {
          shunts.add(new Shunt(k, y.entry(bus, bus), control.valueIn(network)));
        }
      }
    }
    this.voltages = voltages.toArray(Voltage[]::new);
    this.shunts = shunts.toArray(Shunt[]::new);
    this.taps = taps.toArray(Tap[]::new);
    touched =
        IntStream.concat(
                shunts.stream().mapToInt(Shunt::diagonal),
                taps.stream().flatMapToInt(tap -> IntStream.of(tap.ff, tap.ft, tap.tf)))
            .distinct()
            .toArray();
  }

  /** Puts back the network's own admittances, in every lane. */
  void clear(LaneState state) {
    for (int entry : touched) {
      state.setAllLanes(state.g, entry, y.g(entry));
      state.setAllLanes(state.b, entry, y.b(entry));
    }
  }

  void write(LaneState state, int lane, double[] values) {
    int lanes = state.lanes;
    for (Voltage voltage : voltages) {
      double vm = values[voltage.control];
      int at = voltage.bus * lanes + lane;
      state.vm[at] = vm;
      state.e[at] = vm * voltage.cos;
      state.f[at] = vm * voltage.sin;
    }
    for (Shunt shunt : shunts) {
      state.b[shunt.diagonal * lanes + lane] += (values[shunt.control] - shunt.ownMvar) / baseMva;
    }
    for (Tap tap : taps) {
      double scale = tap.ownRatio / values[tap.control];
      state.fromScale[tap.branch * lanes + lane] = scale;
      add(state, tap.ff * lanes + lane, scale * scale - 1, tap.port.gff(), tap.port.bff());
      add(state, tap.ft * lanes + lane, scale - 1, tap.port.gft(), tap.port.bft());
      add(state, tap.tf * lanes + lane, scale - 1, tap.port.gtf(), tap.port.btf());
    }
  }

  private static void add(LaneState state, int at, double factor, double g, double b) {
    state.g[at] += factor * g;
    state.b[at] += factor * b;
  }
}
