package org.varlab.io;

import java.util.List;

/** The columns of a feeder table, in the words that papers and students use for them. */
final class FeederColumns {
  static final Heading FROM =
      Heading.of(
          "From",
          "From bus",
          "From node",
          "Bus from",
          "Node from",
          "fbus",
          "In",
          "Start",
          "Sending",
          "Sending end",
          "Sending bus",
          "Sending node",
          "Sending end bus",
          "Sending end node",
          "Send",
          "Parent");
  static final Heading TO =
      Heading.of(
          "To",
          "To bus",
          "To node",
          "Bus to",
          "Node to",
          "tbus",
          "Out",
          "End",
          "Receiving",
          "Receiving end",
          "Receiving bus",
          "Receiving node",
          "Receiving end bus",
          "Receiving end node",
          "Receive",
          "Child");
  static final Heading R = impedance(Heading.of("R", "Resistance", "Line resistance"));
  static final Heading X = impedance(Heading.of("X", "Reactance", "Line reactance"));
  static final Heading P =
      Heading.of(
              "P",
              "PL",
              "Pd",
              "P load",
              "Load P",
              "Load",
              "Demand",
              "Active power",
              "Real power",
              "Active load",
              "Real load",
              "")
          .unit("kW", 1e-3)
          .unit("MW", 1)
          .unit("W", 1e-6);
  static final Heading Q =
      Heading.of(
              "Q",
              "QL",
              "Qd",
              "Q load",
              "Load Q",
              "Load",
              "Demand",
              "Reactive power",
              "Reactive load",
              "")
          .unit("kvar", 1e-3)
          .unit("Mvar", 1)
          .unit("var", 1e-6);
  static final Heading P_PU = perUnit(Heading.of("P", "PL", "Pd", "P load", "Load P"));
  static final Heading Q_PU = perUnit(Heading.of("Q", "QL", "Qd", "Q load", "Load Q"));
  static final Heading LENGTH = Heading.of("Length", "L").unit("km", 1).unit("m", 1e-3);
  static final Heading NAME = Heading.of("Name", "Bus name", "Node name", "Label");
  static final Heading RATING =
      Heading.of("Rating", "Smax", "Capacity").unit("MVA", 1).unit("kVA", 1e-3);
  static final Heading ROW_NUMBER =
      Heading.of("No", "Nr", "#", "Line", "Branch", "Line no", "Branch no", "Branch number", "Id");

  static final List<Heading> ALL =
      List.of(FROM, TO, R, X, P, Q, P_PU, Q_PU, LENGTH, NAME, RATING, ROW_NUMBER);

  private FeederColumns() {}

  private static Heading impedance(Heading heading) {
    return perUnit(heading.unit("ohm", 1).unit("ohm/km", 1)).unit("%", 0.01);
  }

  private static Heading perUnit(Heading heading) {
    return heading.unit("p.u.", 1);
  }
}
