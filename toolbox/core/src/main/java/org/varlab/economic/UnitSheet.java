package org.varlab.economic;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.economic.ThermalUnit.Cycling;
import org.varlab.economic.ThermalUnit.EmissionCurve;
import org.varlab.economic.ThermalUnit.FuelCost;
import org.varlab.economic.ThermalUnit.Ramp;
import org.varlab.economic.ThermalUnit.Zone;
import org.varlab.economic.UnitHeading.Datum;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Numbers;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Reads a table of units, and decides what each letter stands for, since papers disagree. */
final class UnitSheet {
  private static final Pattern BASE =
      Pattern.compile("(?i)(\\d+(?:\\.\\d+)?) ?MVA|base ?\\(?MVA\\W*(\\d+(?:\\.\\d+)?)");
  private static final Pattern NOTHING = Pattern.compile("(?i)[-–—\\[\\] ]*|none|nil|n/?a");
  private static final List<Datum> LATIN = List.of(Datum.A, Datum.B, Datum.C);
  private static final List<Datum> GREEK = List.of(Datum.ALPHA, Datum.BETA, Datum.GAMMA);
  private static final List<Datum> LATER = List.of(Datum.D, Datum.E, Datum.F);

  /** The units, and the MW in one of the table's own units of power. */
  record Contents(List<ThermalUnit> units, double megawatts) {}

  private final UnitColumns columns;
  private final Consumer<String> notices;
  private final Faults faults;
  private final List<Row> rows;
  private final double baseMva;

  /** The MW in one unit of the limits, which the other columns share unless they say otherwise. */
  private final double megawatts;

  private UnitSheet(UnitColumns columns, Consumer<String> notices) {
    this.columns = columns;
    this.notices = notice -> notices.accept(columns.sheet.name() + ": " + notice);
    faults = columns.sheet.faults();
    List<Row> notes = new ArrayList<>();
    rows = columns.data(faults, notes);
    baseMva =
        Stream.concat(columns.titles.stream(), notes.stream())
            .flatMapToDouble(
                row ->
                    baseIn(String.join(" ", row.cells().stream().map(Cell::text).toList()))
                        .stream())
            .findFirst()
            .orElse(100);
    megawatts =
        columns
            .heading(Datum.MAX)
            .megawatts(baseMva, columns.heading(Datum.MIN).megawatts(baseMva, 1));
    if (columns.headings.stream().anyMatch(heading -> heading.unit().contains("pu"))) {
      this.notices.accept("p.u. is read on a base of " + Digits.of(baseMva) + " MVA.");
    }
    List<String> unread = new ArrayList<>(columns.unread());
    notes.stream()
        .filter(row -> row.hasNumber() && !row.isTotal())
        .forEach(row -> unread.add("row " + row.number()));
    if (!unread.isEmpty()) {
      this.notices.accept("not read: " + Faults.some(unread) + ".");
    }
  }

  /** The base power that a title names, in MVA. */
  static OptionalDouble baseIn(String text) {
    return BASE.matcher(text)
        .results()
        .mapToDouble(found -> Double.parseDouble(found.group(found.group(1) == null ? 2 : 1)))
        .findFirst();
  }

  static Contents read(String fileName, List<Sheet> sheets, Consumer<String> notices) {
    Sheet sheet =
        Sheet.only(
            sheets,
            each -> UnitColumns.find(each).isPresent(),
            fileName,
            "table of units. It needs a header such as \"unit, Pmin, Pmax, a, b, c\", and a row for each unit");
    sheets.stream()
        .filter(other -> !other.equals(sheet) && !other.rows().isEmpty())
        .forEach(
            other -> notices.accept(other.name() + " holds no units, and is not read as such."));
    return new UnitSheet(UnitColumns.find(sheet).orElseThrow(), notices).units();
  }

