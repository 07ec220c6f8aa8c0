package org.varlab.internal.typed;

import java.util.List;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.typed.Topology.AtBus;

/** A table of buses may give each one's net injection under a bare P, with the loads negative. */
final class Injections {
  private Injections() {}

  static void recognise(List<Table> tables, Topology topology, ReadingNotes notes) {
    if (tables.stream().anyMatch(table -> table.has(Field.PG))) {
      return;
    }
    for (Table table : tables) {
      if (table.hasLines()
          || table.block.given
          || !table.has(Field.P)
          || !table.label(Field.P).mayBeAnInjection()) {
        continue;
      }
      double drawn = 0;
      boolean atGenerators = false;
      for (AtBus at : topology.atBuses) {
        if (at.entry().table() == table && !topology.sources.contains(at.bus())) {
          double p = at.entry().number(Field.P, 0);
          boolean holds = topology.types.get(at.bus()) == Bus.Type.PV;
          drawn += holds ? 0 : p;
          atGenerators |= holds && p != 0;
        }
      }
      if (drawn < 0) {
        table.rename(Field.P, Field.P_INJECTED);
        table.rename(Field.Q, Field.Q_INJECTED);
        notes.assume("P and Q are injections, so that loads are negative");
      } else if (atGenerators) {
        throw new BadInputException(
            table.block.place()
                + ": "
                + Faults.quote(table.label(Field.P).text())
                + " at a PV bus may be its output or its load. Give the outputs a column Pg of their own, and head the loads Pd and Qd.");
      }
    }
  }
}
