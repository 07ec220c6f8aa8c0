package org.varlab.internal.typed;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.varlab.internal.sheet.Sheet.Cell;
import org.varlab.internal.sheet.Sheet.Row;

/** Tells from their numbers what the columns of a table with no header hold. */
final class ColumnGuess {
  private static final String MATPOWER_BRANCH = "R,X,B,rateA,-,-,tap,shift,status";
  private static final String MATPOWER_BUS = "bus,type,Pd,Qd,Gs,Bs,-,V,angle,kV,-,Vmax,Vmin";
  private static final String MATPOWER_GEN = "bus,Pg,Qg,Qmax,Qmin,V,-,status,Pmax,Pmin";
  static final String SAADAT_BUS = "bus,type,V,angle,Pd,Qd,Pg,Qg,Qmin,Qmax,Qinj";

  /** That of Chow's Power System Toolbox, whose lines give their whole charging. */
  static final String TOOLBOX_BUS = "bus,V,angle,Pg_pu,Qg_pu,Pd_pu,Qd_pu,Gs_pu,Bs_pu,type";

  private static final Pattern OF_LINES =
      Pattern.compile("(?s).*(line|branch|ramo|(?<![a-z])tie).*");
  private static final Pattern OF_BUSES =
      Pattern.compile("(?s).*(load(?!.?flow)|demand|(?<![\\d_-]|\\d )bus|node|carga).*");

  /**
   * The readings that fit, as {@code CaseReader.columns} writes them; none if it is no table of a
   * network.
   *
   * @param sure whether the first is the only sensible one, and leaves no number unexplained
   * @param conventional whether it is a layout whose units are known
   */
  record Guess(List<String> readings, boolean sure, boolean conventional) {
    static final Guess NONE = new Guess(List.of(), false, false);

    static Guess sure(String reading) {
      return new Guess(List.of(reading), true, false);
    }

    static Guess unsure(String... readings) {
      return new Guess(List.of(readings), false, false);
    }
  }

  private final double[][] columns;
  private final boolean[] complex;
  private final int width;
  private final int height;
  private final String caption;
  private final boolean ties;

  ColumnGuess(Block block, List<Integer> indexes) {
    List<Row> rows =
        block.plainRows().stream().filter(row -> !row.cell(indexes.get(0)).isEmpty()).toList();
    width = indexes.size();
    height = rows.size();
    columns = new double[width][height];
    complex = new boolean[width];
    for (int c = 0; c < width; c++) {
      for (int r = 0; r < height; r++) {
        Cell cell = rows.get(r).cell(indexes.get(c));
        Cell[] parts = Values.complex(cell);
        complex[c] |= parts != null;
        columns[c][r] =
            parts == null
                ? Values.rough(cell)
                : Math.hypot(Values.rough(parts[0]), Values.rough(parts[1]));
      }
    }
    caption = block.caption();
    ties = block.tiesFrom == 0;
  }

  /** The first of the two columns that hold the ends of lines, or -1. */
  int ends() {
    if (width < 3
        || hasTypesAndVoltages()
        || (OF_BUSES.matcher(caption).matches()
            && !OF_LINES.matcher(caption).matches()
            && isDistinct(0)
            && !joins(1))) {
      return -1;
    }
    return (isDistinct(0) || isText(0)) && joins(1) ? 1 : joins(0) ? 0 : -1;
  }

  /** The buses that the lines join. */
  Set<Double> buses() {
    Set<Double> buses = valuesOf(ends());
    buses.addAll(valuesOf(ends() + 1));
    return buses;
  }

  /** Whether this column and the next join buses into a network, and an impedance follows. */
  private boolean joins(int c) {
    if (c + 2 >= width || (c + 3 >= width && !complex[c + 2]) || !isWhole(c) || !isWhole(c + 1)) {
      return false;
    }
    ConnectedParts<Double> parts = new ConnectedParts<>();
    for (int r = 0; r < height; r++) {
      if (columns[c][r] == columns[c + 1][r]
          && (r > 0 || columns[c + 2][r] != 0 || isType(c + 1))) {
        return false;
      }
      parts.join(columns[c][r], columns[c + 1][r]);
    }
    // Buses with equal loads beside them would make a star, around a bus with the highest number.
    boolean chained =
        !Collections.disjoint(valuesOf(c), valuesOf(c + 1))
            || (parts.count() == 1 && (valuesOf(c + 1).size() > 1 || largest(c + 1) < largest(c)));
    boolean fractions =
        IntStream.range(c + 2, width).anyMatch(other -> !isWhole(other) && !isText(other));
    return ties
        || (chained
            && parts.count() <= Math.max(1, height / 4)
            && (fractions || OF_LINES.matcher(caption).matches()));
  }

