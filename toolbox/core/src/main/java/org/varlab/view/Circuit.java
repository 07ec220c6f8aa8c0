package org.varlab.view;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.dc.DcFlow;
import org.varlab.flow.BranchFlow;
import org.varlab.flow.FlowResult;
import org.varlab.flow.GeneratorOutput;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.draw.CircuitLayout;
import org.varlab.internal.markup.Digits;

/** What is written on the circuit diagram of a tiny network: its data, and any flow and prices. */
record Circuit(
    Network network, @Nullable FlowResult ac, @Nullable DcFlow dc, Map<Integer, Double> prices) {
  private static final int MOST_BUSES = 8;
  private static final int MOST_ELEMENTS = 16;

  enum Kind {
    GENERATOR,
    LOAD,
    CAPACITOR,
    SHUNT
  }

  record Label(List<String> data, List<String> results) {
    List<String> lines() {
      return Stream.concat(data.stream(), results.stream()).toList();
    }
  }

  record Device(Kind kind, Label label) {}

  Figure figure(String remark) {
    if (network.buses().size() > MOST_BUSES
        || Math.max(network.branches().size(), network.generators().size()) > MOST_ELEMENTS) {
      throw new BadInputException(
          "A circuit diagram shows up to 8 buses, 16 branches and 16 generators, and %s has more. Use Diagram.of instead."
              .formatted(network.name()));
    }
    prices.keySet().forEach(network::bus);
    CircuitPainter painter = new CircuitPainter(this, new CircuitLayout(network));
    return new Figure(
            network.name() + remark, painter.width(), painter.layout().height() + 40, painter)
        .footnote(
            "Impedances are in p.u. on %s MVA.".formatted(number(network.baseMva()))
                + (ac == null && dc == null ? "" : " Results are blue.")
                + (ac == null ? "" : " A flow is measured where its MW enter the branch."));
  }

  String name(Bus bus) {
    return (bus.name().isBlank() ? "Bus " + bus.id() : bus.id() + " " + bus.name())
        + (network.roleOf(bus.id()) == Bus.Type.SLACK ? " (slack)" : "");
  }

  Label bus(Bus bus) {
    List<String> results = new ArrayList<>();
    if (ac != null && Double.isFinite(ac.vm(bus.id()))) {
      results.add(
          Digits.fixed(ac.vm(bus.id()), 3) + " p.u., " + Digits.fixed(ac.vaDeg(bus.id()), 1) + "°");
    } else if (dc != null && prices.isEmpty() && Double.isFinite(dc.vaDeg(bus.id()))) {
      results.add(Digits.fixed(dc.vaDeg(bus.id()), 2) + "°");
    }
    double price = prices.getOrDefault(bus.id(), Double.NaN);
    if (Double.isFinite(price)) {
      results.add(Digits.fixed(price, 2) + " $/MWh");
    }
    return new Label(List.of(), results);
  }

  List<Device> devices(Bus bus) {
    List<Device> devices = new ArrayList<>();
    for (int g = 0; g < network.generators().size(); g++) {
      Generator unit = network.generators().get(g);
      if (unit.bus() == bus.id()) {
        devices.add(new Device(Kind.GENERATOR, generator(g, unit)));
      }
    }
    if (bus.loadMw() != 0 || bus.loadMvar() != 0) {
      devices.add(new Device(Kind.LOAD, given(bus.loadMw(), bus.loadMvar())));
    }
    if (bus.shuntMw() != 0 || (bus.shuntMvar() != 0 && dc == null)) {
      Kind kind = bus.shuntMw() == 0 && bus.shuntMvar() > 0 ? Kind.CAPACITOR : Kind.SHUNT;
      devices.add(new Device(kind, given(bus.shuntMw(), bus.shuntMvar())));
    }
    return devices;
  }

  private Label given(double mw, double mvar) {
    List<String> data = new ArrayList<>();
    if (mw != 0) {
      data.add(number(mw) + " MW");
    }
    if (mvar != 0 && dc == null) {
      data.add(number(mvar) + " Mvar");
    }
    return new Label(data, List.of());
  }

  private Label generator(int position, Generator unit) {
    if (!unit.inService()) {
      return new Label(List.of("off"), List.of());
    }
    if (dc != null) {
      return new Label(List.of(), List.of(power(dc.outputsMw()[position]) + " MW"));
    }
    if (ac != null) {
      GeneratorOutput output = ac.generators().get(position);
      return new Label(
          List.of(), List.of(power(output.pMw()) + " MW", power(output.qMvar()) + " Mvar"));
    }
    String mw = number(unit.pMw()) + " MW";
    String held = number(unit.vm()) + " p.u.";
    return new Label(
        switch (network.roleOf(unit.bus())) {
          case SLACK -> List.of(held);
          case PV -> List.of(mw, held);
          default -> List.of(mw, number(unit.qMvar()) + " Mvar");
        },
        List.of());
  }

  Label branch(int position) {
    Branch branch = network.branches().get(position);
    List<String> data = new ArrayList<>();
    String reactance = "j" + number(Math.abs(branch.xPu()));
    data.add(
        dc != null || branch.rPu() == 0
            ? "x = " + number(branch.xPu())
            : number(branch.rPu()) + (branch.xPu() < 0 ? " − " : " + ") + reactance);
    if (branch.bPu() != 0 && dc == null) {
      data.add("charging " + number(branch.bPu()));
    }
    if (branch.ratio() != 1 || branch.shiftDeg() != 0) {
      String shift = branch.shiftDeg() == 0 ? "" : ", " + number(branch.shiftDeg()) + "°";
      data.add("ratio " + number(branch.ratio()) + shift);
    }
    if (isRated(branch)) {
      data.add("rating " + number(branch.ratingMva()) + (dc == null ? " MVA" : " MW"));
    }
    String flow = power(Math.abs(flowMw(position))) + " MW";
    if (!network.isLive(branch)) {
      data.add("open");
    } else if (ac != null) {
      BranchFlow ends = ac.branches().get(position);
      double mvar = flowMw(position) < 0 ? ends.toMvar() : ends.fromMvar();
      return new Label(data, List.of(flow, power(mvar) + " Mvar"));
    } else if (dc != null) {
      return new Label(data, List.of(flow));
    }
    return new Label(data, List.of());
  }

  /** The MW at the sending end: negative if they flow towards the first bus, and 0 if unsolved. */
  double flowMw(int position) {
    if (ac != null) {
      BranchFlow ends = ac.branches().get(position);
      return ends.fromMw() >= ends.toMw() ? ends.fromMw() : -ends.toMw();
    }
    return dc == null ? 0 : dc.flowsMw()[position];
  }

  boolean isAtRating(int position) {
    Branch branch = network.branches().get(position);
    double load = ac == null ? Math.abs(flowMw(position)) : ac.branches().get(position).mva();
    return isRated(branch) && load >= branch.ratingMva() * (1 - 1e-4);
  }

  private static boolean isRated(Branch branch) {
    return branch.ratingMva() > 0 && Double.isFinite(branch.ratingMva());
  }

  /** A feeder's few MW need more decimals than a grid's hundreds. */
  private String power(double value) {
    double load = network.buses().stream().mapToDouble(bus -> Math.abs(bus.loadMw())).sum();
    return Digits.fixed(value, load < 2 ? 3 : load < 20 ? 2 : 1);
  }

  private static String number(double value) {
    return BigDecimal.valueOf(value).round(new MathContext(4)).stripTrailingZeros().toPlainString();
  }
}