  private Contents units() {
    boolean greekCost = LATIN.stream().noneMatch(columns::has);
    boolean laterEmission = LATER.stream().allMatch(columns::has);
    List<Datum> valve = laterEmission ? List.of() : LATER.stream().filter(columns::has).toList();
    require(!rows.isEmpty(), "no row of numbers follows this header.");
    require(
        columns.has(Datum.MIN) && columns.has(Datum.MAX), "it needs the columns Pmin and Pmax.");
    require(!greekCost || columns.has(Datum.BETA), "it needs the cost coefficients a, b and c.");
    require(!columns.has(Datum.CUBIC), "a cubic cost is not read. The cost is a + bP + cP².");
    require(valve.size() != 1, "valve points need two columns, e and f. A cubic cost is not read.");
    require(
        columns.has(Datum.ETA) == columns.has(Datum.DELTA),
        "the emission η·exp(δP) needs both eta and delta.");
    require(
        !laterEmission || greekCost || !columns.has(Datum.BETA),
        "d, e and f are unclear. Name the valve points' columns e and f, and the emission's alpha, beta and gamma.");
    faults.throwIfAny();
    List<Datum> cost = byPower("cost", greekCost ? GREEK : LATIN);
    List<Datum> emission = byPower("emission", laterEmission ? LATER : greekCost ? LATIN : GREEK);
    List<ThermalUnit> units = new ArrayList<>();
    for (Row row : rows) {
      String name = columns.cell(row, Datum.NAME).text();
      double min = megawatts(Datum.MIN, required(row, Datum.MIN));
      double max = megawatts(Datum.MAX, required(row, Datum.MAX));
      FuelCost fuel = cost(row, cost, valve);
      EmissionCurve curve = emission(row, emission, max);
      Ramp ramp =
          new Ramp(
              megawatts(Datum.PREVIOUS, number(row, Datum.PREVIOUS, Double.NaN)),
              ramp(row, Datum.UP),
              ramp(row, Datum.DOWN));
      List<Zone> zones = zones(row);
      Cycling cycling = cycling(row);
      try {
        // A cell that is no number has its fault already.
        if (!Double.isNaN(min + max + fuel.a() + fuel.b() + fuel.c())) {
          units.add(
              new ThermalUnit(
                  name.isEmpty() ? "" + (units.size() + 1) : name,
                  min,
                  max,
                  fuel,
                  curve,
                  ramp,
                  zones,
                  cycling));
        }
      } catch (BadInputException e) {
        faults.add(row.number(), String.valueOf(e.getMessage()));
      }
    }
    faults.throwIfAny();
    return new Contents(List.copyOf(units), megawatts);
  }

  /** The columns of the constant, linear and quadratic coefficients. Some may be absent. */
  private List<Datum> byPower(String curve, List<Datum> keys) {
    List<Datum> given = keys.stream().filter(columns::has).toList();
    List<Integer> told =
        given.stream().map(key -> columns.heading(key).power()).filter(p -> p >= 0).toList();
    boolean trusted = told.stream().distinct().count() == told.size();
    Datum[] ordered = {Datum.UNKNOWN, Datum.UNKNOWN, Datum.UNKNOWN};
    if (trusted && told.size() == given.size()) {
      given.forEach(key -> ordered[columns.heading(key).power()] = key);
      return List.of(ordered);
    }
    int first = trusted ? columns.heading(keys.get(0)).power() : -1;
    int last = trusted ? columns.heading(keys.get(2)).power() : -1;
    double firstSize = size(keys.get(0), keys.get(1));
    double lastSize = size(keys.get(2), keys.get(1));
    boolean headingsTell = first >= 0 || last >= 0;
    boolean sizesTell =
        scale(keys.get(0)) <= 1
            && (firstSize > 30 * lastSize
                || lastSize > 30 * firstSize
                || firstSize + lastSize == 0);
    faults.throwIfAny();
    require(
        columns.has(keys.get(1)) && first != 1 && last != 1 && (headingsTell || sizesTell),
        "it is not clear which coefficient of the %s is the quadratic one, since papers differ and here the sizes do not tell. Add a word to each heading, as in \"%s constant\", \"%s linear\" and \"%s quadratic\". If they take P in p.u., add \"(p.u.)\" too."
            .formatted(curve, letter(keys.get(0)), letter(keys.get(1)), letter(keys.get(2))));
    faults.throwIfAny();
    // Beside a column of zeros, a quadratic term is at most a few times the linear one.
    boolean reversed =
        headingsTell
            ? first == 2 || last == 0
            : firstSize == 0
                ? lastSize > 10
                : lastSize == 0 ? firstSize <= 10 : firstSize < lastSize;
    List<Datum> order = reversed ? List.of(keys.get(2), keys.get(1), keys.get(0)) : keys;
    if (!headingsTell) {
      notices.accept(
          "the %s is read as %s + %s·P + %s·P², by the sizes of the coefficients."
              .formatted(curve, letter(order.get(0)), letter(order.get(1)), letter(order.get(2))));
    }
    return order;
  }

  private static String letter(Datum key) {
    return key.name().toLowerCase(Locale.ROOT);
  }

  /** If a column were the quadratic one, how many times the linear term it would typically add. */
  private double size(Datum key, Datum linear) {
    double[] ratios =
        rows.stream()
            .mapToDouble(
                row ->
                    Math.abs(
                        Numbers.rough(columns.cell(row, key).text())
                            * Numbers.rough(columns.cell(row, Datum.MAX).text())
                            / Numbers.rough(columns.cell(row, linear).text())))
            .filter(ratio -> ratio > 0 && Double.isFinite(ratio))
            .sorted()
            .toArray();
    return ratios.length == 0 ? 0 : ratios[ratios.length / 2];
  }

  private double coefficient(Row row, Datum key, int power) {
    return number(row, key, 0) / Math.pow(scale(key), power);
  }

