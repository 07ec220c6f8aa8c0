package org.varlab.flow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.BadInputException;

class PeriodsTest {
  @TempDir Path folder;
  private final List<String> notices = new ArrayList<>();

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "load,hours,solar,price~0.5,2190,0,0.06~1,6570,0.8,0.12",
        "name;Probability;Load factor;Solar (p.u.);Price (EUR/MWh)~night;0,25;0,5;0;60~day;0,75;1;0,8;120",
        "A year in two rows~# made up~season,duration,load,solar,price~,h,%,%,ct/kWh~a,2190,50,0,6~b,6570,100,80,12~Total,8760",
        "weight,demand,SOLAR,tariff~1,50%,0%,0.06~3,100%,80%,0.12",
        "probability (%),load_pu,solar,price_per_MWh~25,0.5,0,60~75,1,0.8,120"
      })
  void readsOneTableInManyForms(String text) throws IOException {
    Periods periods = read(text);
    assertThat(periods.hours()).containsExactly(2190, 6570);
    assertThat(periods.column("load")).containsExactly(0.5, 1);
    assertThat(periods.column("solar")).containsExactly(0, 0.8);
    assertThat(periods.column("price")).containsExactly(0.06, 0.12);
    assertThat(Periods.of(periods.table()).scenarios()).isEqualTo(periods.scenarios());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "load,hours~1,-5~0.5,100 | row 2: \"hours\" is -5. A period's weight cannot be negative",
        "load,probability~1,0.5~0.5,0.2 | sums to 0.7",
        "hour,load~1,55~2,100 | If it is in percent",
        "hour,load (MW)~1,0.5~2,1.2 | divide it by the network's total load",
        "load,hours~1,5000~0.5,5000 | a year has 8,760",
        "load,hours,probability~1,8760,1 | two columns weight",
        "load,solar~1,0.2~1,cloudy~1,0.4 | row 3",
        "0.5,0.2~1,0.4 | holds no table of periods"
      })
  void namesWhatIsWrong(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aFirstColumnThatCountsIsNoWeight() throws IOException {
    assertThat(read("hours,load~1,0.5~2,0.6~3,1").hours()).containsOnly(2920);
    assertThat(notices).singleElement().asString().contains("counts the rows");
  }

  @Test
  void hoursAreTakenAsGivenWithANotice() throws IOException {
    assertThat(read("load,hours~0.5,10~1,14").hours()).containsExactly(10, 14);
    assertThat(notices).singleElement().asString().contains("24 hours in all");
  }

  @Test
  void aPlantNeedsAProfileThatIsAShare() {
    Periods periods = Periods.ofLoads(1, 0.5).withProfile("wind", 0.2, 45);
    assertThatThrownBy(() -> periods.withPlant(3, 1, "solar"))
        .hasMessageContaining("no profile \"solar\". Choose from: wind");
    assertThatThrownBy(() -> periods.withPlant(3, 1, "Wind"))
        .hasMessageContaining("is 45.0 in period 2");
  }

  @Test
  void aReductionMergesNeighboursAndKeepsTheMean() {
    Periods few = Periods.ofLoads(0.4, 1, 0.6, 1.2, 0.5).reducedTo(2);
    assertThat(few.column("load")).containsExactly(new double[] {0.5, 1.1}, within(1e-12));
    assertThat(few.hours()).containsExactly(5256, 3504);
    assertThat(few.statistics().doubleColumn("standard deviation").get(0))
        .isCloseTo(Math.sqrt(0.0864), within(1e-12));
    assertThat(few.statistics().doubleColumn("standard deviation before").get(0))
        .isCloseTo(Math.sqrt(0.0944), within(1e-12));
    assertThat(Periods.ofLoads(1, 1, 1).reducedTo(2).size()).isEqualTo(1);
  }

  /** The Weibull shares are 1 - exp(-(3/9)²) + exp(-(14/9)²), and exp(-(12/9)²) - exp(-(14/9)²). */
  @Test
  void samplesFollowTheirDistributions() {
    Sampling load = Sampling.seed(1).load(0.9, 0.05);
    Periods samples = load.wind("wind", 2, 9, 3, 12, 14).solar(2, 3).draw(5000);
    assertThat(Arrays.stream(samples.column("wind")).filter(share -> share == 0).count() / 5000.0)
        .isCloseTo(0.1941, within(0.02));
    assertThat(Arrays.stream(samples.column("wind")).filter(share -> share == 1).count() / 5000.0)
        .isCloseTo(0.0801, within(0.015));
    assertThat(samples.statistics().doubleColumn("mean").asList().subList(0, 2))
        .satisfiesExactly(
            mean -> assertThat(mean).isCloseTo(0.9, within(0.003)),
            mean -> assertThat(mean).isCloseTo(0.4, within(0.012)));
    assertThat(samples.statistics().doubleColumn("standard deviation").get(0))
        .isCloseTo(0.05, within(0.002));
    assertThat(samples.column("load")).startsWith(load.draw(3).column("load"));
    assertThat(Sampling.seed(2).load(0.9, 0.05).draw(3).column("load"))
        .isNotEqualTo(load.draw(3).column("load"));
  }

  @Test
  void aCvarTakesPartOfThePeriodAtItsEdge() {
    double[] values = {1, 10, 4, 99};
    double[] shares = {0.7, 0.1, 0.2, 0};
    assertThat(Risk.MEAN.of(values, shares)).isCloseTo(2.5, within(1e-12));
    assertThat(Risk.cvar(0.8).of(values, shares)).isCloseTo(7, within(1e-12));
    assertThat(Risk.WORST.of(values, shares)).isEqualTo(10);
  }

  private Periods read(String text) throws IOException {
    return Periods.read(
        Files.writeString(folder.resolve("periods.csv"), text.replace('~', '\n')), notices::add);
  }

  @Test
  void aRowOfUnitsIsNoHeaderAndAPriceMayHaveItsSign(@TempDir Path place) throws IOException {
    Path file =
        Files.writeString(
            place.resolve("units.csv"),
            "hour,load,sun,price\n-,-,pu,$\n1,0.5,0,$0.06\n2,1,0.4,0.1 €\n");
    Periods periods = Periods.read(file, notice -> {});
    assertThat(periods.column("load")).containsExactly(0.5, 1);
    assertThat(periods.column("sun")).containsExactly(0, 0.4);
    assertThat(periods.column("price")).containsExactly(0.06, 0.1);
  }
}
