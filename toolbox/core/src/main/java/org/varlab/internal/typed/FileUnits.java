package org.varlab.internal.typed;

import java.util.function.Consumer;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.units.CaseUnits;
import org.varlab.internal.units.ReaderCalls;

/** The units of the impedances and of the powers in a file, such as ohms and kW. */
public record FileUnits(Unit impedance, Unit power) {
  public static final FileUnits NONE = new FileUnits(Unit.NONE, Unit.NONE);

  public static FileUnits of(String impedance, String power) {
    Unit z = Unit.named(impedance);
    Unit s = Unit.named(power).asActive();
    if ((z.kind != Unit.Kind.IMPEDANCE && z.kind != Unit.Kind.RELATIVE)
        || !(s.isPower() || s == Unit.PER_UNIT)) {
      throw new BadInputException(
          "The units must be one of ohm, pu, % or ohm/km and one of kW, MW, W or pu, as in ohm,kW; not "
              + Faults.quote(impedance + "," + power)
              + ".");
    }
    return new FileUnits(z, s);
  }

  /** The network of a case whose file gave its numbers in these units and not in MATPOWER's. */
  public Network convert(Network raw, double baseKv, Consumer<String> notices) {
    if (impedance.isPerLength()) {
      throw new BadInputException(
          raw.name() + " has no lengths, so it cannot be in " + impedance + ".");
    }
    Network based = baseKv == 0 ? raw : raw.withBuses(bus -> bus.withBaseKv(baseKv));
    Network lines =
        CaseUnits.withImpedances(based, impedance.kind == Unit.Kind.IMPEDANCE, impedance.size);
    return CaseUnits.withPowers(
        lines, power == Unit.PER_UNIT ? raw.baseMva() : power.size, notices);
  }

  @Override
  public String toString() {
    return impedance.code() + "," + power.code();
  }

  /** The call of the reader that gives these units. */
  String call() {
    return ReaderCalls.units(impedance, power);
  }
}
