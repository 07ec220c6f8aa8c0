package org.varlab.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ExhaustiveTest {
  private static final List<Variable> GRID =
      List.of(new Variable("x", -1, 1, 0.25), Variable.integer("y", 1, 700));

  @Test
  void visitsEveryPointOnceAndKeepsTheBestFeasible() {
    Set<List<Double>> seen = Collections.synchronizedSet(new HashSet<>());
    Problem problem =
        Problem.of(
                "grid",
                GRID,
                v -> {
                  seen.add(List.of(v[0], v[1]));
                  return Math.abs(v[0] - 0.3) - v[1];
                })
            .withConstraint("y", v -> v[1] - 650);
    Run run = Search.run(problem, Exhaustive.standard(), Search.Settings.of(1, 1, 10_000));
    assertThat(run.evaluations()).isEqualTo(9 * 700);
    assertThat(seen).hasSize(9 * 700);
    assertThat(run.best().candidate().point()).containsExactly(0.25, 650);
  }

  @Test
  void findsAWholeFront() {
    Problem problem =
        Problem.of("two", GRID, v -> v[0] * v[0] + v[1])
            .withObjective("g", v -> (v[0] - 1) * (v[0] - 1));
    assertThat(
            Search.run(problem, Exhaustive.standard(), Search.Settings.of(1, 1, 6300)).solutions())
        .map(solution -> solution.control("x"))
        .containsExactly(0.0, 0.25, 0.5, 0.75, 1.0);
  }

  @Test
  void refusesWhatItCannotEnumerate() {
    Problem smooth = Problem.of("smooth", List.of(Variable.real("x", 0, 1)), v -> v[0]);
    assertThatThrownBy(() -> Exhaustive.size(smooth))
        .hasMessageContaining("x of smooth is continuous");
    List<Variable> many =
        IntStream.range(0, 600).mapToObj(i -> Variable.integer("v" + i, 0, 9)).toList();
    assertThatThrownBy(
            () -> Exhaustive.standard().insist().evaluations(Problem.of("huge", many, v -> 0)))
        .hasMessageContainingAll("1.00e+600", "years");
    assertThatThrownBy(
            () ->
                Search.run(
                    Problem.of("grid", GRID, v -> 0),
                    Exhaustive.standard(),
                    Search.Settings.of(1, 1, 99)))
        .hasMessageContainingAll("6,300", "budget is 99");
  }
}
