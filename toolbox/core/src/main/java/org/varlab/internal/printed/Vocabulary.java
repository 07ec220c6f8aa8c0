package org.varlab.internal.printed;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.printed.Label.Device;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.sheet.Lexicon;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/**
 * The literature's spellings of controls and claims, which are in headings.txt, applied to one
 * row's name.
 */
final class Vocabulary {
  static final Remembered<Label> LABELS = new Remembered<>(text -> new Vocabulary(text).label());

  private static final int LONGEST = 100;
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern ENDS = Pattern.compile("(\\d{1,9}) ?[-,] ?(\\d{1,9})");

  /** Neither "before → after" nor "on a 100 MVA base" makes a row one of starting values. */
  private static final Pattern ASIDE =
      Pattern.compile(
          "(?i)(before|initial|base) ?(→|->) ?\\p{L}+|,? ?(on )?(a )?(\\d+ ?MVA base|base( of|:| ?=)? ?\\d+ ?MVA)");

  private static final Pattern FILLER = anyWord("filler");

  private static final Pattern VOLTAGE = Lexicon.pattern("printed.voltage");
  private static final Pattern TAP = Lexicon.pattern("printed.tap");
  private static final Pattern SHUNT = Lexicon.pattern("printed.shunt");
  private static final Pattern GENERATION = Lexicon.pattern("printed.generation");
  private static final Pattern REACTIVE_OUTPUT = Lexicon.pattern("printed.reactive.output");
  private static final Pattern STATE = Lexicon.pattern("printed.state");

  private static final Pattern SECONDS = anyWord("seconds");
  private static final Pattern NOT_JUDGED = anyWord("not.judged");
  private static final Pattern LOSS = Lexicon.pattern("printed.loss");
  private static final Pattern REACTIVE = anyWord("reactive");
  private static final Pattern DEVIATION = Lexicon.pattern("printed.deviation");
  private static final Pattern L_INDEX = anyWord("l.index");
  private static final Pattern STABILITY = words("vsi|vsei?|stability");
  private static final Pattern LOWEST_VOLTAGE = anyWord("lowest.voltage");
  private static final Pattern COST = anyWord("cost");
  private static final Pattern OTHER_COST = anyWord("other.cost");
  private static final Pattern EMISSION = anyWord("emission");
  private static final Pattern OBJECTIVE = anyWord("objective");
  private static final Pattern TOTAL = anyWord("total");

  private static final Pattern OPEN = anyWord("open");
  private static final Pattern SITE = anyWord("site");
  private static final Pattern SIZE = anyWord("size");
  private static final Pattern POWER_FACTOR = anyWord("power.factor");
  private static final Pattern GENERATOR = anyWord("generator");
  private static final Pattern BANK = anyWord("bank");
  private static final Pattern EQUIPMENT = anyWord("equipment");

  private final String text;
  private final String words;
  private final List<String> numbers;
  private final Unit unit;

  Vocabulary(String name) {
    String plain =
        name.length() > LONGEST ? "" : Spelling.plain(ASIDE.matcher(name).replaceAll(""));
    unit = Unit.in(plain);
    text = Unit.removedFrom(plain).replaceAll("\\[\\d+\\]$", " ");
    numbers =
        NUMBER
            .matcher(text)
            .results()
            .map(MatchResult::group)
            .map(n -> "" + Integer.parseInt(n))
            .toList();
    words = text.replaceAll("[^\\p{L}∑∆]+", " ").strip();
  }

  Label label() {
    if (text.matches(".*\\d\\.\\d.*") && !has(POWER_FACTOR)) {
      return label(Kind.UNKNOWN, "");
    }
    if (words.isEmpty() && !numbers.isEmpty()) {
      return label(Kind.ODD_CONTROL, "");
    }
    Label found = setting();
    found = found == null ? result() : found;
    found = found == null ? partOfPlan() : found;
    if (found != null) {
      return found;
    }
    boolean numbered =
        !numbers.isEmpty() && words.matches("(?!(f|j|of|co|no|so|case)$)\\p{L}+( \\p{L}+)?");
    return label(numbered || has(EQUIPMENT) ? Kind.ODD_CONTROL : Kind.UNKNOWN, "");
  }

  private @Nullable Label setting() {
    String stem = FILLER.matcher(words).replaceAll("").replace(" ", "");
    if (numbers.isEmpty()) {
      boolean slack = words.matches(".*(slack|swing).*|p ?g? ?(ref|sl)");
      String rest = stem.replaceAll("slack|swing|ref$|sl$", "");
      return slack && (rest.matches("(power)?") || GENERATION.matcher(rest).matches())
          ? label(Kind.CLAIM, Label.SLACK)
          : null;
    }
    if (stem.isEmpty()) {
      return null;
    }
    String parallel =
        text.contains("#") && numbers.size() > 1 ? "#" + numbers.get(numbers.size() - 1) : "";
    int count = numbers.size() - (parallel.isEmpty() ? 0 : 1);
    if (TAP.matcher(stem).matches() && count <= 3) {
      Matcher ends = ENDS.matcher(text);
      String branch = String.join("-", numbers.subList(0, count));
      return label(
          Kind.TAP,
          (count == 3 && ends.find() ? ends.group(1) + "-" + ends.group(2) : branch) + parallel);
    }
    // In "QC1 (bus 10)" the first number only counts the devices.
    if (count > 2 || (count == 2 && !text.matches(".*\\d.*(\\(|bus).*\\d.*"))) {
      return null;
    }
    String bus = numbers.get(count - 1) + parallel;
    if (VOLTAGE.matcher(stem).matches()) {
      return label(Kind.VOLTAGE, bus);
    }
    if (REACTIVE_OUTPUT.matcher(stem).matches()) {
      return label(Kind.REACTIVE_OUTPUT, bus);
    }
    if (SHUNT.matcher(stem).matches()) {
      return label(Kind.SHUNT, bus);
    }
    if (GENERATION.matcher(stem).matches()
        || (stem.matches("g|gen|generator|unit") && unit.isActive())) {
      return label(Kind.GENERATION, bus);
    }
    return STATE.matcher(stem).matches() ? label(Kind.SHOWN, "") : null;
  }

