package org.varlab.internal.cases;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.grid.Branch;
import org.varlab.grid.Bus;
import org.varlab.grid.Generator;
import org.varlab.grid.Network;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Numbers;
import org.varlab.internal.sheet.Source;

/**
 * Reads the IEEE Common Data Format. Fields are taken by column, because they may touch, and a
 * section ends at its terminator, because the declared counts are wrong in well-known files.
 */
public final class CommonFormat {
  private static final String BUSES = "BUS DATA FOLLOW";
  private static final String BRANCHES = "BRANCH DATA FOLLOW";

  private final String fileName;
  private final String[] lines;
  private final Faults faults;
  private final List<Bus> buses = new ArrayList<>();
  private final List<Branch> branches = new ArrayList<>();
  private final List<Generator> generators = new ArrayList<>();
  private final List<Integer> remotelyControlling = new ArrayList<>();
  private double baseMva;

  private CommonFormat(String fileName, String text) {
    this.fileName = fileName;
    lines = text.replace('\u00A0', ' ').split("\n", -1);
    faults = new Faults(fileName, "line");
  }

  public static boolean matches(String text) {
    return text.lines()
        .limit(100)
        .map(line -> line.replace('\u00A0', ' '))
        .anyMatch(line -> opens(line, BUSES) || opens(line, BRANCHES));
  }

  public static Network read(Source source, String text, Consumer<String> notices) {
    return new CommonFormat(source.fileName(), text).network(source.stem(), notices);
  }

  private Network network(String name, Consumer<String> notices) {
    if (Stream.of(lines).noneMatch(line -> opens(line, BUSES))) {
      throw new BadInputException(
          fileName
              + " has only the branch section of a case in Common Data Format; its buses are missing.");
    }
    int busHeading = heading(BUSES, 0);
    readTitle(busHeading);
    int busEnd = readSection(busHeading, this::readBus);
    readSection(heading(BRANCHES, busEnd), this::readBranch);
    faults.throwIfAny();
    if (!remotelyControlling.isEmpty()) {
      notices.accept(
          fileName
              + ": the generators at buses "
              + Faults.some(remotelyControlling)
              + " control a remote bus. Here each holds its own bus at its final voltage.");
    }
    return Network.of(name, baseMva, buses, branches, generators);
  }

  private static boolean opens(String line, String heading) {
    return line.stripLeading().regionMatches(true, 0, heading, 0, heading.length());
  }

  private int heading(String heading, int from) {
    for (int i = from; i < lines.length; i++) {
      if (opens(lines[i], heading)) {
        return i;
      }
    }
    throw new BadInputException(
        fileName + " has no line \"" + heading + "S\" after line " + (from + 1) + ".");
  }

  private void readTitle(int busHeading) {
    int title = busHeading - 1;
    while (title >= 0 && lines[title].isBlank()) {
      title--;
    }
    Card card = new Card(Math.max(title, 0));
    baseMva = title < 0 ? 0 : Numbers.plain(card.text(31, 37));
    // A number that runs over either edge of the field has been shifted, and would be cut.
    if (!(baseMva > 0)
        || card.raw(30, 31).matches("\\d[\\d.]")
        || card.raw(37, 38).matches("[\\d.]{2}")) {
      card.fault("columns 32-37 of the title must hold the MVA base.");
    }
  }

  private int readSection(int heading, Consumer<Card> reader) {
    for (int i = heading + 1; i < lines.length; i++) {
      if (lines[i].stripLeading().startsWith("-9")) {
        return i;
      }
      if (opens(lines[i], BRANCHES) || opens(lines[i], "LOSS ZONES")) {
        break;
      }
      if (lines[i].indexOf('\t') >= 0) {
        faults.add(i + 1, "this format has fixed columns, so it needs spaces in place of tabs.");
      } else if (!lines[i].isBlank()) {
        reader.accept(new Card(i));
      }
    }
    faults.add(heading + 1, "the section that starts here does not end with -999.");
    return heading;
  }

