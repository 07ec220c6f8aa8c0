package org.varlab.internal.model;

import java.util.List;
import java.util.Locale;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.SystemRow;

/**
 * One way in which papers' copies of a test system differ, as data/systems/variants.tsv lists it.
 *
 * @param values outputs such as {@code 2:75}, or the two ends of a range
 * @param words what follows "with" in a sentence
 */
public record KnownVariant(String name, Part part, List<String> values, String words) {
  /** What it changes: outputs, line data, or the range of all generator voltages or all shunts. */
  public enum Part {
    GENERATION,
    LINES,
    VOLTAGES,
    SHUNTS
  }

  private static final List<SystemRow> SYSTEMS = SystemRow.of("known-systems");
  private static final List<SystemRow> VARIANTS = SystemRow.of("variants");
  private static final List<SystemRow> LINE_DATA = SystemRow.of("line-variants");

  /** The test system of which a network is a copy, by its size and one resistance; else empty. */
  public static String systemOf(Network network) {
    for (SystemRow row : SYSTEMS) {
      if (network.buses().size() == row.whole("buses")
          && network.branches().stream()
              .anyMatch(
                  line ->
                      isOf(row, line)
                          && Math.abs(line.rPu() * perUnit(row, network) / row.number("r") - 1)
                              < 0.005)) {
        return row.text("system");
      }
    }
    return "";
  }

  /** Those that papers use with a network. */
  public static List<KnownVariant> of(Network network) {
    List<String> systems = List.of(systemOf(network), "any");
    return VARIANTS.stream()
        .filter(row -> systems.contains(row.text("system")))
        .map(
            row ->
                new KnownVariant(
                    row.text("name"),
                    Part.valueOf(row.text("kind").toUpperCase(Locale.ROOT)),
                    List.of(row.text("values").split(" ", -1)),
                    row.text("words")))
        .toList();
  }

  public boolean isRange() {
    return part == Part.VOLTAGES || part == Part.SHUNTS;
  }

  /** Whether it gives the range of a control of this name. */
  public boolean ranges(String control) {
    return isRange() && control.matches(part == Part.VOLTAGES ? "V\\d+" : "Q\\d+");
  }

  public double lower() {
    return Double.parseDouble(values.get(0));
  }

  public double upper() {
    return Double.parseDouble(values.get(1));
  }

  /** The network with its outputs or its line data. */
  public Network on(Network network) {
    Network changed = network;
    for (String output : part == Part.GENERATION ? values : List.<String>of()) {
      String[] busAndMw = output.split(":", -1);
      changed =
          changed.withGenerators(
              unit ->
                  unit.bus() == Integer.parseInt(busAndMw[0])
                      ? unit.withPMw(Double.parseDouble(busAndMw[1]))
                      : unit);
    }
    for (SystemRow row : LINE_DATA) {
      if (row.text("variant").equals(name)) {
        double unit = perUnit(row, network);
        changed =
            changed.withBranches(
                line ->
                    !isOf(row, line)
                        ? line
                        : line.withImpedance(
                                or(row.number("r") / unit, line.rPu()),
                                or(row.number("x") / unit, line.xPu()))
                            .withCharging(or(row.number("b"), line.bPu())));
      }
    }
    return changed;
  }

  private static double or(double given, double own) {
    return Double.isNaN(given) ? own : given;
  }

  private static boolean isOf(SystemRow row, Branch line) {
    return line.from() == row.whole("from") && line.to() == row.whole("to");
  }

  /** How many of a row's unit make 1 p.u. */
  private static double perUnit(SystemRow row, Network network) {
    return row.text("unit").equals("p.u.")
        ? 1
        : Math.pow(network.buses().get(0).baseKv(), 2) / network.baseMva();
  }
}
