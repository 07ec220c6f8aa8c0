package org.varlab.flow;

import java.util.List;
import java.util.Map;

/**
 * A feeder under one plan, solved at each of its load levels, as an objective or constraint of your
 * own reads it. Levels and lines are numbered from 1. A plan whose flow diverges is never shown.
 *
 * <pre>{@code
 * plan.withConstraint("no export", feeder -> -feeder.supplyMw(1))
 * }</pre>
 *
 * <p>The solver reuses this object for the next plan: read from it, and do not keep it. A bus, line
 * or level that the feeder lacks is a {@link org.varlab.BadInputException}. Only VarLab implements
 * this interface, and later releases may add to it.
 *
 * @since 1.1.0
 */
public interface FeederState extends NetworkState {
  /** How many load levels there are. */
  int levels();

  /** The active power lost in the lines, in MW, as a mean over the hours. */
  @Override
  double lossMw();

  /** The active power lost in the lines at one level, in MW. */
  double lossMw(int level);

  /** The sum of |V - 1| over the load buses, in p.u., as a mean over the hours. */
  double deviation();

  /** A bus's voltage magnitude at the heaviest level, in p.u.; NaN on an isolated bus. */
  @Override
  double vm(int busId);

  /** A bus's voltage magnitude at one level, in p.u.; NaN on an isolated bus. */
  double vm(int busId, int level);

  /** The lowest voltage at any bus and level, in p.u. */
  @Override
  double lowestVm();

  /** The highest voltage at any bus and level, in p.u. */
  @Override
  double highestVm();

  /** The apparent power at the more loaded end of a line at one level, in MVA; 0 if it is open. */
  double lineMva(int line, int level);

  /** The active power that the sources supply at one level, in MW; negative if they take it in. */
  double supplyMw(int level);

  /** The plan's generators, in MW by bus number. */
  Map<Integer, Double> generators();

  /** The banks that stand, in Mvar by bus number. */
  Map<Integer, Double> banks();

  /** What the plan's banks cost, by the catalogue. */
  double bankCost();

  /** The lines that are open, ascending. */
  List<Integer> openLines();

  /**
   * The sizes of the plan's {@linkplain Device devices} of this name, by site.
   *
   * @since 1.2.0
   */
  default Map<Integer, Double> devices(String name) {
    return Map.of();
  }
}
