package org.varlab.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.problem.Objectives.DEVIATION;
import static org.varlab.problem.Objectives.LOSS;
import static org.varlab.problem.Objectives.L_INDEX;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Network;
import org.varlab.search.Solution;
import org.varlab.search.Variable;
import org.varlab.search.Violation;

class DispatchTest {
  /** 50 Mvar over a reactance of 0.1: V (1 - V) = 0.05. */
  private static final double SAGGED = 0.5 + Math.sqrt(0.2);

  private static final Network TWO_BUSES =
      Network.builder("two")
          .baseMva(100)
          .slack(1, 1)
          .branch(Branch.line(1, 2, 0, 0.1).withRatingMva(40))
          .load(2, 0, 50)
          .build();

  private static List<String> names(Dispatch problem) {
    return problem.variables().stream().map(Variable::name).toList();
  }

  @Test
  void ieee30StartsWhereTheLiteratureDoes() {
    Dispatch problem = Benchmarks.ieee30();
    Solution start = problem.solution(problem.basePoint());

    // From an independent implementation in Python.
    assertThat(start.objective(LOSS)).isCloseTo(5.78656, within(1e-5));
    assertThat(start.objective(DEVIATION)).isCloseTo(1.14835, within(1e-5));
    assertThat(start.objective(L_INDEX)).isCloseTo(0.17216, within(1e-5));
  }

  @Test
  void theBenchmarksHaveThePapersControls() {
    assertThat(String.join(" ", names(Benchmarks.ieee30())))
        .isEqualTo(
            "V1 V2 V5 V8 V11 V13 T6-9 T6-10 T4-12 T28-27 Q10 Q12 Q15 Q17 Q20 Q21 Q23 Q24 Q29");
    assertThat(names(Benchmarks.ieee30Fuzzy())).hasSize(10);
    assertThat(names(Benchmarks.ieee57())).hasSize(7 + 15 + 3).contains("T4-18", "T4-18#2");
    assertThat(Benchmarks.ieee118().variables())
        .hasSize(54 + 9 + 14)
        .contains(Variable.real("Q5", -40, 0));
  }

  @Test
  void everyKindOfLimitIsNamedAndSummedInPerUnit() {
    Solution solution =
        Dispatch.of(TWO_BUSES)
            .withVoltageLimits(0.95, 1.05)
            .withReactiveLimits(1, 0, 30)
            .withControl("V1", 1.02, 1.1)
            .withConstraint("mine", flow -> 1 - flow.vm(2))
            .solution(1);

    double sent = 50 / SAGGED;
    assertThat(solution.violations())
        .extracting(Violation::limit)
        .containsExactly("V1", "V2", "Qg1", "S1-2", "mine");
    assertThat(solution.violations())
        .extracting(Violation::bound)
        .containsExactly(1.02, 0.95, 30.0, 40.0, 0.0);
    assertThat(solution.violations().get(2).value()).isCloseTo(sent, within(1e-6));
    assertThat(solution.candidate().violation())
        .isCloseTo(
            0.02 + (0.95 - SAGGED) + (sent - 30) / 100 + (sent - 40) / 100 + (1 - SAGGED),
            within(1e-7));
  }

  @Test
  void feasibleMeansWithinAMillionthOfAPerUnit() {
    Dispatch problem = Dispatch.of(TWO_BUSES.withBranches(branch -> branch.withRatingMva(0)));

    assertThat(problem.withVoltageLimits(SAGGED + 0.9e-6, 1.1).solution(1).isFeasible()).isTrue();
    assertThat(problem.withVoltageLimits(SAGGED + 1.1e-6, 1.1).solution(1).isFeasible()).isFalse();
  }

  @Test
  void aShuntControlReplacesTheBussOwn() {
    Dispatch problem =
        Dispatch.of(TWO_BUSES.withShuntAdded(2, 20))
            .withObjective("V2", flow -> flow.vm(2))
            .minimize("V2");

    assertThat(problem.solution(1, 0).candidate().objective(0)).isCloseTo(SAGGED, within(1e-8));
  }

  @Test
  void stepsCountFromTheNeutralPosition() {
    Dispatch problem = Benchmarks.ieee118().withSteps(0.015, 3);
    Variable tap = problem.variables().get(names(problem).indexOf("T8-5"));
    Variable reactor = problem.variables().get(names(problem).indexOf("Q5"));

    assertThat(tap.levels()).isEqualTo(13);
    assertThat(tap.nearest(1.002)).isCloseTo(1, within(1e-12));
    assertThat(reactor.nearest(-40)).isEqualTo(-39);
    assertThat(reactor.nearest(-1)).isZero();
    assertThat(problem.variables().get(0).step()).isZero();
  }

  @Test
  void anOpenedTransformerIsNoLongerAControl() {
    assertThat(names(Benchmarks.ieee30().withNetwork(network -> network.withBranchOpen(6, 10))))
        .hasSize(18)
        .doesNotContain("T6-10");
  }

  @Test
  void openingOneOfTwoParallelTransformersKeepsTheOthersName() {
    Dispatch problem = Benchmarks.ieee57();
    Branch first =
        problem
            .network()
            .branches()
            .get(problem.controls().get(names(problem).indexOf("T4-18")).target());

    assertThat(
            names(
                problem.withNetwork(
                    network ->
                        network.withBranches(
                            branch -> branch.withInService(!branch.equals(first))))))
        .contains("T4-18#2")
        .doesNotContain("T4-18");
  }

  @Test
  void theDefinitionChangesWithAnyLimit() {
    assertThat(Benchmarks.ieee30().definition())
        .isEqualTo(Benchmarks.ieee30().definition())
        .isNotEqualTo(Benchmarks.ieee30().withReactiveLimits(2, -20, 99).definition());
  }

  @Test
  void badInputSaysWhatWouldBeValid() {
    Dispatch problem = Benchmarks.ieee30();

    assertThatThrownBy(() -> problem.minimize("los"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("loss, deviation, l-index");
    assertThatThrownBy(() -> problem.withoutControls("T9-6"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("T6-9");
    assertThatThrownBy(() -> problem.withControl("V3", 1, 1.1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("\"V3\"");
    assertThatThrownBy(() -> problem.withGeneration(3, 10))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("[1, 2, 5, 8, 11, 13]");
    assertThatThrownBy(() -> problem.withSteps(-1, 0))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("positive");
    assertThatThrownBy(() -> problem.solution(1, 1))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("19");
  }
}
