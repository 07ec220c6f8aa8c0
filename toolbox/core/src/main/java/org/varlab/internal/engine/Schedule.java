package org.varlab.internal.engine;

import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.LoadModel;
import org.varlab.grid.Network;

/** What a power flow is asked for at each bus, in p.u. and by position in the network's list. */
public final class Schedule {
  public final Bus.Type[] role;

  /** The load at 1 p.u., and how it depends on the voltage. */
  public final double[] loadP;

  public final double[] loadQ;
  public final LoadModel[] loadModel;

  /** Fixed generation less that load. */
  public final double[] p;

  /** Likewise; units that hold a voltage are left out. */
  public final double[] q;

  /** The set-point where a unit holds one, else the file's voltage. */
  public final double[] vm;

  /** The file's angle, in radians. */
  public final double[] va;

  /** The net injection at which the units of a held bus reach their summed limit. */
  public final double[] qMin;

  public final double[] qMax;

  public Schedule(Network network) {
    int size = network.buses().size();
    double base = network.baseMva();
    role = new Bus.Type[size];
    loadP = new double[size];
    loadQ = new double[size];
    loadModel = new LoadModel[size];
    p = new double[size];
    q = new double[size];
    vm = new double[size];
    va = new double[size];
    for (int i = 0; i < size; i++) {
      Bus bus = network.buses().get(i);
      role[i] = network.roleOf(bus.id());
      loadP[i] = bus.loadMw() / base;
      loadQ[i] = bus.loadMvar() / base;
      loadModel[i] = bus.loadModel();
      p[i] = -loadP[i];
      q[i] = -loadQ[i];
      vm[i] = bus.vm() > 0 ? bus.vm() : 1;
      va[i] = Math.toRadians(bus.vaDeg());
    }
    qMin = q.clone();
    qMax = q.clone();
    for (Generator unit : network.generators()) {
      if (unit.inService()) {
        int i = network.indexOf(unit.bus());
        p[i] += unit.pMw() / base;
        if (holdsVoltage(i)) {
          // As in MATPOWER, the last unit's set-point counts where those of one bus differ.
          vm[i] = unit.vm();
          qMin[i] += unit.qMinMvar() / base;
          qMax[i] += unit.qMaxMvar() / base;
        } else {
          q[i] += unit.qMvar() / base;
        }
      }
    }
  }

  public boolean holdsVoltage(int bus) {
    return role[bus] == Bus.Type.PV || role[bus] == Bus.Type.SLACK;
  }

  public boolean isLoadBus(int bus) {
    return role[bus] == Bus.Type.PQ;
  }

  public boolean isLive(int bus) {
    return role[bus] != Bus.Type.ISOLATED;
  }

  public boolean hasFreeAngle(int bus) {
    return role[bus] == Bus.Type.PV || role[bus] == Bus.Type.PQ;
  }
}
