package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.varlab.flow.Effect;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.problem.Dispatch;
import org.varlab.search.Variable;

/** A problem and printed controls on it, which a variant of the literature changes together. */
record Rewiring(Dispatch problem, Map<String, PrintedNumber> settings) {
  /** Marks the name of a control that no longer acts as its name says. */
  private static final String REWIRED = "'";

  /** The name that a control had before any variant changed its effect. */
  static String printedName(String control) {
    return control.replace(REWIRED, "");
  }

  Rewiring on(UnaryOperator<Network> change) {
    return new Rewiring(problem.withNetwork(change), settings);
  }

  /** The first effect of each printed control that passes a test. */
  Map<String, Effect> printed(Predicate<Effect> test) {
    Map<String, Effect> effects = new LinkedHashMap<>();
    for (int k = 0; k < problem.variables().size(); k++) {
      String name = problem.variables().get(k).name();
      Effect effect = problem.actuators().get(k).effects(problem.network()).get(0);
      if (settings.containsKey(name) && test.test(effect)) {
        effects.put(name, effect);
      }
    }
    return effects;
  }

  Map<String, Effect> printed(Effect.Kind kind) {
    return printed(effect -> effect.kind() == kind);
  }

  /** With these controls given other effects, on a changed network. They keep their ranges. */
  Rewiring rewired(Map<String, Effect> effects, UnaryOperator<Network> change) {
    Dispatch changed =
        problem.withoutControls(effects.keySet().toArray(String[]::new)).withNetwork(change);
    Map<String, PrintedNumber> renamed = new HashMap<>(settings);
    for (Variable range : problem.variables()) {
      Effect effect = effects.get(range.name());
      if (effect != null) {
        String name = range.name() + REWIRED;
        changed = changed.withControl(name, any -> List.of(effect), range.lower(), range.upper());
        renamed.put(name, renamed.remove(range.name()));
      }
    }
    return new Rewiring(changed, renamed);
  }

  /** With each printed ratio at its branch's other end. */
  Rewiring withTapsTurned() {
    Map<String, Effect> taps = printed(Effect.Kind.RATIO);
    return rewired(
        taps,
        network -> {
          List<Branch> branches = new ArrayList<>(network.branches());
          for (Effect tap : taps.values()) {
            Branch own = branches.get(tap.target());
            branches.set(
                tap.target(),
                new Branch(
                    own.to(),
                    own.from(),
                    own.rPu(),
                    own.xPu(),
                    own.bPu(),
                    own.ratio(),
                    -own.shiftDeg(),
                    own.ratingMva(),
                    own.inService(),
                    -own.angleMaxDeg(),
                    -own.angleMinDeg()));
          }
          return Network.of(
              network.name(), network.baseMva(), network.buses(), branches, network.generators());
        });
  }

  /** With these fixed shunts in Mvar by bus and no others, beside those that are printed. */
  Rewiring withFixedShunts(Map<Integer, Double> fixed) {
    Map<String, Effect> shunts = printed(Effect.Kind.SHUNT);
    shunts.replaceAll(
        (name, own) ->
            new Effect(
                own.kind(), own.target(), fixed.getOrDefault(own.target(), 0.0), own.slope()));
    String[] unprinted =
        problem.variables().stream()
            .map(Variable::name)
            .filter(name -> name.matches("Q\\d+") && !settings.containsKey(name))
            .toArray(String[]::new);
    return new Rewiring(problem.withoutControls(unprinted), settings)
        .rewired(
            shunts,
            network ->
                network.withBuses(bus -> bus.withShuntMvar(fixed.getOrDefault(bus.id(), 0.0))));
  }

  /** With the printed shunts as constant reactive power. What is fixed beside them stays. */
  Rewiring withConstantShunts() {
    Map<String, Effect> shunts = printed(Effect.Kind.SHUNT);
    Map<Integer, Double> fixed = new HashMap<>();
    shunts.values().forEach(own -> fixed.put(own.target(), own.offset()));
    shunts.replaceAll(
        (name, own) -> new Effect(Effect.Kind.REACTIVE_INJECTION, own.target(), 0, own.slope()));
    return rewired(
        shunts,
        network ->
            network.withBuses(
                bus -> bus.withShuntMvar(fixed.getOrDefault(bus.id(), bus.shuntMvar()))));
  }

  /** With the printed banks as susceptances, which give less at a low voltage. */
  Rewiring withBanksAsShunts() {
    Map<String, Effect> banks = banks();
    Network network = problem.network();
    banks.replaceAll(
        (name, own) ->
            new Effect(Effect.Kind.SHUNT, own.target(), network.bus(own.target()).shuntMvar(), 1));
    return rewired(banks, UnaryOperator.identity());
  }

  Map<String, Effect> banks() {
    Map<String, Effect> banks = printed(Effect.Kind.REACTIVE_INJECTION);
    banks.keySet().removeIf(name -> !name.startsWith(PrintedPlan.BANK));
    return banks;
  }

  /** With the printed shunts read in p.u. */
  Rewiring withShuntsInPerUnit() {
    Set<String> shunts = printed(Effect.Kind.SHUNT).keySet();
    Map<String, PrintedNumber> scaled = new HashMap<>(settings);
    scaled.replaceAll(
        (name, figure) ->
            shunts.contains(name) ? figure.times(problem.network().baseMva()) : figure);
    return new Rewiring(problem, scaled);
  }
}
