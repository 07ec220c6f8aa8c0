package org.varlab.economic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.varlab.BadInputException;
import org.varlab.economic.ThermalUnit.Cycling;
import org.varlab.economic.ThermalUnit.FuelCost;
import org.varlab.economic.ThermalUnit.Ramp;
import org.varlab.economic.ThermalUnit.Zone;
import org.varlab.internal.sheet.Sheets;

class ThermalUnitsTest {
  private final List<String> notices = new ArrayList<>();

  /** A bar ends a line. */
  private List<ThermalUnit> read(String table) {
    return UnitSheet.read("t", List.of(Sheets.ofText("t", table.replace('|', '\n'))), notices::add)
        .units();
  }

  @Test
  void theStandardSystemsHaveTheirUnits() {
    assertThat(ThermalUnits.names().stream().map(name -> ThermalUnits.load(name).size()))
        .containsExactly(3, 6, 6, 13, 15, 40, 10);
    assertThat(ThermalUnits.load("commit10").get(2))
        .isEqualTo(
            ThermalUnit.of("3", 20, 130, 700, 16.6, 0.002)
                .withCycling(new Cycling(5, 5, 550, 1100, 4, -5)));
    ThermalUnit first = ThermalUnits.load("units6").get(0);
    assertThat(first.ramp()).isEqualTo(new Ramp(440, 80, 120));
    assertThat(first.zones()).containsExactly(new Zone(210, 240), new Zone(350, 380));
    assertThat(ThermalUnits.load("units3").get(0).cost())
        .isEqualTo(new FuelCost(561, 7.92, 0.001562, 300, 0.0315));
  }

  @Test
  void coefficientsInPerUnitAreConverted() {
    ThermalUnit first = ThermalUnits.load("units6-emission").get(0);
    assertThat(first.maxMw()).isEqualTo(150);
    assertThat(first.costAt(50)).isCloseTo(10 + 200 * 0.5 + 100 * 0.25, within(1e-12));
    assertThat(first.emissionAt(50))
        .isCloseTo(
            0.04091 - 0.05554 * 0.5 + 0.0649 * 0.25 + 0.0002 * Math.exp(2.857 * 0.5),
            within(1e-12));
    assertThat(first.emission().unit()).isEqualTo("t/h");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "unit,Pmin,Pmax,a,b,c|1,100,600,561,7.92,0.0016|2,50,200,78,7.97,0.0048",
        "unit,Pmin,Pmax,a,b,c|1,100,600,0.0016,7.92,561|2,50,200,0.0048,7.97,78",
        "Table 1. Units|Gen;c_i;b_i;a_i;P_i^max (MW);P_i^min (MW)|1;0,0016;7,92;561;600;100|2;0,0048;7,97;78;200;50|Total;;;;800;150",
        "No. Pmin Pmax α β γ|1 100 600 561 7.92 0.0016|2 50 200 78 7.97 0.0048",
        "Unit,Min,Max,a,b,c|,MW,MW,$/MW²h,$/MWh,$/h|1,100,600,0.0016,7.92,561|2,50,200,0.0048,7.97,78",
        "Unit,Limits,,Cost coefficients,,|,Pmin,Pmax,c2,c1,c0|1,100,600,0.0016,7.92,561|2,50,200,0.0048,7.97,78",
        "Unit,1,2|Pmin,100,50|Pmax,600,200|a,561,78|b,7.92,7.97|c,0.0016,0.0048",
        "Base 200 MVA|Pmin (p.u.),Pmax (p.u.),a constant,b,c|0.5,3,561,1584,64|0.25,1,78,1594,192",
        "Pmin (kW),Pmax (kW),no-load cost,linear ($/MWh),quadratic ($/MW2h)|100000,600000,561,7.92,0.0016|50000,200000,78,7.97,0.0048",
        "Pmin,Pmax,a,b,c,fuel price|100,600,280.5,3.96,0.0008,2|50,200,78,7.97,0.0048,1"
      })
  void theSameUnitsAreReadFromManyLayouts(String table) {
    assertThat(read(table))
        .containsExactly(
            ThermalUnit.of("1", 100, 600, 561, 7.92, 0.0016),
            ThermalUnit.of("2", 50, 200, 78, 7.97, 0.0048));
  }

  @Test
  void aReadingBySizeAndAnUnreadColumnAreStated() {
    assertThat(read("Pmin,Pmax,a,b,c,owner|50,200,0.00375,2,0,me").get(0).cost())
        .isEqualTo(new FuelCost(0, 2, 0.00375, 0, 0));
    assertThat(notices)
        .containsExactly(
            "t: not read: \"owner\".",
            "t: the cost is read as c + b·P + a·P², by the sizes of the coefficients.");
    assertThat(read("Pmin,Pmax,a,b|50,200,120,2").get(0).cost())
        .isEqualTo(new FuelCost(120, 2, 0, 0, 0));
  }

  @Test
  void theLettersAfterCAreValvePointsOrEmission() {
    assertThat(read("Pmin,Pmax,a,b,c,d,e|10,55,1000,40,0.13,33,0.0174").get(0).cost())
        .isEqualTo(new FuelCost(1000, 40, 0.13, 33, 0.0174));
    assertThat(read("Pmin,Pmax,a,b,c,d,e,f|10,125,0.15,38,756,0.004,0.3,14").get(0).emissionAt(100))
        .isCloseTo(40 + 30 + 14, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[90 110] [140.5 160]",
        "[90,110],[140.5,160]",
        "90–110; 140.5–160",
        "90-110 140,5-160",
        "90\t110\t140.5\t160"
      })
  void zonesAreReadInManySpellings(String zones) {
    assertThat(read("Pmin\tPmax\ta\tb\tc\tPOZ|50\t200\t200\t10\t0.0095\t" + zones).get(0).zones())
        .containsExactly(new Zone(90, 110), new Zone(140.5, 160));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '>',
      value = {
        "1,100,600,561,7.92,0.0016 > needs a header",
        "Pmin (pu),Pmax (pu),a,b,c|0.05,1.5,10,200,100 > which coefficient of the cost",
        "Pmin,Pmax,a,b,c|5,150,10,200,100 > which coefficient of the cost",
        "Pmin,Pmax,a,b,c|600,100,561,7.92,0.0016 > Pmin ≤ Pmax",
        "Pmin,Pmax,a,b,c|100,600,561,,0.0016 > is empty",
        "Pmin,Pmax,a,b,c,d|100,600,561,7.92,0.0016,1e-7 > cubic",
        "Pmin,Pmax,a,b,c,e,f|100,600,561,7.92,0.0016,0.03,300 > swapped",
        "Pmin,Pmax,a,b,c,zones|100,600,561,7.92,0.0016,200 > prohibited zones",
        "Pmin,Pmax,a,b,c,min up|100,600,561,7.92,0.0016,1.5 > whole number",
        "Pmin,Pmax,a,b,c,Pmin|100,600,561,7.92,0.0016,1 > same quantity"
      })
  void aFaultIsNamed(String table, String cause) {
    assertThatThrownBy(() -> read(table))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }
}