  private boolean hasTypesAndVoltages() {
    return isDistinct(0)
        && isType(1)
        && height > 1
        && IntStream.range(2, width).anyMatch(c -> isVoltage(c) && (c == 2 || c == 7));
  }

  /**
   * The reading as lines.
   *
   * @param loadsElsewhere whether another table gives the loads
   * @param charging B or B/2 where the layout of the buses tells which, and otherwise empty
   */
  Guess asLines(boolean loadsElsewhere, String charging) {
    int c = ends() + 2;
    String start = "-,".repeat(ends()) + "from,to,";
    if (c == 2 && width >= 11 && isFlag(10) && isRatio(8)) {
      return new Guess(List.of(start + MATPOWER_BRANCH + ",-".repeat(width - 11)), true, true);
    }
    if (complex[c]) {
      boolean loaded = !loadsElsewhere && c + 1 < width;
      String loads = !loaded ? "" : complex[c + 1] ? ",S" : c + 2 < width ? ",P,Q" : "";
      return withRest(start + "Z" + loads, charging);
    }
    if (c + 3 < width
        && !loadsElsewhere
        && !(isRatio(c + 3) && !isZero(c + 3) && largest(c + 3) > 0.89 && smallest(c + 3) > 0.89)) {
      boolean loadsFirst =
          hasRowOfZeros(c)
              || (isWhole(c)
                  && isWhole(c + 1)
                  && !isWhole(c + 2)
                  && largest(c) > 20 * largest(c + 2));
      return withRest(start + (loadsFirst ? "P,Q,R,X" : "R,X,P,Q"), charging);
    }
    return withRest(start + "R,X", charging);
  }

  /** After the columns that every table of lines has, only a few kinds are known by sight. */
  private Guess withRest(String known, String charging) {
    StringBuilder reading = new StringBuilder(known);
    boolean charged = false;
    boolean unexplained = false;
    int first = known.split(",", -1).length;
    for (int c = first; c < width; c++) {
      if (isZero(c) || isText(c) || (smallest(c) == 1 && largest(c) == 1)) {
        reading.append(",-");
      } else if (isFlag(c) && !known.contains("status")) {
        reading.append(2 * Arrays.stream(columns[c]).sum() > height ? ",status" : ",open");
        // A few ones among zeros may as well mark transformers, or switches.
        unexplained |=
            2 * Arrays.stream(columns[c]).sum() <= height || (c == first + 1 && !isZero(first));
      } else if (c == first + 1 && isRatio(c) && known.endsWith("X")) {
        reading.append(",tap");
      } else if (c == first && largest(c) < 5 && (known.endsWith("X") || known.endsWith("Z"))) {
        reading.append(",B/2");
        charged = true;
      } else {
        reading.append(",?");
        unexplained = true;
      }
    }
    String text = reading.toString();
    if (charged && charging.isEmpty()) {
      return Guess.unsure(text, text.replace("B/2", "B"));
    }
    return new Guess(List.of(charged ? text.replace("B/2", charging) : text), !unexplained, false);
  }

  /** The reading as buses, loads or generators, of a network with these buses. */
  Guess asBuses(Set<Double> buses) {
    if (width >= 10
        && isWhole(0)
        && buses.containsAll(valuesOf(0))
        && isVoltage(5)
        && isFlag(7)
        && smallest(5) > 0) {
      return new Guess(List.of(MATPOWER_GEN + ",-".repeat(width - 10)), true, true);
    }
    int key =
        width > 3
                && holdsBuses(1, buses)
                && (isText(0) || !holdsBuses(0, buses) || countsRows())
                && (isDistinct(0) || isText(0))
                && height > 2
            ? 1
            : 0;
    if (width < 2 || !holdsBuses(key, buses)) {
      return Guess.NONE;
    }
    if (key == 0 && width >= 10 && isVoltage(1) && isType(9) && smallest(9) >= 1) {
      String limits =
          width >= 12 ? ",Qmax_pu,Qmin_pu" + ",-".repeat(width - 12) : ",-".repeat(width - 10);
      // Others put MW in these columns, and reactive limits in place of the shunts.
      return smallest(7) >= 0 && largest(5) < 100 && largest(3) < 100
          ? new Guess(List.of(TOOLBOX_BUS + limits), true, true)
          : Guess.unsure("bus" + rest(1, width));
    }
    if (key == 0 && hasTypesAndVoltages()) {
      return asTypedBuses();
    }
    String known = "-,".repeat(key) + "bus," + (complex[key + 1] ? "S" : "P,Q");
    if (key == 0
        && width > 3
        && isType(1)
        && !isZero(3)
        && Arrays.stream(columns[1]).filter(x -> x == columns[1][0]).count() == 1
        && valuesOf(1).size() <= 3) {
      known = "bus,type,P,Q";
    }
    int first = known.split(",", -1).length;
    if (first > width) {
      return Guess.NONE;
    }
    boolean unexplained = IntStream.range(first, width).anyMatch(c -> !isZero(c) && !isText(c));
    boolean other =
        caption.matches("(?s).*(gen|dg|cap|shunt|cost|coord|pv|wind).*")
            && !OF_BUSES.matcher(caption).matches();
    return other ? Guess.NONE : new Guess(List.of(known + rest(first, width)), !unexplained, false);
  }

