package org.varlab.internal.slurm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.varlab.BadInputException;
import org.varlab.decision.Goal;
import org.varlab.decision.Scalarized;
import org.varlab.flow.Scenario;
import org.varlab.grid.Network;
import org.varlab.io.Cases;
import org.varlab.problem.Benchmarks;
import org.varlab.problem.CapacitorPlacement;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;
import org.varlab.search.Run;
import org.varlab.search.Search;
import org.varlab.study.Methods;

class ParcelTest {
  static Stream<Arguments> searches() {
    Network feeder = Cases.load("feeder17");
    Dispatch both = Benchmarks.ieee30().minimize("loss", "deviation");
    FeederPlan plan =
        FeederPlan.of(Cases.load("feeder69-ties")).withGenerators(1).withReconfiguration();
    return Stream.of(
        arguments(Benchmarks.ieee57(), "de"),
        arguments(Benchmarks.ieee30().withSteps(0.0125, 1), "ga"),
        arguments(Benchmarks.ieee30Opf().minimize("emission"), "lshade"),
        arguments(
            Benchmarks.ieee30Opf().withScenarios(List.of(Scenario.base(), Scenario.load(1.02))),
            "gradient"),
        arguments(
            Scalarized.fuzzyGoals(
                both, List.of(Goal.atMost("loss", 4.8, 1), Goal.atMost("deviation", 0.2, 1))),
            "pso"),
        arguments(both, "mode"),
        arguments(both, "spea2-standard"),
        arguments(both, "nsga2"),
        arguments(RegulatorPlacement.of(feeder, 2), "exhaustive"),
        arguments(CapacitorPlacement.of(feeder), "ga"),
        arguments(CapacitorPlacement.of(feeder), "local-search"),
        arguments(plan, "gwo"),
        arguments(plan, "local-search"));
  }

  @ParameterizedTest(name = "{1}")
  @MethodSource("searches")
  void builtInPartsGiveTheSameRunAfterTheTrip(Problem problem, String name) throws IOException {
    Optimizer method = Methods.named(name, problem);
    Search.Settings settings = Search.Settings.of(3, 1, 400);
    Run here = Search.run(problem, method, settings);

    List<?> arrived =
        (List<?>) Parcel.unpack(new ByteArrayInputStream(Parcel.pack(List.of(problem, method))));
    Problem copy = (Problem) arrived.get(0);
    Run there = Search.run(copy, (Optimizer) arrived.get(1), settings);

    assertThat(copy.definition()).isEqualTo(problem.definition());
    assertThat(there.history()).isEqualTo(here.history());
    assertThat(there.best().objectives()).isEqualTo(here.best().objectives());
  }

  @Test
  void aUsersLambdaIsRefused() {
    Problem own = Benchmarks.ieee30().withObjective("own", flow -> flow.lossMw());

    assertThatThrownBy(() -> Parcel.pack(own))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("holds a lambda");
  }
}
