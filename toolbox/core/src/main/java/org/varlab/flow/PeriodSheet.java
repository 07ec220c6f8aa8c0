package org.varlab.flow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/**
 * Reads a table of periods: below any titles, with any row of units, and under the headings that
 * people use.
 */
final class PeriodSheet {
  private static final Pattern WITH_UNIT =
      Pattern.compile(
          "(?iu)(.+?)(?:\\s*[(\\[](.*)[)\\]]|\\s*(%)|[\\s_,]+(?:in )?(percent|pct|p\\.?u\\.?|[kMG]W|\\S*(?:/|per[ _]?)[kM]Wh))");

  /** A cell of a row of units, which must not be taken for the headings. */
  private static final Pattern UNIT =
      Pattern.compile("(?iu)[-–—%\\p{Sc}]|p\\.?u\\.?|[kMG]W|\\S*/[kM]Wh|[(\\[].*[)\\]]");

  /** A load factor above this is taken for a power or a percentage, unless the heading says p.u. */
  private static final double LARGEST_LOAD = 2.5;

  private static final double LARGE_LOAD = 1.5;
  private static final double LARGE_PRICE = 5;

  /** Probabilities that were rounded may miss 1 by this much. */
  private static final double ROUNDING = 0.02;

  /** What a column is for, by its squashed heading. */
  private enum Role {
    LOAD(
        "(total|system|relative)?(load|demand)s?(factor|level|multiplier|scale|scaling|profile|shape)?|factor|multiplier"),
    HOURS("hours|hrs|duration|hours(per|a)?year|durationhours"),
    PROBABILITY("probability|probabilities|prob|likelihood"),
    WEIGHT("weights?"),
    PRICE("(energy|electricity)?(prices?|tariff)"),
    NAME(
        "|#|no|nr|n|id|index|name|label|period|scenario|sample|level|state|case|season|hour|hourofday|hr|h|t|time|timestamp|step|date|datetime|day|week|month|year"),
    PROFILE(".*");

    private final String headings;

    Role(String headings) {
      this.headings = headings;
    }

    static Role of(String name) {
      String squashed = ColumnName.squash(name);
      return Arrays.stream(values())
          .filter(role -> squashed.matches(role.headings))
          .findFirst()
          .orElseThrow();
    }
  }

  /** A column. Its unit is squashed, and is % for any spelling of percent. */
  private record Heading(int column, String text, String name, String unit) {
    static Heading of(int column, String text) {
      Matcher parts = WITH_UNIT.matcher(text);
      if (!parts.matches()) {
        return new Heading(column, text, text, "");
      }
      String unit =
          Stream.of(parts.group(2), parts.group(3), parts.group(4))
              .filter(Objects::nonNull)
              .findFirst()
              .orElse("");
      return new Heading(
          column,
          text,
          parts.group(1),
          ColumnName.squash(unit.replace("¢", "ct")).replaceFirst("^(percent|pct|%.*)$", "%"));
    }

    boolean isPower() {
      return unit.matches("[kmg]?(w|va|wh)");
    }
  }

  private final Sheet sheet;
  private final Consumer<String> notices;
  private final Faults faults;
  private final List<Heading> headings = new ArrayList<>();
  private final List<Row> data;

  PeriodSheet(Sheet sheet, Consumer<String> notices) {
    this.sheet = sheet;
    this.notices = notice -> notices.accept(sheet.name() + ": " + notice);
    faults = sheet.faults();
    List<Row> rows = sheet.rows();
    int first = header(sheet);
    if (first < 0) {
      throw refusal(
          "there is no row of headings, such as load, hours and solar, above a row of numbers.");
    }
    Row header = rows.get(first);
    Row units =
        hasNumber(rows.get(first + 1)) || isComment(rows.get(first + 1))
            ? new Row(0, List.of())
            : rows.get(first + 1);
    data =
        rows.subList(first + 1, rows.size()).stream()
            .filter(
                row ->
                    !isComment(row)
                        && !row.isTotal()
                        && !row.equals(units)
                        && !row.cells().equals(header.cells()))
            .filter(row -> hasNumber(row) || row.filled() > 1 || header.filled() == 1)
            .toList();
    for (int c = 0; c < header.cells().size(); c++) {
      String unit = units.text(c).replaceAll("[()\\[\\]]|^-$", "");
      headings.add(Heading.of(c, Words.withUnit(header.text(c), unit)));
    }
    data.stream()
        .filter(row -> row.cells().stream().skip(headings.size()).anyMatch(cell -> !cell.isEmpty()))
        .forEach(row -> faults.add(row.number(), "it has more cells than the header."));
  }

