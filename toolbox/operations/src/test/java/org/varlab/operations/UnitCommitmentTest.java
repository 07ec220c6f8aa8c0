package org.varlab.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.varlab.BadInputException;
import org.varlab.economic.ThermalUnit;
import org.varlab.economic.ThermalUnit.Cycling;
import org.varlab.internal.Lists;
import org.varlab.view.Views;

class UnitCommitmentTest {
  private static final double BROKEN = Double.POSITIVE_INFINITY;

  /** A unit's start costs, hour by hour as the rules state them; infinite if it breaks one. */
  private static double startCosts(Cycling rules, boolean[] on) {
    int state = rules.initialHours() == 0 ? -1000 : rules.initialHours();
    double cost = 0;
    for (boolean runs : on) {
      if (runs == (state > 0)) {
        state += runs ? 1 : -1;
      } else if (Math.abs(state) < (runs ? rules.minDownHours() : rules.minUpHours())) {
        return BROKEN;
      } else {
        boolean hot = -state <= rules.minDownHours() + rules.coldAfterHours();
        cost += !runs ? 0 : hot ? rules.hotStartCost() : rules.coldStartCost();
        state = runs ? 1 : -1;
      }
    }
    return cost;
  }

  /** Checks every rule, the cost and the prices, with no use of the solver. */
  private static Commitment checked(Commitment schedule) {
    List<ThermalUnit> units = schedule.problem().units();
    double[] demand = schedule.problem().demandMw();
    double cost = 0;
    for (int t = 0; t < demand.length; t++) {
      double supply = 0;
      double capacity = 0;
      for (int i = 0; i < units.size(); i++) {
        ThermalUnit unit = units.get(i);
        double mw = schedule.outputsMw(i)[t];
        supply += mw;
        if (!schedule.running(i)[t]) {
          assertThat(mw).isZero();
          continue;
        }
        capacity += unit.maxMw();
        cost += unit.costAt(mw);
        assertThat(mw).isBetween(unit.minMw(), unit.maxMw());
        double margin = unit.cost().b() + 2 * unit.cost().c() * mw - schedule.prices()[t];
        assertThat(mw < unit.minMw() + 1e-6 || margin < 1e-6).isTrue();
        assertThat(mw > unit.maxMw() - 1e-6 || margin > -1e-6).isTrue();
      }
      assertThat(supply).isCloseTo(demand[t], within(1e-6));
      assertThat(capacity + 1e-6).isGreaterThan(demand[t] * (1 + schedule.problem().reserve()));
    }
    for (int i = 0; i < units.size(); i++) {
      cost += startCosts(units.get(i).cycling(), schedule.running(i));
    }
    assertThat(schedule.cost()).isCloseTo(cost, within(1e-6));
    return schedule;
  }

  @Test
  void theTenUnitSystemReachesItsProvenOptima() {
    // Both figures are from an independent model, solved by HiGHS.
    UnitCommitment problem = UnitCommitment.load("commit10");
    Commitment best = checked(problem.solve());
    assertThat(best.cost()).isCloseTo(563_937.69, within(0.6));
    assertThat(best.lowerBound()).isBetween(563_937.0, 563_937.69);
    assertThat(checked(problem.withReserve(0).solve()).cost()).isCloseTo(550_834.75, within(0.6));
    assertThat(Views.text(best)).contains("unit 10", "[figure: The schedule");
  }

  /** With straight costs, an hour is dispatched in the merit order. */
  private static double meritOrder(List<ThermalUnit> running, double demand, double reserve) {
    double left = demand - Lists.sum(running, ThermalUnit::minMw);
    if (left < 0 || Lists.sum(running, ThermalUnit::maxMw) < demand * (1 + reserve)) {
      return BROKEN;
    }
    double cost = 0;
    for (ThermalUnit unit :
        running.stream().sorted(Comparator.comparingDouble(u -> u.cost().b())).toList()) {
      double more = Math.min(left, unit.maxMw() - unit.minMw());
      cost += unit.costAt(unit.minMw() + more);
      left -= more;
    }
    return cost;
  }