  private void readBus(Card card) {
    if (!card.reaches(116, "shunt susceptance") || !card.hasGapAt(27)) {
      return;
    }
    int loadEnd = card.endOfReactiveLoad();
    int id = card.whole(1, 4, "the bus number");
    int code = card.whole(25, 26, "the bus type");
    if (code < 0 || code > 3) {
      card.fault("the bus type in columns 25-26 is " + code + "; it must be 0, 1, 2 or 3.");
    }
    Bus.Type type = code == 3 ? Bus.Type.SLACK : code == 2 ? Bus.Type.PV : Bus.Type.PQ;
    double finalVm = card.number(28, 33, "the final voltage");
    double vm = finalVm == 0 ? 1 : finalVm;
    double max = card.number(91, 98, "the upper limit");
    double min = card.number(99, 106, "the lower limit");
    Bus plain = Bus.of(id, type);
    boolean voltageLimits = code == 1 && max > 0;
    buses.add(
        new Bus(
            id,
            card.text(6, 17).replaceAll(" +", " "),
            type,
            card.number(41, 49, "the load in MW"),
            card.number(50, loadEnd, "the load in Mvar"),
            card.number(107, 114, "the shunt conductance") * baseMva,
            card.number(115, 122, "the shunt susceptance") * baseMva,
            vm,
            card.number(34, 40, "the final angle"),
            card.number(77, 83, "the base kV"),
            voltageLimits ? min : plain.vmMin(),
            voltageLimits ? max : plain.vmMax()));

    double pMw = card.number(loadEnd + 1, 67, "the generation in MW");
    double qMvar = card.number(68, 76, "the generation in Mvar");
    if (type == Bus.Type.PQ) {
      if (pMw != 0 || qMvar != 0) {
        generators.add(new Generator(id, pMw, qMvar, qMvar, qMvar, vm, true));
      }
      return;
    }
    double desired = card.number(85, 90, "the desired voltage");
    int controlled = card.whole(124, 127, "the controlled bus");
    boolean remote = controlled != 0 && controlled != id;
    if (remote) {
      remotelyControlling.add(id);
    }
    if (type == Bus.Type.SLACK && min == 0 && max == 0) {
      min = Double.NEGATIVE_INFINITY;
      max = Double.POSITIVE_INFINITY;
    }
    generators.add(
        new Generator(id, pMw, qMvar, min, max, desired == 0 || remote ? vm : desired, true));
  }

  private void readBranch(Card card) {
    if (!card.reaches(77, "turns ratio") || !card.hasGapAt(5) || !card.hasGapAt(10)) {
      return;
    }
    double ratio = card.number(76, 82, "the turns ratio");
    branches.add(
        new Branch(
            card.whole(1, 4, "the tap bus"),
            card.whole(6, 9, "the other bus"),
            card.number(20, 29, "the resistance"),
            card.number(30, 40, "the reactance"),
            card.number(41, 50, "the charging"),
            ratio == 0 ? 1 : ratio,
            card.number(84, 90, "the phase shift"),
            card.number(51, 55, "the rating"),
            true));
  }

  /** One line. Columns count from 1, and a blank field is zero, as in Fortran. */
  private final class Card {
    private final int index;
    private final String line;
    private boolean faulty;

    Card(int index) {
      this.index = index;
      line = lines[index];
    }

    boolean reaches(int column, String field) {
      if (line.length() < column) {
        fault("it ends before the " + field + " in column " + column + ".");
      }
      return line.length() >= column;
    }

    boolean hasGapAt(int column) {
      boolean gap = text(column, column).isEmpty();
      if (!gap) {
        fault("column " + column + " must be blank; the fields seem to have shifted.");
      }
      return gap;
    }

    String raw(int first, int last) {
      return line.substring(Math.min(first - 1, line.length()), Math.min(last, line.length()));
    }

    String text(int first, int last) {
      return raw(first, last).strip();
    }

    /**
     * Published descriptions give column 59 to the load or to the generation, and files follow
     * either. It goes with the number that it touches.
     */
    int endOfReactiveLoad() {
      if (isGap(58) || raw(59, 59).equals("-")) {
        return isGap(60) && !isGap(59) ? 59 : 58;
      }
      if (isGap(60) || isGap(59) || raw(60, 60).equals("-")) {
        return 59;
      }
      boolean early = !Double.isNaN(Numbers.plain(text(50, 58)) + Numbers.plain(text(59, 67)));
      boolean late = !Double.isNaN(Numbers.plain(text(50, 59)) + Numbers.plain(text(60, 67)));
      if (early && late) {
        fault(
            "the load and the generation touch, and column 59 may belong to either. Put a space between them.");
      }
      return late ? 59 : 58;
    }

    private boolean isGap(int column) {
      return text(column, column).isEmpty();
    }

    /** The edge after a column, moved so that it does not cut a digit or two off a number. */
    private int edge(int column) {
      if (column < 20 || isGap(column) || isGap(column + 1)) {
        return column;
      }
      int first = column;
      int last = column + 1;
      while (first > 1 && !isGap(first - 1)) {
        first--;
      }
      while (!isGap(last + 1)) {
        last++;
      }
      if (Double.isNaN(Numbers.plain(text(first, last)))
          || Math.min(column + 1 - first, last - column) > 2) {
        return column;
      }
      return last - column <= column + 1 - first ? last : first - 1;
    }

    double number(int first, int last, String field) {
      String text = text(edge(first - 1) + 1, edge(last));
      double value = text.isEmpty() ? 0 : Numbers.plain(text);
      if (Double.isNaN(value)) {
        misread(first, last, field);
      }
      return value;
    }

    int whole(int first, int last, String field) {
      double value = number(first, last, field);
      if (value != (int) value) {
        misread(first, last, field);
      }
      return (int) value;
    }

    private void misread(int first, int last, String field) {
      String found = Faults.quote(text(first, last));
      fault("columns " + first + "-" + last + " must hold " + field + ", not " + found + ".");
    }

    /** A shifted line spoils every field, so only its first fault is told. */
    void fault(String fault) {
      if (!faulty) {
        faults.add(index + 1, fault);
      }
      faulty = true;
    }
  }
}
