package org.varlab.internal.setup;

import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.varlab.flow.Scenario;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.CostCurve;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;

/** The record that stands for a class in a {@link DataTree}. */
interface StandIn {
  Map<Type, Class<?>> TYPES =
      Map.of(
          Network.class,
          NetworkData.class,
          CostCurve.class,
          CostData.class,
          Scenario.class,
          ScenarioData.class);

  Object original();

  /** A value's stand-in, or the value itself if it needs none. */
  static Object of(Object value) {
    if (value instanceof Network own) {
      return new NetworkData(
          own.name(), own.baseMva(), own.buses(), own.branches(), own.generators());
    }
    if (value instanceof Scenario own) {
      return new ScenarioData(
          own.name(),
          own.weight(),
          own.loadFactor(),
          own.branchOutages(),
          own.generatorOutages(),
          own.isPeriod(),
          own.profiles(),
          own.price().stream().boxed().toList(),
          own.plants());
    }
    return value instanceof CostCurve own
        ? new CostData(
            list(own.coefficients()),
            list(own.pointOutputs()),
            list(own.pointCosts()),
            own.startup(),
            own.shutdown())
        : value;
  }

  private static List<Double> list(double[] values) {
    return Arrays.stream(values).boxed().toList();
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }

  record NetworkData(
      String name,
      double baseMva,
      List<Bus> buses,
      List<Branch> branches,
      List<Generator> generators)
      implements StandIn {
    @Override
    public Network original() {
      return Network.of(name, baseMva, buses, branches, generators);
    }
  }

  record CostData(
      List<Double> coefficients,
      List<Double> outputs,
      List<Double> costs,
      double startup,
      double shutdown)
      implements StandIn {
    @Override
    public CostCurve original() {
      CostCurve curve =
          !outputs.isEmpty()
              ? CostCurve.piecewise(array(outputs), array(costs))
              : coefficients.isEmpty()
                  ? CostCurve.UNKNOWN
                  : CostCurve.polynomial(array(coefficients));
      return curve.withStartAndStop(startup, shutdown);
    }
  }

  /** A scenario, with one price or none. */
  record ScenarioData(
      String name,
      double weight,
      double loadFactor,
      List<String> branchOutages,
      List<Integer> generatorOutages,
      boolean period,
      Map<String, Double> profiles,
      List<Double> price,
      List<Scenario.Plant> plants)
      implements StandIn {
    @Override
    public Scenario original() {
      Scenario loaded =
          period ? Scenario.load(loadFactor).withProfiles(profiles) : Scenario.load(loadFactor);
      loaded = price.isEmpty() ? loaded : loaded.withPrice(price.get(0));
      for (Scenario.Plant plant : plants) {
        loaded = loaded.withPlant(plant);
      }
      return Stream.concat(
              branchOutages.stream().map(Scenario::branchOutage),
              generatorOutages.stream().map(Scenario::generatorOutage))
          .reduce(loaded, Scenario::and)
          .withName(name)
          .withWeight(weight);
    }
  }
}
