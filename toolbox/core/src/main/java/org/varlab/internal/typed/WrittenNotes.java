package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.varlab.grid.Bus;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Numbers;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Spelling;

/** What a file says in words about its numbers. A key or a note overrides a guess. */
public final class WrittenNotes {
  /** The title of tables that hold a network exactly, so that none of it is a slip or a default. */
  public static final String EXACT = "Written by VarLab";

  static final int LONGEST = 400;
  private static final List<String> TYPES =
      List.of("type.SLACK", "type.PV", "type.PQ", "type.ISOLATED");
  private static final List<String> SWITCHES = List.of("switch.closed", "switch.open");
  private static final Pattern DIGIT =
      Pattern.compile("(?<![a-z\\d./]|\\d,)\\d(?![\\da-z/]|[.,]\\d|\\.\\s)");
  private static final Pattern PER_UNIT =
      Pattern.compile("[^\\d(]{0,16}(?:\\(p\\.?u\\.?\\)\\D{0,4})?([01][.,]\\d+)(?![\\d ]*kv)");

  private record Token(int start, int end, String text, boolean isCode) {}

  private final Set<String> texts = new LinkedHashSet<>();

  /** The first three numbers of each row of a script whose comment calls it open. */
  private final Set<List<Double>> openRows = new HashSet<>();

  void add(String text) {
    if (text.length() <= LONGEST && text.chars().anyMatch(Character::isLetter)) {
      texts.add(Lexicon.folded(text).strip());
    }
  }

  /** Takes the comments, and the statements that set one number or a list. */
  void addScript(String script) {
    for (String line : script.lines().filter(line -> line.length() <= LONGEST).toList()) {
      String[] parts = line.split("[%#]+", 2);
      add(parts[0].matches("\\s*\\w+ ?= ?\\[? ?\\d.*") ? parts[0] : "");
      add(parts.length > 1 ? parts[1] : "");
      if (parts.length > 1 && callsOpen(parts[1])) {
        openRows.add(
            Stream.of(parts[0].replaceFirst(".*\\[", "").strip().split("[\\s,;]+"))
                .limit(3)
                .map(Numbers::rough)
                .toList());
      }
    }
  }

  /** Takes the headings, the hints under them, and the words in the columns that are not read. */
  void addCellsOf(Table table) {
    Block block = table.block;
    block.labels.forEach(label -> add(label.text()));
    block.rows.stream().limit(1).flatMap(row -> row.texts().stream()).forEach(this::add);
    List<Integer> unread = block.filledColumns().stream().filter(c -> !table.reads(c)).toList();
    for (Row row : block.rows) {
      add(Spelling.joined(unread.stream().map(row::text).toList()));
      add(
          table.hasLines()
              ? Spelling.joined(List.of(table.text(row, Field.NAME), table.text(row, Field.TYPE)))
              : "");
    }
  }

  /** Those that change how the numbers are read. */
  List<String> telling() {
    return texts.stream()
        .filter(
            text ->
                isKey(text)
                    || Stream.of("tie.note", "charging.half", "source.voltage", "per.phase")
                        .anyMatch(key -> Lexicon.isIn(key, text)))
        .limit(20)
        .toList();
  }

  boolean isExact() {
    return texts.contains(Lexicon.folded(EXACT));
  }

  /** Whether a remark beside a line says that it is open. A tie between two areas is not. */
  static boolean callsOpen(String remark) {
    String text =
        Lexicon.folded(remark)
            .replaceAll("tie.?(line|switch)?|switch|\\d|[^\\p{L}./]+", " ")
            .strip();
    return !text.isEmpty() && Lexicon.is("tie.cell", text.replaceFirst("\\.$", ""));
  }

  boolean callsOpen(Row row) {
    return !openRows.isEmpty()
        && openRows.contains(
            row.cells().stream()
                .filter(cell -> !cell.isEmpty())
                .limit(3)
                .map(Values::rough)
                .toList());
  }

  /** The notes that have the words of an entry of the lexicon. */
  Stream<String> saying(String key) {
    return texts.stream().filter(text -> Lexicon.isIn(key, text));
  }

  Optional<String> onOpenLines(boolean tiesAreOpen) {
    return saying("tie.note")
        .filter(text -> !isKey(text) && (tiesAreOpen || Lexicon.isIn("open.word", text)))
        .findFirst();
  }

  /** B/2 or B where a note says which of them a column of charging holds; otherwise empty. */
  String charging() {
    boolean half = saying("charging.half").findAny().isPresent();
    boolean whole =
        saying("charging.whole").anyMatch(text -> !text.matches(".*(half|1/2).{0,12}total.*"));
    return half == whole ? "" : half ? "B/2" : "B";
  }

