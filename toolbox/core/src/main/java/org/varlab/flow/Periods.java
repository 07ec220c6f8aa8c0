package org.varlab.flow;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.CriterionNames;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Rows;
import org.varlab.internal.markup.Words;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheets;
import org.varlab.internal.sheet.Source;
import org.varlab.internal.sheet.TablesawSheet;
import tech.tablesaw.api.Table;

/**
 * A table with a row for each hour, season or sampled outcome. Each row is a {@link Scenario} whose
 * weight is its hours in a year. Immutable.
 *
 * <pre>{@code
 * var day = Periods.read("day.csv");
 * FeederPlan.of(Cases.load("case33bw")).over(day).withGenerators(2, "solar");
 * Benchmarks.ieee30().over(day.withPlant(19, 20, "wind"))
 * }</pre>
 *
 * <p>The column {@code load} scales every load. The column {@code hours} or {@code probability}
 * weights the rows, which otherwise share a year of 8,760 hours equally. The column {@code price}
 * is the price of each kWh. Every other column of numbers is a profile: the share of its size that
 * a plant gives. A first column may name or count the rows.
 *
 * @since 1.2.0
 */
public final class Periods implements Showable {
  /** The hours that probabilities share. */
  public static final double HOURS_IN_A_YEAR = 8760;

  static final String LOAD = "load";
  static final String PRICE = "price";
  private static final double HOURS_IN_A_LEAP_YEAR = 8784;
  private static final int MOST_LISTED = 48;

  private final List<Scenario> rows;

  /** The periods that these were reduced from, if they were. */
  private final @Nullable Periods whole;

  private Periods(List<Scenario> rows, @Nullable Periods whole) {
    this.rows = rows;
    this.whole = whole;
  }

  /**
   * Reads a CSV, TSV or Excel file. Notices go to standard error.
   *
   * @throws BadInputException if it is no table of periods, with the rows that are at fault
   */
  public static Periods read(String file) {
    return read(Path.of(file), System.err::println);
  }

  /** The same, with notices sent to a listener. */
  public static Periods read(Path file, Consumer<String> notices) {
    Source source = Source.of(file);
    Sheet sheet =
        Sheet.only(
            Sheets.in(source, notices),
            PeriodSheet::isIn,
            source.fileName(),
            "table of periods, which has a row of headings such as load, hours and solar above its numbers");
    return checked(new PeriodSheet(sheet, notices).rows(), sheet.name() + ": the", notices);
  }

  /** Reads a table whose columns are those of a file. */
  public static Periods of(Table table) {
    Sheet sheet = TablesawSheet.of(table);
    return checked(new PeriodSheet(sheet, System.err::println).rows(), "The", System.err::println);
  }

  /**
   * Periods that are these scenarios, each weighted by its hours.
   *
   * @throws BadInputException if their hours are 0 or exceed a year, or they differ in what they
   *     have a value for
   */
  public static Periods of(List<Scenario> rows) {
    return checked(
        rows.stream().map(row -> row.withProfiles(row.profiles())).toList(),
        "The",
        System.err::println);
  }

  /** Periods with these load factors, which are numbered from 1 and share a year equally. */
  public static Periods ofLoads(double... factors) {
    return of(
        IntStream.range(0, factors.length)
            .mapToObj(
                k ->
                    Scenario.load(factors[k])
                        .withName("" + (k + 1))
                        .withWeight(HOURS_IN_A_YEAR / factors.length))
            .toList());
  }

  /**
   * A copy with one more profile, or with new values for one.
   *
   * @throws BadInputException unless there is one finite value for each period
   */
  public Periods withProfile(String name, double... shares) {
    String key = name.strip().toLowerCase(Locale.ROOT);
    if (key.equals(LOAD) || key.equals(PRICE)) {
      throw new BadInputException("\"" + name + "\" is no profile; choose another name.");
    }
    return withEach(
        shares,
        (row, share) -> {
          Map<String, Double> profiles = new HashMap<>(row.profiles());
          profiles.put(key, share);
          return row.withProfiles(profiles);
        });
  }