  static boolean isIn(Sheet sheet) {
    return header(sheet) >= 0;
  }

  List<Scenario> rows() {
    List<Heading> naming = new ArrayList<>();
    Map<String, double[]> columns = new LinkedHashMap<>();
    double[] hours = null;
    for (Heading heading : headings) {
      Role role = role(heading);
      if (role == Role.NAME) {
        naming.add(heading);
      } else if (role == Role.HOURS || role == Role.PROBABILITY || role == Role.WEIGHT) {
        if (hours != null) {
          throw refusal(
              "two columns weight the periods. Keep either the hours or the probabilities.");
        }
        hours = hours(heading, role);
      } else {
        String name =
            role == Role.LOAD
                ? Periods.LOAD
                : role == Role.PRICE
                    ? Periods.PRICE
                    : heading.unit.matches("%|pu|") ? heading.name : heading.text;
        double[] values =
            role == Role.LOAD
                ? loads(heading)
                : role == Role.PRICE ? prices(heading) : numbers(heading);
        if (columns.put(name.toLowerCase(Locale.ROOT), values) != null) {
          throw refusal("two columns give the " + name + "; keep one.");
        }
      }
    }
    faults.throwIfAny();
    if (columns.isEmpty() || data.isEmpty()) {
      throw refusal("there is no column of loads, profiles or prices with a number in each row.");
    }
    if (!columns.containsKey(Periods.LOAD)) {
      notices.accept("there is no column \"load\", so the loads stay as they are in every period.");
    }
    List<Scenario> rows = new ArrayList<>();
    Map<String, Integer> seen = new HashMap<>();
    List<String> names = List.copyOf(columns.keySet());
    for (int k = 0; k < data.size(); k++) {
      int row = k;
      String name =
          naming.stream()
              .map(heading -> data.get(row).text(heading.column))
              .collect(Collectors.joining(" "))
              .strip();
      name = name.isEmpty() ? "" + (k + 1) : name;
      int repeat = seen.merge(name, 1, Integer::sum);
      rows.add(
          Periods.row(
              repeat == 1 ? name : name + " #" + repeat,
              hours == null ? Periods.HOURS_IN_A_YEAR / data.size() : hours[k],
              names,
              columns.values().stream().mapToDouble(values -> values[row]).toArray()));
    }
    return rows;
  }

  /**
   * Of the rows of text above the first full row of numbers, the one with the most known headings;
   * or -1.
   */
  private static int header(Sheet sheet) {
    int best = -1;
    long bestScore = 0;
    for (int r = 0; r < sheet.rows().size(); r++) {
      Row row = sheet.rows().get(r);
      if (!hasNumber(row) && !isComment(row)) {
        long score =
            row.cells().stream()
                .filter(cell -> !cell.isEmpty() && !UNIT.matcher(cell.text()).matches())
                .mapToLong(cell -> Role.of(Heading.of(0, cell.text()).name) == Role.PROFILE ? 1 : 2)
                .sum();
        best = score >= bestScore ? r : best;
        bestScore = Math.max(score, bestScore);
      } else if (!isComment(row)
          && best >= 0
          && (row.filled() >= sheet.rows().get(best).filled() - 1 && bestScore > 1)) {
        return best;
      }
    }
    return best >= 0 && best < sheet.rows().size() - 1 && hasNumber(sheet.rows().get(best + 1))
        ? best
        : -1;
  }

  private Role role(Heading heading) {
    Role role = Role.of(heading.name);
    long numbers = data.stream().filter(row -> isNumber(row.cell(heading.column))).count();
    boolean counts =
        heading.column == 0
            && data.size() > 2
            && IntStream.range(0, data.size())
                .allMatch(
                    k ->
                        data.get(k)
                            .text(0)
                            .equals("" + (k + (data.get(0).text(0).equals("0") ? 0 : 1))));
    if (role == Role.HOURS && counts) {
      notices.accept(
          "the first column counts the rows, so it is not read as their hours. The periods share a year.");
      return Role.NAME;
    }
    if (role == Role.NAME && heading.text.isEmpty() && heading.column > 0 && numbers > 0) {
      throw refusal("column " + (heading.column + 1) + " has numbers and no heading.");
    }
    return role == Role.PROFILE && (counts || 2 * numbers < data.size()) ? Role.NAME : role;
  }

