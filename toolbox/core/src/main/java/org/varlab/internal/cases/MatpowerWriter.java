package org.varlab.internal.cases;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Capability;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.files.DurableFiles;

/** Writes version 2 of MATPOWER's format, with every digit that reading it back needs. */
public final class MatpowerWriter {
  private final Network network;
  private final StringBuilder out = new StringBuilder();

  /** MATPOWER has no bus 0. */
  private final int shift;

  private MatpowerWriter(Network network) {
    this.network = network;
    shift = network.buses().stream().anyMatch(bus -> bus.id() == 0) ? 1 : 0;
  }

  public static void save(Network network, Path file, Consumer<String> notices) {
    String fileName = String.valueOf(file.getFileName());

    MatpowerWriter writer = new MatpowerWriter(network);
    String function = fileName.substring(0, fileName.length() - 2).replaceAll("\\W", "_");
    writer.write(function.matches("[A-Za-z].*") ? function : "case" + function);
    DurableFiles.save(file, writer.out.toString().getBytes(UTF_8));
    if (network.loadsDependOnVoltage()) {
      notices.accept(
          fileName
              + ": a MATPOWER case has no place for a load model, so its loads are of constant power. Set the model again after loading it.");
    }
    network.generators().stream()
        .map(unit -> unit.capability().unmodelled())
        .filter(clause -> !clause.isEmpty())
        .distinct()
        .forEach(
            clause ->
                notices.accept(
                    fileName + " lacks a part of " + network.name() + ": " + clause + "."));
    if (writer.shift > 0) {
      notices.accept(fileName + ": MATPOWER has no bus 0, so every bus number was raised by 1.");
    }
  }

  private void write(String function) {
    out.append("function mpc = ").append(function).append('\n');
    out.append("% Written by VarLab, which keeps no areas, zones, machine bases or ramp rates.\n");
    out.append("mpc.version = '2';\n");
    out.append("mpc.name = ").append(quoted(network.name())).append(";\n");
    out.append("mpc.baseMVA = ").append(number(network.baseMva())).append(";\n");

    open("bus", "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin");
    network.buses().forEach(this::write);
    out.append("];\n");

    open(
        "gen",
        "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max, then 5 unused columns");
    network.generators().forEach(this::write);
    out.append("];\n");

    open("branch", "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax");
    network.branches().forEach(this::write);
    out.append("];\n");

    List<double[]> costs = MatpowerCosts.rows(network.generators());
    if (!costs.isEmpty()) {
      open(
          "gencost", "model startup shutdown n, then n coefficients (model 2) or points (model 1)");
      for (double[] row : costs) {
        cells(row);
        out.append(";\n");
      }
      out.append("];\n");
    }

    if (network.buses().stream().anyMatch(bus -> !bus.name().isEmpty())) {
      out.append("\nmpc.bus_name = {\n");
      network.buses().forEach(bus -> out.append('\t').append(quoted(bus.name())).append(";\n"));
      out.append("};\n");
    }
  }

  private void write(Bus bus) {
    cells((double) bus.id() + shift, MatpowerReader.TYPES.indexOf(bus.type()) + 1);
    cells(bus.loadMw(), bus.loadMvar(), bus.shuntMw(), bus.shuntMvar(), 1);
    cells(bus.vm(), bus.vaDeg(), bus.baseKv(), 1, bus.vmMax(), bus.vmMin());
    out.append(";\n");
  }

  private void write(Generator unit) {
    // On a slack, two zeros would mean no limits.
    boolean idle =
        unit.qMinMvar() == 0
            && unit.qMaxMvar() == 0
            && unit.inService()
            && network.bus(unit.bus()).type() == Bus.Type.SLACK;
    double qMax = idle ? Double.MIN_NORMAL : unit.qMaxMvar();
    cells((double) unit.bus() + shift, unit.pMw(), unit.qMvar(), qMax, unit.qMinMvar());
    cells(unit.vm(), network.baseMva(), unit.inService() ? 1 : 0, unit.pMaxMw(), unit.pMinMw());
    Capability curve = unit.capability();
    cells(
        curve.lowMw(),
        curve.highMw(),
        curve.qMinAtLow(),
        curve.qMaxAtLow(),
        curve.qMinAtHigh(),
        curve.qMaxAtHigh());
    cells(new double[5]);
    out.append(";\n");
  }

  private void write(Branch branch) {
    boolean line = branch.ratio() == 1 && branch.shiftDeg() == 0;
    cells((double) branch.from() + shift, (double) branch.to() + shift);
    cells(
        branch.rPu(),
        branch.xPu(),
        branch.bPu(),
        branch.ratingMva(),
        branch.ratingBMva(),
        branch.ratingCMva());
    cells(line ? 0 : branch.ratio(), branch.shiftDeg(), branch.inService() ? 1 : 0);
    // Two zeros would mean no limits.
    boolean locked = branch.angleMinDeg() == 0 && branch.angleMaxDeg() == 0;
    cells(
        Math.max(branch.angleMinDeg(), -360),
        locked ? Double.MIN_NORMAL : Math.min(branch.angleMaxDeg(), 360));
    out.append(";\n");
  }

  private void open(String field, String columns) {
    out.append("\n% ").append(columns).append("\nmpc.").append(field).append(" = [\n");
  }

  private void cells(double... values) {
    for (double value : values) {
      out.append('\t').append(number(value));
    }
  }

  private static String number(double value) {
    if (value == Math.rint(value) && Math.abs(value) < 1e15 && value != 0) {
      return Long.toString((long) value);
    }
    String text = Double.toString(value).replace("Infinity", "Inf");
    return text.endsWith(".0") ? text.substring(0, text.length() - 2) : text;
  }

  private static String quoted(String text) {
    return "'" + text.replace("'", "''").replaceAll("[\\r\\n\\x00]", " ") + "'";
  }
}
