package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.grid.Bus;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.units.ReaderCalls;

/** Refuses tables that make a network, where the file itself shows that a part of it is missing. */
final class Omissions {
  private static final Pattern POWER = Pattern.compile("\\d ?[km](w|var|va)(?![a-z])");

  private Omissions() {}

  /** Loops are meant, unless a note or the shape of their rows says that they are ties. */
  static void refuseUnmarkedTies(Topology topology, WrittenNotes written, String name) {
    ConnectedParts<String> parts = new ConnectedParts<>();
    List<Integer> closing = new ArrayList<>();
    List<Connections.Line> lines = topology.wiring.lines;
    boolean cutShort =
        lines.stream()
            .filter(Connections.Line::closed)
            .map(Connections.Line::entry)
            .anyMatch(
                entry ->
                    entry.table().endsBefore(entry.row(), Field.P) && !entry.has(Field.STATUS));
    for (int i = 0; i < lines.size(); i++) {
      Connections.Line line = lines.get(i);
      if (line.closed() && parts.root(line.from()).equals(parts.root(line.to()))) {
        closing.add(i + 1);

      } else if (line.closed()) {
        parts.join(line.from(), line.to());
      }
    }
    // Between the areas of a grid, a tie is an ordinary line.
    boolean grid =
        topology.types.containsValue(Bus.Type.PV)
            || topology.atBuses.stream().filter(at -> at.entry().isSet(Field.PG)).count() > 1;
    boolean marked = lines.stream().anyMatch(line -> !line.closed());
    Optional<String> note =
        written.onOpenLines(!grid).filter(text -> !marked && !written.isExact());
    if (note.isEmpty() && !grid && !marked && !closing.isEmpty()) {
      note = sharedMark(lines, closing);
    }
    if (!closing.isEmpty() && (cutShort || note.isPresent())) {
      throw new BadInputException(
          name
              + ": "
              + (closing.size() == 1 ? "line " : "lines ")
              + Faults.some(closing)
              + (closing.size() == 1 ? " closes a loop" : " close loops")
              + note.map(text -> ", and the file says " + Faults.quote(text))
                  .orElse(", and some rows are shorter than the header")
              + ". Say which lines are open, counting the rows from 1, as in "
              + ReaderCalls.open(closing.stream().limit(50).toList())
              + ", or "
              + ReaderCalls.open(List.of())
              + " if all are closed.");
    }
  }

  /** A word, in whatever language, that the lines which close loops have and no other line has. */
  private static Optional<String> sharedMark(List<Connections.Line> lines, List<Integer> closing) {
    Entry first = lines.get(closing.get(0) - 1).entry();
    for (int c : first.table().block.given ? List.<Integer>of() : first.table().indexes) {
      List<String> marks = lines.stream().map(line -> line.entry().row().text(c)).toList();
      String mark = first.row().text(c);
      if (mark.chars().anyMatch(Character::isLetter)
          && Set.copyOf(marks).size() == 2
          && Collections.frequency(marks, mark) == closing.size()
          && closing.stream().allMatch(line -> marks.get(line - 1).equals(mark))) {
        return Optional.of(mark);
      }
    }
    return Optional.empty();
  }

  static void refuseLoadsPerPhase(List<Table> tables, WrittenNotes written, String name) {
    Optional<String> note = written.saying("per.phase").findFirst();
    if (note.isPresent() && tables.stream().noneMatch(table -> table.block.given)) {
      throw new BadInputException(
          name
              + " says "
              + Faults.quote(note.get())
              + ", but VarLab needs three-phase loads and a base voltage from line to line. Correct the file, or name its columns with Cases.reader().columns to have them read as they stand.");
    }
  }

  /**
   * A sentence such as "Capacitor at bus 4: 300 kvar" may add to the network. In a script it is a
   * comment, which the script itself ignores too.
   */
  static void accountForPowersInProse(
      List<String> prose, List<Table> tables, boolean isScript, String name, ReadingNotes notes) {
    for (String sentence : prose) {
      String text = Lexicon.folded(sentence);
      if (text.length() > WrittenNotes.LONGEST
          || !Lexicon.isIn("bus.numbered", text)
          || !POWER.matcher(text).find()) {
        continue;
      }
      if (!isScript
          && !Leftovers.isHarmless(text)
          && !Lexicon.isIn("no.device", text)
          && tables.stream().noneMatch(table -> table.block.given)) {
        throw new BadInputException(
            name
                + " says "
                + Faults.quote(sentence)
                + ", and VarLab reads powers only from tables. Put it into the table of buses, delete the sentence, or name the columns with Cases.reader().columns to have the tables read as they stand.");
      }
      notes.warn(name, "this sentence is not used: " + Faults.quote(sentence) + ".");
    }
  }

  /** The voltages of a solved state do not tell how its machines shared the load. */
  static void refuseUnknownOutputs(List<Table> tables, Topology topology) {
    if (tables.stream().anyMatch(table -> table.has(Field.PG) || table.has(Field.P_INJECTED))) {
      return;
    }
    Map<String, Double> angles = new HashMap<>();
    List<Topology.AtBus> solved =
        topology.atBuses.stream().filter(at -> at.entry().has(Field.ANGLE)).toList();
    solved.forEach(at -> angles.put(at.bus(), at.entry().number(Field.ANGLE, 0)));
    // Across inductive lines, power flows towards the lower angle.
    Set<String> fed = new HashSet<>(topology.sources);
    for (Connections.Line line : topology.wiring.lines) {
      double lead =
          angles.getOrDefault(line.from(), Double.NaN) - angles.getOrDefault(line.to(), Double.NaN);
      boolean inductive = line.entry().number(Field.X, 0) > 1.5 * line.entry().number(Field.R, 0);
      if (!inductive || !(Math.abs(lead) > 0)) {
        fed.addAll(List.of(line.from(), line.to()));
      }
      fed.add(lead > 0 ? line.to() : line.from());
    }
    List<String> machines =
        solved.stream()
            .filter(at -> at.entry().isSet(Field.ANGLE) && !topology.sources.contains(at.bus()))
            .filter(
                at ->
                    topology.types.get(at.bus()) == Bus.Type.PV
                        || (!fed.contains(at.bus()) && at.entry().number(Field.P, 0) >= 0))
            .map(at -> topology.wiring.spelling(at.bus()))
            .toList();
    if (!machines.isEmpty()) {
      Table table = solved.get(0).entry().table();
      table.block.doubtful.add(table.column(Field.ANGLE).index());
      throw new BadInputException(
          table.block.place()
              + ": this is a solved state with generators (bus "
              + Faults.some(machines)
              + "), but no column gives their outputs, so the slack would feed everything. Add a column Pg. If they give no active power, skip the angles with Cases.reader().columns.");
    }
  }
}