  /** In p.u.; 1 unless the notes agree on another. */
  double sourceVoltage() {
    Set<Double> values = new HashSet<>();
    for (String text : texts) {
      Matcher words = Lexicon.pattern("source.voltage").matcher(text);
      Matcher value = PER_UNIT.matcher(words.find() ? text.substring(words.end()) : "");
      if (value.lookingAt() && Math.abs(Numbers.rough(value.group(1)) - 1) <= 0.1) {
        values.add(Numbers.rough(value.group(1)));
      }
    }
    return values.size() == 1 ? values.iterator().next() : 1;
  }

  /** The bus types by their codes, from keys such as "1 = PQ, 2 = PV". */
  Map<String, Bus.Type> busTypes() {
    Map<String, Bus.Type> key = busTypesIn(texts);
    return Set.copyOf(key.values()).size() > 1
            || texts.stream().anyMatch(text -> text.contains("=") && isKey(text))
        ? key
        : Map.of();
  }

  static Map<String, Bus.Type> busTypesIn(Collection<String> texts) {
    Map<String, Bus.Type> key = new TreeMap<>();
    agreed(texts, TYPES)
        .forEach((code, entry) -> key.put(code, Bus.Type.valueOf(entry.substring(5))));
    return key;
  }

  /** STATUS if a key says that 1 closes a line, OPEN if it opens one, and otherwise UNKNOWN. */
  Field switchColumn() {
    Map<String, String> key = agreed(texts, SWITCHES);
    boolean closes = SWITCHES.get(0).equals(key.get("1")) || SWITCHES.get(1).equals(key.get("0"));
    boolean opens = SWITCHES.get(1).equals(key.get("1")) || SWITCHES.get(0).equals(key.get("0"));
    return closes == opens ? Field.UNKNOWN : closes ? Field.STATUS : Field.OPEN;
  }

  static boolean isKey(String text) {
    return text.length() <= LONGEST
        && !(agreed(List.of(text), TYPES).isEmpty() && agreed(List.of(text), SWITCHES).isEmpty());
  }

  /** The meaning of each code; nothing if the texts contradict each other. */
  private static Map<String, String> agreed(Collection<String> texts, List<String> meanings) {
    Map<String, String> key = new HashMap<>();
    for (String text : texts) {
      for (var pair : pairs(Lexicon.folded(text), meanings).entrySet()) {
        if (!key.computeIfAbsent(pair.getKey(), code -> pair.getValue()).equals(pair.getValue())) {
          return Map.of();
        }
      }
    }
    return key;
  }

  /** Pairs every digit with the word after it, or every digit with the word before it. */
  private static Map<String, String> pairs(String text, List<String> meanings) {
    List<Token> tokens = new ArrayList<>();
    DIGIT
        .matcher(text)
        .results()
        .filter(
            digit ->
                !Lexicon.is(
                        "numbered",
                        text.substring(0, digit.start()).replaceFirst(".*[^a-z](?=[a-z])", ""))
                    || text.startsWith("=", digit.end())
                    || text.startsWith(" =", digit.end()))
        .forEach(digit -> tokens.add(new Token(digit.start(), digit.end(), digit.group(), true)));
    for (String meaning : tokens.isEmpty() ? List.<String>of() : meanings) {
      Lexicon.word(meaning)
          .matcher(text)
          .results()
          .forEach(word -> tokens.add(new Token(word.start(), word.end(), meaning, false)));
    }
    tokens.sort(Comparator.comparingInt(Token::start));
    Map<String, String> best = Map.of();
    int least = LONGEST;
    for (int side : new int[] {1, -1}) {
      Map<String, String> pairs = new HashMap<>();
      int distance = 0;
      boolean plain = false;
      for (int i = 0; i < tokens.size(); i++) {
        Token code = tokens.get(i);
        Token word = tokens.get(Math.max(0, Math.min(tokens.size() - 1, i + side)));
        if (code.isCode && word.isCode) {
          distance += LONGEST;
        } else if (code.isCode) {
          String gap =
              text.substring(Math.min(code.end, word.end), Math.max(code.start, word.start));
          distance +=
              gap.length() > 24 ? LONGEST : gap.length() + (gap.matches(".*[,;].*") ? 24 : 0);
          plain |=
              (gap.contains("=") && !text.endsWith(";"))
                  || text.replaceAll("type|code|bus|for|[\\W\\d]", "").length()
                      <= word.end - word.start;
          pairs.put(code.text, word.text);
        }
      }
      if (distance < least && (plain || Set.copyOf(pairs.values()).size() > 1)) {
        best = pairs;
        least = distance;
      }
    }
    return best;
  }
}