  private FuelCost cost(Row row, List<Datum> keys, List<Datum> valve) {
    double price = columns.has(Datum.FUEL_PRICE) ? required(row, Datum.FUEL_PRICE) : 1;
    double[] terms =
        IntStream.range(0, 3)
            .mapToDouble(
                p ->
                    columns.has(keys.get(p))
                        ? price * required(row, keys.get(p)) / Math.pow(scale(keys.get(p)), p)
                        : 0)
            .toArray();
    double e = valve.isEmpty() ? 0 : price * number(row, valve.get(0), 0);
    double f = valve.isEmpty() ? 0 : coefficient(row, valve.get(1), 1);
    if (Math.abs(f) > 3 && e != 0) {
      faults.add(
          row.number(),
          "f = "
              + Digits.of(f)
              + " rad/MW puts a valve point at every MW. In |e·sin(f·(Pmin − P))|, f is usually below 0.1: are e and f swapped, or is f for P in p.u.?");
    }
    return new FuelCost(terms[0], terms[1], terms[2], e, f);
  }

  private EmissionCurve emission(Row row, List<Datum> keys, double maxMw) {
    double delta = coefficient(row, Datum.DELTA, 1);
    if (delta * maxMw > 40) {
      faults.add(
          row.number(),
          "exp(δP) is enormous at Pmax. If the emission's coefficients take P in p.u., add \"(p.u.)\" to each of their headings.");
    }
    String unit =
        keys.stream()
            .map(key -> columns.heading(key).massPerHour())
            .filter(u -> !u.isEmpty())
            .findFirst()
            .orElse("");
    return new EmissionCurve(
        coefficient(row, keys.get(0), 0),
        coefficient(row, keys.get(1), 1),
        coefficient(row, keys.get(2), 2),
        number(row, Datum.ETA, 0),
        delta,
        unit);
  }

  private double ramp(Row row, Datum own) {
    Datum key = columns.has(own) ? own : Datum.RAMP;
    double perHour = columns.heading(key).unit().endsWith("min") ? 60 : 1;
    return perHour * megawatts(key, number(row, key, Double.POSITIVE_INFINITY));
  }

  /** Zones such as "210-240 350-380" and "[210, 240]", or their ends in columns of their own. */
  private List<Zone> zones(Row row) {
    String text =
        String.join(
            " ",
            columns.zoneCells(row).stream()
                .filter(cell -> !NOTHING.matcher(cell).matches())
                .toList());
    // A comma parts two numbers, unless that leaves no rising pairs: then it is a decimal one.
    for (String spelling : List.of(text, text.replaceAll("(?<=\\d),(?=\\d)", "."))) {
      double[] ends =
          Arrays.stream(spelling.split("(?i)(?:[-–—−~,;:/|&()\\[\\]{} ]|to|and|MW)+"))
              .filter(end -> !end.isEmpty())
              .mapToDouble(end -> megawatts(Datum.ZONES, Numbers.plain(end)))
              .toArray();
      List<Zone> zones =
          IntStream.range(0, ends.length / 2)
              .mapToObj(k -> new Zone(ends[2 * k], ends[2 * k + 1]))
              .filter(zone -> !zone.equals(new Zone(0, 0)))
              .toList();
      if (ends.length % 2 == 0 && zones.stream().allMatch(zone -> zone.fromMw() < zone.toMw())) {
        return zones;
      }
    }
    faults.add(
        row.number(),
        Faults.quote(text) + " is no list of prohibited zones, such as \"210-240 350-380\".");
    return List.of();
  }

  private Cycling cycling(Row row) {
    double hot =
        number(row, Datum.HOT_START, number(row, Datum.START, number(row, Datum.COLD_START, 0)));
    return new Cycling(
        hours(row, Datum.MIN_UP),
        hours(row, Datum.MIN_DOWN),
        hot,
        number(row, Datum.COLD_START, number(row, Datum.START, hot)),
        hours(row, Datum.COLD_AFTER),
        hours(row, Datum.INITIAL));
  }

  private int hours(Row row, Datum key) {
    double hours = number(row, key, 0);
    if (Math.abs(hours - (int) hours) > 0) {
      faults.add(
          row.number(),
          Faults.quote(columns.heading(key).text()) + " needs a whole number of hours.");
    }
    return (int) hours;
  }

  private double megawatts(Datum key, double value) {
    // In decimals, so that 0.07 p.u. is 7 MW to the last bit.
    return Double.isFinite(value)
        ? BigDecimal.valueOf(value).multiply(BigDecimal.valueOf(scale(key))).doubleValue()
        : value;
  }

  private double scale(Datum key) {
    return columns.heading(key).megawatts(baseMva, megawatts);
  }

  private double number(Row row, Datum key, double ifBlank) {
    return NOTHING.matcher(columns.cell(row, key).text()).matches() ? ifBlank : required(row, key);
  }

  private double required(Row row, Datum key) {
    return columns.sheet.number(
        row, columns.cell(row, key), Faults.quote(columns.heading(key).text()), faults);
  }

  private void require(boolean holds, String fault) {
    if (!holds) {
      faults.add(columns.headerRow, fault);
    }
  }
}