  private @Nullable Label result() {
    if (has(SECONDS)) {
      return label(words.matches(".*\\b(ms|min|minutes|h)\\b.*") ? Kind.SHOWN : Kind.SECONDS, "");
    }
    if (has(OPEN) && !has(NOT_JUDGED) && !LOSS.matcher(words).matches() && !has(COST)) {
      return label(Kind.OPEN_LINES, "");
    }
    // It may be the loss that is left, or the loss that is saved.
    if (words.matches("reduced .*loss(es)?") && unit != Unit.PERCENT) {
      return label(Kind.UNKNOWN, "");
    }
    if (has(NOT_JUDGED) || unit == Unit.PERCENT) {
      return label(Kind.SHOWN, "");
    }
    if (has(LOWEST_VOLTAGE)) {
      return claim(has(STABILITY) ? Label.STABILITY : Label.LOWEST_VOLTAGE, true);
    }
    if (has(COST) || unit == Unit.MONEY_AN_HOUR) {
      return claim(Label.COST, !has(OTHER_COST));
    }
    boolean extreme = words.matches(".*\\b(worst|max|maximum)\\b.*");
    if (LOSS.matcher(words).matches()) {
      boolean load = words.matches(".*\\b(load|demand)\\b.*") && !words.contains("loss");
      return claim(
          Label.LOSS,
          !load && !has(REACTIVE) && !unit.isReactive() && !unit.isApparent() && !extreme);
    }
    if (has(L_INDEX) || (words.equals("l") && numbers.isEmpty())) {
      return claim(Label.L_INDEX, true);
    }
    if (DEVIATION.matcher(words).matches()) {
      return claim(Label.DEVIATION, !extreme);
    }
    if (has(STABILITY)) {
      return claim(Label.STABILITY, true);
    }
    if (has(EMISSION) || unit == Unit.TONNES_AN_HOUR) {
      return claim(Label.EMISSION, true);
    }
    if (has(OBJECTIVE)) {
      return label(numbers.isEmpty() ? Kind.OWN_OBJECTIVE : Kind.SHOWN, "");
    }
    return has(TOTAL)
            || words.matches("loading|(buses|nodes) (and )?(branches|lines)")
            || words.matches("[σ∑].*")
        ? label(Kind.SHOWN, "")
        : null;
  }

  private @Nullable Label partOfPlan() {
    if ((has(EQUIPMENT) && !has(BANK) && !has(GENERATOR)) || words.contains("volt")) {
      return null;
    }
    if ((has(POWER_FACTOR) && !has(SIZE) && !has(SITE))
        || words.matches("(\\w+ )?(power factors?|p f)")) {
      return label(Kind.POWER_FACTOR, "");
    }
    Matcher site = SITE.matcher(words);
    Matcher size = SIZE.matcher(words);
    boolean hasSite = site.find();
    boolean hasSize = size.find();
    boolean power = unit.isActive() || unit.isReactive() || unit.isApparent();
    if (hasSite && (hasSize || power)) {
      Matcher bus = Pattern.compile("(?:bus|node) (\\d{1,9})").matcher(text);
      if (bus.find()) {
        return label(Kind.SIZES, bus.group(1));
      }
      return label(
          (hasSize && size.start() < site.start())
                  || (!hasSize && text.matches(".*[(/@].*(bus|node|loc).*"))
              ? Kind.SIZES
              : Kind.SITES_THEN_SIZES,
          "");
    }
    if (hasSite) {
      return numbers.size() > 1 ? null : label(Kind.SITES, "");
    }
    boolean namesSize = hasSize && !words.matches(".*\\b(power|output|p|q)\\b.*");
    return namesSize
            || (device() != Device.UNSAID && (power || words.matches("\\w+")))
            || (power && words.matches("[pqs]|(optimal )?values?"))
        ? label(Kind.SIZES, "")
        : null;
  }

  private Device device() {
    return has(GENERATOR) == has(BANK) ? Device.UNSAID : has(BANK) ? Device.BANK : Device.GENERATOR;
  }

  private Label claim(String name, boolean judged) {
    return judged && unit != Unit.OTHER ? label(Kind.CLAIM, name) : label(Kind.SHOWN, "");
  }

  private Label label(Kind kind, String key) {
    boolean reactive = kind.isSizes() && unit == Unit.NONE && words.matches("(.* )?q ?dg( .*)?");
    return new Label(kind, key, unit, reactive ? Device.BANK : device());
  }

  private boolean has(Pattern pattern) {
    return pattern.matcher(words).find();
  }

  private static Pattern anyWord(String key) {
    return words(Lexicon.pattern("printed." + key).pattern());
  }

  private static Pattern words(String choices) {
    return Pattern.compile("(?<!\\p{L})(?:" + choices + ")(?!\\p{L})");
  }
}
