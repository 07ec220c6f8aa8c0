package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import org.varlab.internal.printed.Label.Kind;

/** A name in a pasted line, and the values after it. Panels side by side give a line several. */
record NamedValues(String name, Kind kind, List<Word> values) {
  static List<NamedValues> in(List<Word> line) {
    List<NamedValues> runs = new ArrayList<>();
    boolean serial = line.size() > 2 && line.get(0).isIndex() && !line.get(1).isValue();
    for (int at = serial ? 1 : 0; at < line.size(); ) {
      int end = endOfName(line, at);
      int last = skip(line, end, true);
      String name = Word.text(line.subList(at, end));
      runs.add(new NamedValues(name, Label.of(name).kind(), line.subList(end, last)));
      at = last;
    }
    return runs;
  }

  /** A name goes on over a number that it needs, as in "Tap 6-9" and "DG 1 size (MW)". */
  private static int endOfName(List<Word> line, int from) {
    int number = skip(line, from, false);
    if (number + 1 >= line.size() || !line.get(number).isIndex()) {
      return number;
    }
    int end = skip(line, number + 1, false);
    Kind without = Label.of(Word.text(line.subList(from, number))).kind();
    Kind with = Label.of(Word.text(line.subList(from, end))).kind();
    boolean completes = with.isSetting() || (end > number + 1 && with.isPlan());
    boolean needed = number == from || (completes && !without.isSetting());
    return needed && end < line.size() ? end : number;
  }

  private static int skip(List<Word> line, int from, boolean values) {
    int at = from;
    while (at < line.size() && line.get(at).isValue() == values) {
      at++;
    }
    return at;
  }
}