  private static double byEnumeration(List<ThermalUnit> units, double[] demand, double reserve) {
    int hours = demand.length;
    double best = BROKEN;
    for (int bits = 0; bits < 1 << (units.size() * hours); bits++) {
      boolean[][] on = new boolean[units.size()][hours];
      double cost = 0;
      for (int i = 0; i < on.length; i++) {
        for (int t = 0; t < hours; t++) {
          on[i][t] = (bits >> (i * hours + t) & 1) == 1;
        }
        cost += startCosts(units.get(i).cycling(), on[i]);
      }
      for (int t = 0; t < hours && cost < best; t++) {
        int hour = t;
        List<ThermalUnit> running =
            IntStream.range(0, on.length).filter(i -> on[i][hour]).mapToObj(units::get).toList();
        cost += meritOrder(running, demand[t], reserve);
      }
      best = Math.min(best, cost);
    }
    return best;
  }

  @Test
  void smallSystemsAgreeWithEnumeration() {
    SplittableRandom random = new SplittableRandom(1);
    int feasible = 0;
    for (int trial = 0; trial < 60; trial++) {
      List<ThermalUnit> units = new ArrayList<>();
      for (int i = 0; i < 3; i++) {
        double hot = random.nextInt(300);
        units.add(
            ThermalUnit.of(
                    "" + i, random.nextInt(40), 100, random.nextInt(500), random.nextInt(10, 14), 0)
                .withCycling(
                    new Cycling(
                        random.nextInt(4),
                        random.nextInt(4),
                        hot,
                        hot + random.nextInt(600),
                        random.nextInt(3),
                        random.nextInt(-4, 4))));
      }
      double[] demand = random.ints(5, 20, 230).asDoubleStream().toArray();
      UnitCommitment problem = UnitCommitment.of(units, demand).withReserve(0.125);
      double best = byEnumeration(units, demand, 0.125);
      if (best == BROKEN) {
        assertThatThrownBy(problem::solve).isInstanceOf(BadInputException.class);
      } else {
        assertThat(checked(problem.solve()).cost()).isCloseTo(best, within(0.02));
        feasible++;
      }
    }
    assertThat(feasible).isBetween(20, 55);
  }

  @Test
  void anImpossibleDemandNamesItsCause() {
    UnitCommitment ten = UnitCommitment.load("commit10");
    Map<String, UnitCommitment> causes =
        Map.of(
            "In hour 2 the demand is 1700 MW, but the capacity of all the units is only 1662 MW",
            ten.withDemand(700, 1700),
            "or 1760 MW with the reserve",
            ten.withDemand(1600),
            "below every unit's minimum output",
            ten.withDemand(5),
            "The minimum up and down times cannot be kept. Hour 2",
            ten.withDemand(100, 1400, 700),
            "The minimum up time forbids",
            one(new Cycling(3, 0, 0, 0, 0, 1), 50, 0),
            "The minimum down time keeps unit A off",
            one(new Cycling(0, 3, 0, 0, 0, -1), 0, 50),
            "In hour 1 no set of units fits",
            UnitCommitment.of(Collections.nCopies(2, ThermalUnit.of("A", 80, 100, 0, 1, 0)), 120),
            "A hot start costs more",
            one(new Cycling(0, 0, 9, 1, 0, 1), 50),
            "needs the demand",
            UnitCommitment.load("units3"));
    causes.forEach(
        (cause, problem) -> assertThatThrownBy(problem::solve).hasMessageContaining(cause));
  }

  private static UnitCommitment one(Cycling rules, double... demand) {
    return UnitCommitment.of(
        List.of(ThermalUnit.of("A", 10, 100, 0, 1, 0).withCycling(rules)), demand);
  }

  @Test
  void whatIsNotUsedIsNamed() {
    assertThat(UnitCommitment.load("units3").withDemand(850).solve().notes())
        .containsExactly("Unit commitment leaves out the valve points of units 1, 2, 3.");
    assertThat(one(Cycling.NONE, 0, 100).solve().prices()).containsExactly(Double.NaN, 1);
  }

  @Test
  void weightsTradeCostForEmission() {
    UnitCommitment problem = UnitCommitment.load("units6-emission").withDemand(150, 283.4);
    List<Commitment> front = problem.sweep(4).schedules();
    for (int k = 1; k < front.size(); k++) {
      assertThat(front.get(k).cost()).isGreaterThan(front.get(k - 1).cost());
      assertThat(front.get(k).emission()).isLessThan(front.get(k - 1).emission());
    }
    Commitment priced = problem.withEmissionPrice(1000).solve();
    assertThat(front)
        .allMatch(other -> other.cost() + 1000 * other.emission() >= priced.lowerBound());
    assertThat(front).allMatch(schedule -> schedule.gap() <= 1e-6);
    assertThatThrownBy(() -> UnitCommitment.load("commit10").sweep(3))
        .hasMessageContaining("no emission curves");
  }
}
