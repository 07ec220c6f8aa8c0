package org.varlab.internal.setup;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.varlab.flow.Actuator;
import org.varlab.flow.Device;
import org.varlab.flow.Effect;
import org.varlab.flow.Regulator;
import org.varlab.flow.Risk;
import org.varlab.grid.Network;
import org.varlab.internal.model.ControlNames;
import org.varlab.internal.model.DeviceSite;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.model.Emission;
import org.varlab.internal.model.Generation;
import org.varlab.internal.model.Siting;
import org.varlab.internal.plan.Investment;
import org.varlab.internal.plan.PlanOptions;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Catalogue;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Variable;

/**
 * What one kind of problem has beside its network, scenarios and objectives. To record a new
 * option, add a component to its record, fill it in {@code of}, and apply it in {@code on}.
 */
public sealed interface Details {
  /** The problem on a network, over its default scenarios and objectives. */
  NetworkProblem on(Network network);

  /** Adds to {@code ownCode} whatever it cannot hold as data. */
  static Details of(NetworkProblem problem, List<String> ownCode) {
    if (problem instanceof FeederPlan) {
      return PlanDetails.of(problem.structure(PlanOptions.class).orElseThrow(), ownCode);
    }
    if (problem instanceof CapacitorPlacement banks) {
      return CapacitorsDetails.of(banks);
    }
    return problem instanceof RegulatorPlacement own
        ? new RegulatorsDetails(
            own.variables().size(), own.regulator(), own.lossWeight(), own.limitsVoltages())
        : DispatchDetails.of(DispatchParts.of(problem));
  }

  /**
   * A reactive dispatch or an optimal power flow.
   *
   * @param ownControls the effects of each control of the user's own
   * @param devices the count of each control that is a {@link Siting.Placed} device
   * @param risk the level of its {@link Risk}
   * @param reliability one value, or none for 1
   */
  record DispatchDetails(
      List<Variable> controls,
      Map<String, List<Effect>> ownControls,
      Map<String, Integer> devices,
      Generation generation,
      List<String> adjusted,
      double risk,
      List<Double> reliability)
      implements Details {
    static DispatchDetails of(DispatchParts parts) {
      Map<String, List<Effect>> own = new LinkedHashMap<>();
      parts
          .settable()
          .own()
          .forEach((name, control) -> own.put(name, control.effects(parts.network())));
      Map<String, Integer> devices = new LinkedHashMap<>();
      parts
          .settable()
          .own()
          .forEach(
              (name, control) -> {
                if (control instanceof Siting.Placed placed) {
                  devices.put(name, placed.count());
                }
              });
      return new DispatchDetails(
          parts.settable().variables(),
          own,
          devices,
          parts.generation(),
          parts.adjustment().kinds(),
          parts.criteria().caution().risk().level(),
          List.of(parts.criteria().caution().reliability()));
    }

    @Override
    public Dispatch on(Network network) {
      Dispatch problem = Dispatch.of(network).withNotices(notice -> {});
      boolean movesUnits =
          controls.stream().anyMatch(range -> ControlNames.outputs(network).contains(range.name()));
      problem = generation.isFree() && !movesUnits ? problem.withFreeGeneration() : problem;
      problem =
          problem.withoutControls(
              problem.variables().stream().map(Variable::name).toArray(String[]::new));
      // Steps are set for all taps and shunts at once, so those with none are added afterwards.
      problem =
          withControls(problem, range -> range.step() > 0 || ownControls.containsKey(range.name()));
      problem =
          withControls(
              problem.withSteps(step("T"), step("Q")),
              range -> range.step() == 0 && !ownControls.containsKey(range.name()));
      for (var unit : generation.emissions().entrySet()) {
        Emission e = unit.getValue();
        problem =
            problem.withEmission(
                unit.getKey(), e.alpha(), e.beta(), e.gamma(), e.zeta(), e.lambda());
      }
      for (var unit : generation.valvePoints().entrySet()) {
        problem = problem.withValvePoint(unit.getKey(), unit.getValue().e(), unit.getValue().f());
      }
      return problem
          .adjusting(adjusted.toArray(String[]::new))
          .withRisk(Risk.cvar(risk))
          .withReliability(reliability.isEmpty() ? 1 : reliability.get(0));
    }

    private Dispatch withControls(Dispatch start, Predicate<Variable> wanted) {
      Dispatch problem = start;
      for (Variable range : controls.stream().filter(wanted).toList()) {
        List<Effect> effects = ownControls.get(range.name());
        problem =
            effects == null
                ? problem.withControl(range.name(), range.lower(), range.upper())
                : problem.withControl(range, own(range.name(), any -> effects));
      }
      return problem;
    }

    private Actuator own(String name, Actuator control) {
      Integer count = devices.get(name);
      return count == null
          ? control
          : new Siting.Placed(name.replaceFirst("\\d+$", ""), count, control);
    }

    private double step(String letter) {
      return controls.stream()
          .filter(
              range -> range.name().startsWith(letter) && !ownControls.containsKey(range.name()))
          .mapToDouble(Variable::step)
          .max()
          .orElse(0);
    }
  }

