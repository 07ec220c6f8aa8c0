package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.varlab.grid.Bus;
import org.varlab.internal.sheet.ColumnName;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Lexicon;

/** Reads a column of bus types. Programs number them in different ways, so the content decides. */
final class BusTypes {
  /** By code from 0: Slack, PV, PQ or Isolated. MATPOWER's, Saadat's and two more are common. */
  private static final List<String> SCHEMES =
      List.of(
          "-QVSI", "QSV--", "-SVQ-", "QQVS-", "SQV--", "SVQ--", "-SQV-", "QVS--", "VQS--", "-VQS-");

  private static final int COMMON = 4;

  private BusTypes() {}

  /**
   * The type of each bus; none if the column holds something else, such as kinds of customer.
   *
   * @param stated the types by their codes, as the user gives them
   * @param generating the buses that have an output or reactive limits in any table
   */
  static Map<String, Bus.Type> of(
      Table table,
      Map<String, Bus.Type> stated,
      Set<String> generating,
      int islands,
      ReadingNotes notes) {
    List<Entry> entries = Entry.of(List.of(table));
    Map<String, Bus.Type> own = WrittenNotes.busTypesIn(List.of(table.label(Field.TYPE).text()));
    Map<String, Bus.Type> key =
        !stated.isEmpty() ? stated : own.isEmpty() ? notes.written.busTypes() : own;
    if (!stated.isEmpty()
        || entries.stream().allMatch(entry -> key.containsKey(entry.key(Field.TYPE)))) {
      Map<String, Bus.Type> types = new LinkedHashMap<>();
      for (Entry entry : entries) {
        if (!key.containsKey(entry.key(Field.TYPE))) {
          entry.fault(
              "Cases.reader().types does not say what type "
                  + Faults.quote(entry.text(Field.TYPE))
                  + " is.");
        }
        types.put(entry.key(Field.BUS), key.getOrDefault(entry.key(Field.TYPE), Bus.Type.PQ));
      }
      if (stated.isEmpty()) {
        notes.assume(
            "the bus types follow the file's key, "
                + key.toString().replaceAll("[{}]", "").replace("SLACK", "slack"));
      }
      return types;
    }
    boolean coded = entries.stream().allMatch(entry -> entry.key(Field.TYPE).matches("[0-4]"));
    return coded ? byCode(entries, key, generating, islands, notes) : byWord(entries);
  }

  private static Map<String, Bus.Type> byWord(List<Entry> entries) {
    Map<String, Bus.Type> types = new LinkedHashMap<>();
    List<Entry> unknown = new ArrayList<>();
    for (Entry entry : entries) {
      String word =
          ColumnName.squash(Lexicon.folded(entry.text(Field.TYPE)))
              .replaceAll("bus|node|节点|^\\d(?=\\D)", "");
      if (word.matches(
              "(slack|swing|ref|reference)(swing|slack|ref)?|sl|sw|s|vθ|vd|vδ|vtheta|source|substation|grid")
          || Lexicon.is("type.SLACK", word)) {
        types.put(entry.key(Field.BUS), Bus.Type.SLACK);
      } else if (word.equals("g") || Lexicon.is("type.PV", word)) {
        types.put(entry.key(Field.BUS), Bus.Type.PV);
      } else if (word.matches("|l") || Lexicon.is("type.PQ", word)) {
        types.put(entry.key(Field.BUS), Bus.Type.PQ);
      } else if (word.equals("isolated")) {
        types.put(entry.key(Field.BUS), Bus.Type.ISOLATED);
      } else {
        unknown.add(entry);
      }
    }
    // With no slack among them, PV may be a solar plant, unless it has a voltage to hold.
    if (!types.containsValue(Bus.Type.SLACK)
        && !(types.containsValue(Bus.Type.PV)
            && unknown.isEmpty()
            && entries.get(0).table().has(Field.V))) {
      return Map.of();
    }
    unknown.forEach(
        entry ->
            entry.fault(
                "the bus type must be slack, PV or PQ, not "
                    + Faults.quote(entry.text(Field.TYPE))
                    + "."));
    return types;
  }

  private static Map<String, Bus.Type> byCode(
      List<Entry> entries,
      Map<String, Bus.Type> key,
      Set<String> generating,
      int islands,
      ReadingNotes notes) {
    Map<Map<String, Bus.Type>, String> best = new LinkedHashMap<>();
    double least = Double.MAX_VALUE;
    for (String scheme : SCHEMES) {
      Map<String, Bus.Type> types = new LinkedHashMap<>();
      double misfit = misfit(scheme, entries, generating, islands, types);
      if (entries.stream()
          .anyMatch(
              entry ->
                  key.containsKey(entry.key(Field.TYPE))
                      && key.get(entry.key(Field.TYPE)) != types.get(entry.key(Field.BUS)))) {
        continue;
      }
      if (misfit < least) {
        least = misfit;
        best.clear();
      }
      if (misfit == least) {
        best.putIfAbsent(types, scheme);
      }
    }
    Entry first = entries.get(0);
    if (best.size() > 1 || (best.isEmpty() && (!generating.isEmpty() || !key.isEmpty()))) {
      first.fault(
          "the numbers do not tell which code of a bus type means slack, PV or PQ. Write the words, or state them, as in Cases.reader().types(\"1=PQ,2=PV,3=slack\").");
    }
    if (best.size() != 1) {
      return Map.of();
    }
    var chosen = best.entrySet().iterator().next();
    notes.assume(
        entries.stream()
            .map(entry -> entry.key(Field.TYPE))
            .distinct()
            .sorted()
            .map(code -> code + " is " + name(chosen.getValue().charAt(Integer.parseInt(code))))
            .collect(Collectors.joining(", ", "bus type ", "")));
    return chosen.getKey();
  }

  /** How badly a scheme fits what else is known of the buses; infinite if it cannot be meant. */
  private static double misfit(
      String scheme,
      List<Entry> entries,
      Set<String> generating,
      int islands,
      Map<String, Bus.Type> types) {
    double misfit = SCHEMES.indexOf(scheme) < COMMON ? 0 : 1.25;
    int slacks = 0;
    for (Entry entry : entries) {
      String bus = entry.key(Field.BUS);
      char letter = scheme.charAt(Integer.parseInt(entry.key(Field.TYPE)));
      double vm = Values.rough(entry.table().cell(entry.row(), Field.V));
      boolean source = generating.contains(bus) || (vm != 0 && vm != 1);
      boolean loaded = entry.table().isLoaded(entry.row());
      if (letter == '-'
          || (letter == 'V' && generating.isEmpty() && !entry.table().has(Field.V))
          || (letter == 'S' && loaded && generating.isEmpty() && !entry.table().has(Field.V))) {
        return Double.POSITIVE_INFINITY;
      }
      if (letter == 'S') {
        misfit +=
            (loaded && !source ? 1 : 0) + (entry.equals(entries.get(0)) || slacks > 0 ? 0 : 0.5);
        slacks++;
      } else {
        misfit += (letter == 'V' ? !source : generating.contains(bus)) ? 1 : 0;
      }
      types.put(
          bus,
          letter == 'S'
              ? Bus.Type.SLACK
              : letter == 'V' ? Bus.Type.PV : letter == 'Q' ? Bus.Type.PQ : Bus.Type.ISOLATED);
    }
    return slacks == 0 || slacks > islands ? Double.POSITIVE_INFINITY : misfit;
  }

  private static String name(char letter) {
    return letter == 'S' ? "the slack" : letter == 'I' ? "isolated" : "P" + letter;
  }
}