  private double[] loads(Heading heading) {
    double[] loads = notNegative(heading, "A load factor");
    double largest = Arrays.stream(loads).max().orElse(0);
    if (heading.isPower() || (largest > LARGEST_LOAD && !heading.unit.matches("pu|%"))) {
      throw refusal(
          "the column %s reaches %s, but it must be a factor on every load, such as 0.8. If it is in percent, head it \"load (%%)\". If it is in MW or kW, divide it by the network's total load. If these are factors, head it \"load (p.u.)\"."
              .formatted(Faults.quote(heading.text), Digits.of(largest)));
    }
    if (largest > LARGE_LOAD && heading.unit.isEmpty()) {
      notices.accept(
          "the load reaches %s, which is read as a factor on every load, and not as MW."
              .formatted(Digits.of(largest)));
    }
    return loads;
  }

  private double[] prices(Heading heading) {
    double per =
        (heading.unit.endsWith("mwh") ? 1000 : 1)
            * (heading.unit.matches("(c|ct|cents?|p|pence)(per)?[km]wh") ? 100 : 1);
    double[] prices = Arrays.stream(numbers(heading)).map(price -> price / per).toArray();
    if (heading.unit.isEmpty() && Arrays.stream(prices).anyMatch(price -> price > LARGE_PRICE)) {
      notices.accept(
          "the prices are read as for each kWh. If they are for each MWh, head them \"price (per MWh)\".");
    }
    return prices;
  }

  private double[] hours(Heading heading, Role role) {
    double[] weights = notNegative(heading, "A period's weight");
    double sum = Arrays.stream(weights).sum();
    if (role == Role.HOURS) {
      if (!heading.unit.matches("(h|hrs?|hours?)?(per)?(year|yr|a)?")) {
        throw refusal("the column %s must be in hours.".formatted(Faults.quote(heading.text)));
      }
      return weights;
    }
    if (sum == 0 || (role == Role.PROBABILITY && Math.abs(sum - 1) > ROUNDING)) {
      throw refusal(
          "the column %s sums to %s, and probabilities must sum to 1. If they are in percent, head them \"probability (%%)\"."
              .formatted(Faults.quote(heading.text), Digits.of(sum)));
    }
    if (Math.abs(sum - 1) > 1e-6) {
      notices.accept(
          "the column %s sums to %s, so it is scaled to share one year."
              .formatted(Faults.quote(heading.text), Digits.of(sum)));
    }
    return Arrays.stream(weights).map(weight -> weight / sum * Periods.HOURS_IN_A_YEAR).toArray();
  }

  private double[] notNegative(Heading heading, String what) {
    double[] values = numbers(heading);
    for (int k = 0; k < values.length; k++) {
      if (values[k] < 0) {
        faults.add(
            data.get(k).number(),
            "%s is %s. %s cannot be negative."
                .formatted(Faults.quote(heading.text), data.get(k).text(heading.column), what));
      }
    }
    faults.throwIfAny();
    return values;
  }

  private double[] numbers(Heading heading) {
    boolean percent =
        heading.unit.equals("%")
            || data.stream().anyMatch(row -> row.text(heading.column).endsWith("%"));
    if (percent) {
      notices.accept(
          "the column %s is in percent, so 100 is read as 1."
              .formatted(Faults.quote(heading.text)));
    }
    return data.stream()
        .mapToDouble(
            row -> {
              Cell cell = row.cell(heading.column);
              boolean signed = cell.text().endsWith("%");
              boolean isMoney =
                  Role.of(heading.name) == Role.PRICE && cell.text().matches(".*[$€£].*");
              return sheet.number(
                      row,
                      isMoney
                          ? Cell.of(cell.text().replaceAll("[$€£]", "").strip())
                          : withoutPercent(cell),
                      Faults.quote(heading.text),
                      faults)
                  / (signed || heading.unit.equals("%") ? 100 : 1);
            })
        .toArray();
  }

  private static Cell withoutPercent(Cell cell) {
    return cell.text().endsWith("%")
        ? Cell.of(cell.text().substring(0, cell.text().length() - 1))
        : cell;
  }

  private static boolean isNumber(Cell cell) {
    return withoutPercent(cell).isNumber();
  }

  private static boolean hasNumber(Row row) {
    return row.cells().stream().anyMatch(PeriodSheet::isNumber);
  }

  private static boolean isComment(Row row) {
    return row.start().matches("#\\s*\\p{L}.*")
        || (row.start().startsWith("#") && row.filled() == 1);
  }

  private BadInputException refusal(String fault) {
    return new BadInputException(sheet.name() + ": " + fault);
  }
}