  private Guess asTypedBuses() {
    if (width >= 13 && isVoltage(7) && !isVoltage(2)) {
      return new Guess(List.of(MATPOWER_BUS + ",-".repeat(width - 13)), true, true);
    }
    if (width < 8) {
      return Guess.unsure(
          "bus,type,V" + (width < 5 ? rest(3, width) : width == 5 ? ",Pd,Qd" : rest(3, width)));
    }
    // Most buses are loads, and have zeros where the generation stands.
    long early = rowsWithValues(4);
    long late = rowsWithValues(6);
    boolean saadat = width == 11 && largest(1) <= 2 && smallest(1) == 0;
    String limits =
        width >= 10 && IntStream.range(0, height).allMatch(r -> columns[8][r] <= columns[9][r])
            ? ",Qmin,Qmax"
            : "";
    int first = limits.isEmpty() ? 8 : 10;
    String rest = limits + rest(first, width);
    String loadsFirst = saadat ? SAADAT_BUS : "bus,type,V,angle,Pd,Qd,Pg,Qg" + rest;
    String loadsLast = "bus,type,V,angle,Pg,Qg,Pd,Qd" + rest;
    if (saadat && early >= late - 1) {
      return new Guess(List.of(loadsFirst), true, true);
    }
    boolean explained = IntStream.range(first, width).allMatch(this::isZero);
    if (!explained || Math.min(early, late) * 1.3 + 1 > Math.max(early, late)) {
      return early > late
          ? Guess.unsure(loadsFirst, loadsLast)
          : Guess.unsure(loadsLast, loadsFirst);
    }
    return new Guess(List.of(early > late ? loadsFirst : loadsLast), true, width == 10);
  }

  /** Columns that nothing explains, of which those with no numbers are skipped. */
  private String rest(int from, int to) {
    return IntStream.range(from, to)
        .mapToObj(c -> isZero(c) || isText(c) ? ",-" : ",?")
        .collect(Collectors.joining());
  }

  private boolean holdsBuses(int c, Set<Double> buses) {
    long known = valuesOf(c).stream().filter(buses::contains).count();
    boolean enough = OF_BUSES.matcher(caption).matches() || 5 * known >= 2L * buses.size();
    return isWhole(c) && isDistinct(c) && known > 0 && 10 * known >= 8L * height && enough;
  }

  private Set<Double> valuesOf(int c) {
    return Arrays.stream(columns[c]).boxed().collect(Collectors.toCollection(HashSet::new));
  }

  private long rowsWithValues(int c) {
    return IntStream.range(0, height)
        .filter(r -> columns[c][r] != 0 || columns[c + 1][r] != 0)
        .count();
  }

  private boolean hasRowOfZeros(int c) {
    return rowsWithValues(c) < height && rowsWithValues(c + 2) == height;
  }

  private boolean isWhole(int c) {
    return !complex[c] && Arrays.stream(columns[c]).allMatch(x -> x >= 0 && x == (int) x);
  }

  private boolean isDistinct(int c) {
    return isWhole(c) && valuesOf(c).size() == height;
  }

  private boolean isText(int c) {
    return Arrays.stream(columns[c]).allMatch(x -> Double.isNaN(x) || x == 0) && !isZero(c);
  }

  private boolean isZero(int c) {
    return Arrays.stream(columns[c]).allMatch(x -> x == 0);
  }

  private boolean isFlag(int c) {
    return Arrays.stream(columns[c]).allMatch(x -> x == 0 || x == 1);
  }

  private boolean isType(int c) {
    return width > c && isWhole(c) && largest(c) <= 4;
  }

  private boolean isRatio(int c) {
    return Arrays.stream(columns[c]).allMatch(x -> x == 0 || (x > 0.8 && x < 1.2));
  }

  private boolean isVoltage(int c) {
    return isRatio(c) && !isZero(c);
  }

  private double largest(int c) {
    return Arrays.stream(columns[c]).max().orElse(0);
  }

  private double smallest(int c) {
    return Arrays.stream(columns[c]).min().orElse(0);
  }

  private boolean countsRows() {
    return IntStream.range(0, height).allMatch(r -> columns[0][r] == columns[0][0] + r);
  }
}