  /**
   * A feeder plan.
   *
   * @param powerFactor of its generators; 0 if it is free
   * @param regulator one value, or none for the default; so are the investment and the reliability
   */
  record PlanDetails(
      int generators,
      double largestMw,
      double powerFactor,
      int banks,
      boolean switched,
      Catalogue catalogue,
      boolean reconfigured,
      List<DeviceData> devices,
      double energyPrice,
      double peakPrice,
      double lowestVm,
      double highestVm,
      String profile,
      int regulators,
      List<Regulator> regulator,
      List<Investment> investment,
      double risk,
      List<Double> reliability)
      implements Details {
    static PlanDetails of(PlanOptions plan, List<String> ownCode) {
      Network network = plan.network();
      if (plan.own.stream()
              .filter(
                  own ->
                      !DeviceSite.all(own.device(), network).stream()
                          .allMatch(site -> site.onlyInjects(network)))
              .count()
          > 1) {
        ownCode.add("several kinds of device, whose effects may depend on each other");
      }
      return new PlanDetails(
          plan.generators,
          plan.largestMw(),
          plan.powerFactor,
          plan.banks,
          plan.switched,
          new Catalogue(
              IntStream.range(0, plan.catalogue.mvar().size())
                  .mapToObj(
                      k ->
                          new Catalogue.Bank(
                              plan.catalogue.mvar().get(k), plan.catalogue.prices().get(k)))
                  .toList(),
              plan.catalogue.currency()),
          plan.reconfigured,
          plan.own.stream().map(own -> DeviceData.of(own, network)).toList(),
          plan.energyPrice,
          plan.peakPrice,
          plan.lowestVm,
          plan.highestVm,
          plan.profile,
          plan.regulators,
          List.of(plan.regulator),
          List.of(plan.investment),
          plan.criteria.caution().risk().level(),
          List.of(plan.criteria.caution().reliability()));
    }

    @Override
    public FeederPlan on(Network network) {
      FeederPlan plan =
          FeederPlan.of(network)
              .withNotices(notice -> {})
              .withVoltageLimits(lowestVm, highestVm)
              .withEnergyPrice(energyPrice)
              .withPeakPrice(peakPrice)
              .withGenerators(0, profile)
              .withRegulators(
                  regulators, regulator.isEmpty() ? Regulator.mendoza() : regulator.get(0))
              .withRisk(Risk.cvar(risk))
              .withReliability(reliability.isEmpty() ? 1 : reliability.get(0));
      for (Investment prices : investment) {
        plan =
            plan.withGeneratorPrice(prices.perKw())
                .withRegulatorPrice(prices.perRegulator())
                .withFinancing(prices.years(), prices.discount());
      }
      plan = reconfigured ? plan.withReconfiguration() : plan;
      plan = switched ? plan.withSwitchedBanks(banks, catalogue) : plan.withBanks(banks, catalogue);
      if (generators > 0) {
        plan = plan.withGenerators(generators).withLargestGenerator(largestMw);
        plan = powerFactor == 0 ? plan.withFreePowerFactor() : plan.withPowerFactor(powerFactor);
      }
      for (DeviceData device : devices) {
        plan = plan.withDevices(device.count(), device);
      }
      return plan;
    }
  }

  /** A user's kind of device, by its effects at each of its sites. */
  record DeviceData(
      String name,
      int count,
      double smallest,
      double largest,
      Map<String, List<Effect>> effectsBySite)
      implements Device {
    static DeviceData of(PlanOptions.Own own, Network network) {
      Device device = own.device();
      Map<String, List<Effect>> effects = new LinkedHashMap<>();
      DeviceSite.all(device, network)
          .forEach(site -> effects.put("" + site.site(), site.effects()));
      return new DeviceData(
          device.name(), own.count(), device.smallest(), device.largest(), effects);
    }

    @Override
    public List<Effect> effects(Network network, int site) {
      return effectsBySite.getOrDefault("" + site, List.of());
    }

    @Override
    public List<Integer> sites(Network network) {
      return effectsBySite.keySet().stream().map(Integer::valueOf).toList();
    }
  }

  /**
   * A capacitor placement.
   *
   * @param existing in Mvar by bus number
   */
  record CapacitorsDetails(Catalogue catalogue, List<Integer> barred, Map<String, Double> existing)
      implements Details {
    static CapacitorsDetails of(CapacitorPlacement problem) {
      Map<String, Double> existing = new LinkedHashMap<>();
      problem
          .banks(problem.solution(problem.basePoint()))
          .forEach((bus, mvar) -> existing.put("" + bus, mvar));
      return new CapacitorsDetails(problem.catalogue(), problem.barredBuses(), existing);
    }

    @Override
    public CapacitorPlacement on(Network network) {
      CapacitorPlacement problem =
          CapacitorPlacement.of(network)
              .withNetwork(any -> network)
              .withCatalogue(catalogue)
              .withBarredBuses(barred.stream().mapToInt(Integer::intValue).toArray());
      for (var bank : existing.entrySet()) {
        problem = problem.withExistingBank(Integer.parseInt(bank.getKey()), bank.getValue());
      }
      return problem;
    }
  }

  /** A regulator placement. The voltage limits, if they count, are the network's. */
  record RegulatorsDetails(
      int count, Regulator regulator, double lossWeight, boolean limitsVoltages)
      implements Details {
    @Override
    public RegulatorPlacement on(Network network) {
      RegulatorPlacement problem =
          RegulatorPlacement.of(network, count)
              .withRegulator(regulator)
              .withWeights(lossWeight, 1 - lossWeight);
      return limitsVoltages
          ? problem.withVoltageLimits(0.9, 1.1).withNetwork(any -> network)
          : problem;
    }
  }
}