  /**
   * A copy with these prices for each kWh.
   *
   * @throws BadInputException unless there is one finite value for each period
   */
  public Periods withPrices(double... perKwh) {
    return withEach(perKwh, Scenario::withPrice);
  }

  /**
   * A copy in which a plant stands at a bus, and gives its size times a profile at unity power
   * factor.
   *
   * @throws BadInputException if there is no such profile, or the size is negative
   */
  public Periods withPlant(int bus, double mw, String profile) {
    return withPlant(bus, mw, profile, 1);
  }

  /** The same at a lagging power factor. */
  public Periods withPlant(int bus, double mw, String profile, double powerFactor) {
    Scenario.Plant plant = new Scenario.Plant(bus, mw, profile, powerFactor);
    return new Periods(rows.stream().map(row -> row.withPlant(plant)).toList(), whole);
  }

  /**
   * At most this many periods, each of which is the mean of similar ones and has their hours
   * (k-means clustering). Every column keeps its mean, and loses some of its spread and its
   * extremes: {@link #statistics} says how much. No random numbers are used.
   *
   * @throws BadInputException if the count is below 1, or a period has an outage or a change of
   *     your own
   */
  public Periods reducedTo(int count) {
    if (count < 1) {
      throw new BadInputException("Reduce to at least 1 period, not " + count + ".");
    }
    if (rows.stream()
        .anyMatch(
            row ->
                row.isCustom()
                    || !row.branchOutages().isEmpty()
                    || !row.generatorOutages().isEmpty())) {
      throw new BadInputException(
          "Periods with outages or changes of your own have no mean, so they cannot be reduced.");
    }
    if (count >= size()) {
      return this;
    }
    List<String> columns = columns();
    List<Scenario> fewer = new ArrayList<>();
    for (Clusters.Centre centre :
        Clusters.of(columns.stream().map(this::column).toArray(double[][]::new), hours(), count)) {
      Scenario row = row("" + (fewer.size() + 1), centre.weight(), columns, centre.values());
      for (Scenario.Plant plant : rows.get(0).plants()) {
        row = row.withPlant(plant);
      }
      fewer.add(row);
    }
    return new Periods(List.copyOf(fewer), this);
  }

  /** The rows, in order. */
  public List<Scenario> scenarios() {
    return rows;
  }

  /** How many rows there are. */
  public int size() {
    return rows.size();
  }

  /** Each row's hours. */
  public double[] hours() {
    return rows.stream().mapToDouble(Scenario::weight).toArray();
  }

  /**
   * The values of {@code load}, {@code price} or a profile.
   *
   * @throws BadInputException if there is no such column
   */
  public double[] column(String name) {
    String key = columns().get(CriterionNames.indexOf(columns(), name));
    return rows.stream()
        .mapToDouble(
            row ->
                switch (key) {
                  case LOAD -> row.loadFactor();
                  case PRICE -> row.price().orElseThrow();
                  default -> Objects.requireNonNull(row.profiles().get(key));
                })
        .toArray();
  }

  /** The rows as a table, which can be saved and read again. Plants are no part of it. */
  public Table table() {
    List<double[]> values = columns().stream().map(this::column).toList();
    Rows table = Rows.headed("Periods", "period", "hours", columns());
    for (int k = 0; k < size(); k++) {
      int row = k;
      table.rowOf(
          rows.get(k).name(),
          rows.get(k).weight(),
          values.stream().map(column -> column[row]).toList());
    }
    return table.table();
  }

  /**
   * Each column's weighted mean, standard deviation and range; after a reduction, also those before
   * it.
   */
  public Table statistics() {
    List<String> figures = List.of("mean", "standard deviation", "least", "most");
    Rows table =
        Rows.headed(
            whole == null
                ? "Statistics of the periods"
                : "After and before the reduction from " + whole.size() + " periods",
            "column",
            figures,
            whole == null
                ? List.of()
                : figures.stream().map(figure -> figure + " before").toList());
    for (String name : columns()) {
      table.rowOf(name, figures(name), whole == null ? List.of() : whole.figures(name));
    }
    return table.table();
  }

