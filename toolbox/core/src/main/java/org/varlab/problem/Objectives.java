package org.varlab.problem;

import org.varlab.internal.model.Objective;

/** The names of the objectives that VarLab's own problems report. */
public final class Objectives {
  /** Active power lost in the branches, in MW. */
  public static final String LOSS = Objective.LOSS;

  /**
   * How far voltages lie from 1 p.u. In dispatch it is the sum of |V - 1| over the load buses; for
   * regulators, the root of the sum of squares over all buses.
   */
  public static final String DEVIATION = Objective.DEVIATION;

  /** The largest Kessel-Glavitsch index: 0 with no load, and near 1 at voltage collapse. */
  public static final String L_INDEX = Objective.L_INDEX;

  /**
   * In an optimal power flow, the cost of generation in $/h. In capacitor placement, the price of
   * the banks bought, in the catalogue's currency.
   */
  public static final String COST = Objective.COST;

  /**
   * What the units emit, in t/h.
   *
   * @since 1.1.0
   */
  public static final String EMISSION = Objective.EMISSION;

  /**
   * What a feeder plan costs in a year: lost energy, peak loss and banks.
   *
   * @since 1.1.0
   */
  public static final String ANNUAL_COST = Objective.ANNUAL_COST;

  /**
   * All that a feeder plan costs in a year: the energy drawn from the sources, the banks, and the
   * repayment of generators and regulators.
   *
   * @since 1.2.0
   */
  public static final String TOTAL_COST = Objective.TOTAL_COST;

  /**
   * The active power that the slack buses supply, in MW; in an optimal power flow, that of all
   * units. Where loads depend on the voltage, the least loss is not the least supply. This and the
   * next four are reported only while they are minimised or maximised.
   *
   * @since 1.2.0
   */
  public static final String SUPPLY = Objective.SUPPLY;

  /**
   * The largest fast voltage stability index of any line, which is to be minimised.
   *
   * @since 1.2.0
   */
  public static final String FVSI = Objective.FVSI;

  /**
   * The least voltage stability index of any line, which is to be maximised.
   *
   * @since 1.2.0
   */
  public static final String VSI = Objective.VSI;

  /**
   * The loading margin with no reactive limits, as a factor on all loads. It is to be maximised.
   *
   * @since 1.2.0
   */
  public static final String MARGIN = Objective.MARGIN;

  /**
   * The loading margin when generators keep their reactive limits. It is to be maximised.
   *
   * @since 1.2.0
   */
  public static final String LIMITED_MARGIN = Objective.LIMITED_MARGIN;

  private Objectives() {}
}
