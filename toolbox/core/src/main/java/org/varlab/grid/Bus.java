package org.varlab.grid;

/**
 * A node of the network, with its load and its shunt.
 *
 * @param id the bus's number, unique in its network
 * @param name a label, or empty
 * @param type what the power flow holds fixed here
 * @param loadMw active demand at 1 p.u.
 * @param loadMvar reactive demand at 1 p.u.
 * @param shuntMw what the shunt conductance draws at 1 p.u.
 * @param shuntMvar what the shunt susceptance injects at 1 p.u.; a capacitor is positive
 * @param vm the voltage magnitude that a flow starts from, in p.u.
 * @param vaDeg the voltage angle that a flow starts from; a slack bus keeps it
 * @param baseKv the voltage that is 1 p.u., or 0 where it is unknown
 * @param vmMin the lowest voltage allowed, in p.u.
 * @param vmMax the highest voltage allowed, in p.u.
 * @param loadModel how the demand depends on the voltage; since 1.2.0
 */
public record Bus(
    int id,
    String name,
    Type type,
    double loadMw,
    double loadMvar,
    double shuntMw,
    double shuntMvar,
    double vm,
    double vaDeg,
    double baseKv,
    double vmMin,
    double vmMax,
    LoadModel loadModel) {

  /** A bus whose load is of constant power. */
  public Bus(
      int id,
      String name,
      Type type,
      double loadMw,
      double loadMvar,
      double shuntMw,
      double shuntMvar,
      double vm,
      double vaDeg,
      double baseKv,
      double vmMin,
      double vmMax) {
    this(
        id,
        name,
        type,
        loadMw,
        loadMvar,
        shuntMw,
        shuntMvar,
        vm,
        vaDeg,
        baseKv,
        vmMin,
        vmMax,
        LoadModel.CONSTANT_POWER);
  }

  /** What the power flow holds fixed at a bus. */
  public enum Type {
    /** Active and reactive power. */
    PQ,
    /** Active power and voltage magnitude, while a generator is in service there. */
    PV,
    /** Voltage magnitude and angle. */
    SLACK,
    /** Nothing: the bus and all that is attached to it are out of service. */
    ISOLATED
  }

  /** A bus with no load or shunt, starting at 1 p.u. and limited to 0.94 to 1.06 p.u. */
  public static Bus of(int id, Type type) {
    return new Bus(id, "", type, 0, 0, 0, 0, 1, 0, 0, 0.94, 1.06);
  }

  /** A copy with another label. */
  public Bus withName(String name) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }

  /** A copy of another type. */
  public Bus withType(Type type) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }

  /** A copy with another demand. */
  public Bus withLoad(double loadMw, double loadMvar) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }

  /** A copy with another shunt susceptance, in Mvar at 1 p.u. */
  public Bus withShuntMvar(double shuntMvar) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }

  /** A copy that a flow starts from another voltage, in p.u. and degrees. */
  public Bus withStart(double vm, double vaDeg) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }

  /** A copy with another base voltage. */
  public Bus withBaseKv(double baseKv) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }

  /** A copy with another voltage band, in p.u. */
  public Bus withVoltageLimits(double vmMin, double vmMax) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }

  /**
   * A copy whose demand depends on the voltage in another way.
   *
   * @since 1.2.0
   */
  public Bus withLoadModel(LoadModel loadModel) {
    return new Bus(
        id, name, type, loadMw, loadMvar, shuntMw, shuntMvar, vm, vaDeg, baseKv, vmMin, vmMax,
        loadModel);
  }
}