  @Override
  public List<?> shownAs() {
    return size() > MOST_LISTED
        ? List.of(this + ".", statistics())
        : whole == null ? List.of(this + ".", table()) : List.of(this + ".", table(), statistics());
  }

  /** Such as "24 periods of 8760 hours in all, with load from 0.48 to 1 (mean 0.76)". */
  @Override
  public String toString() {
    List<String> parts = new ArrayList<>();
    for (String name : columns()) {
      List<String> figures = figures(name).stream().map(Digits::rough).toList();
      parts.add(
          "%s from %s to %s (mean %s)"
              .formatted(name, figures.get(2), figures.get(3), figures.get(0)));
    }
    for (Scenario.Plant plant : rows.get(0).plants()) {
      parts.add(
          "a plant of %s MW at bus %s that follows %s"
                  .formatted(Digits.of(plant.mw()), plant.bus(), plant.profile())
              + (plant.powerFactor() < 1 ? " at a power factor of " + plant.powerFactor() : ""));
    }
    return "%s of %s hours in all, with %s"
        .formatted(
            Words.count(size(), "period"),
            Digits.of(Math.rint(100 * Arrays.stream(hours()).sum()) / 100),
            String.join(", ", parts).replaceFirst(", ([^,]+)$", " and $1"));
  }

  /** A period with a value for each of these columns. */
  static Scenario row(String name, double hours, List<String> columns, double[] values) {
    Map<String, Double> profiles = new HashMap<>();
    for (int c = 0; c < values.length; c++) {
      profiles.put(columns.get(c), values[c]);
    }
    Double price = profiles.remove(PRICE);
    Scenario row =
        Scenario.load(Objects.requireNonNullElse(profiles.remove(LOAD), 1.0))
            .withName(name)
            .withWeight(hours)
            .withProfiles(profiles);
    return price == null ? row : row.withPrice(price);
  }

  private static Periods checked(List<Scenario> rows, String the, Consumer<String> notices) {
    double hours = rows.stream().mapToDouble(Scenario::weight).sum();
    if (hours == 0 || hours > HOURS_IN_A_LEAP_YEAR + 1) {
      throw new BadInputException(
          "%s periods last for %s hours in all, and a year has 8,760. Give each period's hours in one year, or its probability."
              .formatted(the, Digits.of(hours)));
    }
    Function<Scenario, List<?>> shape =
        row -> List.of(row.profiles().keySet(), row.price().isPresent(), row.plants());
    if (rows.stream().map(shape).distinct().count() > 1) {
      throw new BadInputException(
          "All periods need the same profiles and plants, and either all or none of them have a price.");
    }
    if (hours < 0.9 * HOURS_IN_A_YEAR) {
      notices.accept(
          "%s periods last for %s hours in all, so yearly energies and costs count only that part of a year."
              .formatted(the, Digits.of(hours)));
    }
    return new Periods(List.copyOf(rows), null);
  }

  private List<String> columns() {
    List<String> names = new ArrayList<>(List.of(LOAD));
    names.addAll(rows.get(0).profiles().keySet());
    rows.get(0).price().ifPresent(price -> names.add(PRICE));
    return names;
  }

  private List<Double> figures(String name) {
    double[] values = column(name);
    DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
    return List.of(
        Clusters.mean(values, hours()),
        Clusters.deviation(values, hours()),
        range.getMin(),
        range.getMax());
  }

  private Periods withEach(double[] values, BiFunction<Scenario, Double, Scenario> change) {
    if (values.length != size()) {
      throw new BadInputException(
          "Give one value for each of the %s periods, not %s.".formatted(size(), values.length));
    }
    return new Periods(
        IntStream.range(0, size()).mapToObj(k -> change.apply(rows.get(k), values[k])).toList(),
        null);
  }
}
