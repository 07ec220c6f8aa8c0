package org.varlab.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.varlab.operations.LinearExpression.sum;

import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.varlab.BadInputException;
import org.varlab.operations.LinearSolution.Status;
import org.varlab.view.Views;

class LinearModelTest {
  private final LinearModel lp = LinearModel.create();
  private final LinearVariable coal = lp.variable("coal", 0, 300);
  private final LinearVariable gas = lp.variable("gas", 0, 200);
  private final LinearExpression cost = coal.times(20).plus(gas.times(45));

  @Test
  void theMarginalUnitSetsThePrice() {
    lp.require("demand", coal.plus(gas).equalTo(400));
    LinearSolution best = lp.minimize(cost.plus(7));
    assertThat(best.objective()).isCloseTo(10_507, within(1e-9));
    assertThat(best.value("gas")).isCloseTo(100, within(1e-9));
    assertThat(best.price("demand")).isCloseTo(45, within(1e-9));
    assertThat(best.variables().doubleColumn("reduced cost").get(0)).isCloseTo(-25, within(1e-9));
    assertThat(Views.text(best)).contains("The minimum is 10507.", "dual price");
    assertThat(Views.text(lp)).contains("coal + gas = 400");
  }

  @Test
  void aPriceIsTheChangeOfTheObjectiveInEitherSense() {
    lp.require("fuel", coal.times(2).atMost(gas.times(-3).plus(700)));
    LinearSolution best = lp.maximize(cost);
    assertThat(best.value(coal)).isCloseTo(50, within(1e-9));
    assertThat(best.price("fuel")).isCloseTo(10, within(1e-9));
    assertThat(lp.minimize(cost.times(-1)).price("fuel")).isCloseTo(-10, within(1e-9));
    lp.remove("fuel");
    assertThat(lp.maximize(cost).objective()).isCloseTo(15_000, within(1e-9));
    assertThat(best.objective()).isCloseTo(10_000, within(1e-9));
  }

  @Test
  void integersAreWholeAndPricesHoldThemFixed() {
    LinearVariable on = lp.binary("on");
    lp.require("demand", coal.plus(gas).atLeast(320));
    lp.require("runs", gas.atMost(on.times(200)));
    lp.require("minimum", gas.atLeast(on.times(50)));
    LinearSolution best = lp.minimize(cost.plus(on.times(1000)));
    assertThat(best.objective()).isCloseTo(270 * 20 + 50 * 45 + 1000, within(1e-6));
    assertThat(best.bound()).isCloseTo(best.objective(), within(1e-6));
    assertThat(best.price("demand")).isCloseTo(20, within(1e-9));
  }

  @Test
  void anInfeasibleModelNamesItsConflict() {
    lp.require("harmless", coal.atLeast(10));
    lp.require("demand", coal.plus(gas).equalTo(400));
    lp.require("emission", coal.atMost(150));
    LinearSolution none = lp.minimize(cost);
    assertThat(none.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(Views.text(none)).contains("constraints \"demand\", \"emission\" cannot all hold");
    assertThatThrownBy(() -> none.value(coal)).hasMessageContaining("infeasible");
    lp.remove("emission");
    lp.require("half", lp.integer("n", 0, 9).times(2).equalTo(5));
    assertThat(lp.minimize(cost).toString()).contains("not with whole values");
    lp.require("nothing", LinearExpression.of(0).atLeast(1));
    assertThat(lp.minimize(cost).toString()).contains("\"nothing\" cannot hold");
  }

  @Test
  void anUnboundedModelNamesWhatRunsAway() {
    LinearVariable sold = lp.variable("sold");
    LinearVariable bought = lp.variable("bought");
    lp.require("balance", coal.plus(bought).equalTo(sold));
    LinearExpression profit = sold.times(30).minus(bought.times(25)).minus(cost);
    assertThat(lp.maximize(profit).toString())
        .contains("unbounded: the objective rises without end as \"sold\" rises, \"bought\" rises");
    lp.binary("on");
    assertThat(lp.maximize(profit).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void mistakesAreRefused() {
    LinearVariable foreign = LinearModel.create().variable("coal");
    lp.require("demand", coal.atLeast(1));
    assertThatThrownBy(() -> lp.minimize(foreign)).hasMessageContaining("another model");
    assertThatThrownBy(() -> lp.require("demand", gas.atLeast(1))).hasMessageContaining("already");
    assertThatThrownBy(() -> lp.variable("gas")).hasMessageContaining("already");
    assertThatThrownBy(() -> lp.integer("n", 0.2, 0.8)).hasMessageContaining("No whole value");
    assertThatThrownBy(() -> coal.dividedBy(0)).hasMessageContaining("finite");
    assertThatThrownBy(() -> lp.minimize(cost).price("load")).hasMessageContaining("demand");
    assertThat(LinearModel.create().minimize(LinearExpression.of(3)).objective()).isEqualTo(3);
  }

  /** Cornuéjols and Dawande's market split, which branch and bound cannot finish. */
  private LinearExpression hardObjective() {
    SplittableRandom random = new SplittableRandom(1);
    List<LinearVariable> x = IntStream.range(0, 60).mapToObj(j -> lp.binary("x" + j)).toList();
    return sum(
        7,
        i -> {
          int[] a = random.ints(x.size(), 0, 100).toArray();
          LinearVariable missing = lp.variable("missing " + i);
          LinearExpression taken = sum(a.length, j -> x.get(j).times(a[j]));
          lp.require("half " + i, taken.plus(missing).equalTo(Arrays.stream(a).sum() >> 1));
          return missing;
        });
  }

  @Test
  @Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
  void aTimeLimitAndAnInterruptStopTheSolver() {
    LinearExpression missing = hardObjective();
    lp.stopAfterSeconds(0.5);
    assertThat(lp.minimize(missing).status()).isIn(Status.FEASIBLE, Status.UNSOLVED);
    lp.stopAfterSeconds(Double.POSITIVE_INFINITY);
    Thread solving = Thread.currentThread();
    CompletableFuture.delayedExecutor(300, TimeUnit.MILLISECONDS).execute(solving::interrupt);
    assertThatThrownBy(() -> lp.minimize(missing)).isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }

  @Test
  void aMissingLibrarySaysHowToGetIt() {
    assertThat(NativeLibrary.platform("Windows 11", "amd64")).isEqualTo("win32-x86-64");
    assertThat(NativeLibrary.platform("Mac OS X", "aarch64")).isEqualTo("darwin-aarch64");
    assertThatThrownBy(() -> NativeLibrary.load("linux-riscv64"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("-Pall-platforms");
  }
}
