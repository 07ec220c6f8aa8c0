package org.varlab.internal.printed;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.varlab.internal.printed.Label.Device;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/** The literature's spellings of controls and claims, applied to one row's name. */
final class Vocabulary {
  private static final int LONGEST = 100;
  private static final Pattern NUMBER = Pattern.compile("\\d{1,9}");
  private static final Pattern ENDS = Pattern.compile("(\\d{1,9}) ?[-,] ?(\\d{1,9})");
  private static final Pattern FILLER =
      words(
          "at|of|the|on|in|for|bus|no|node|line|branch|from|to|between|and|settings?|magnitudes?"
              + "|values?|optimal|optimum|slack|swing|ref|set|points?|outputs?");

  private static final Pattern VOLTAGE =
      Pattern.compile(
          "[vu](g|gen|m|bus|ref|set|pv)?|(g|gen|generators?)?(terminal)?voltages?(g|gen|generator)?");
  private static final Pattern TAP =
      Pattern.compile(
          "t[rcspktf]?|tap[st]?|[nak]|[ou]?ltc|(transformers?|[ou]ltc)?(taps?|turns)?(changers?)?(ratios?|positions?)?t?");
  private static final Pattern SHUNT =
      Pattern.compile(
          "q(c|s|sh|sc|cs|cap|com|comp|svc|var|shunt|cb)?|b(sh?|c)?|c|cb|sc|sh|svc|cap"
              + "|(shunts?)?(var|reactive(power)?)?(capacitors?(banks?)?|compensat(ors?|ions?)|sources?)?(qc?)?");
  private static final Pattern GENERATION =
      Pattern.compile(
          "p(g|gen|th|tg)?|(gen|generators?)?(active|real)(power)?(generation)?(pg?)?|generation|generatorpower");
  private static final Pattern REACTIVE_OUTPUT =
      Pattern.compile("q(g|gen|tg)|generatorreactivepower");
  private static final Pattern STATE = Pattern.compile("vl|vload|loadvoltage|sl|delta|δ|θ|theta");

  private static final Pattern SECONDS = words("cpus?|times?|cputimes?|runtime|ct");
  private static final Pattern NOT_JUDGED =
      words(
          "\\w*reduc\\w*|sav\\w+|improv\\w+|psave|plr|ri|decrease|increase|profit|benefit|annual|yearly|years?|yr"
              + "|mean|average|avg|median|std|sd|stdev|standard|variance|rank\\w*|iterations?|iter|runs?|trials?"
              + "|population|evaluations?|nfes?|number of|no of|penetration|energy|before|without|initial|base"
              + "|uncompensated|original|references?|refs?|success|weights?|penalty|margin|loadability|vmax|v max");
  private static final Pattern LOSS =
      Pattern.compile("(.* )?(\\w*loss(es)?|t?[ar]?pl|p l|ptl|tpl)( .*)?");
  private static final Pattern REACTIVE = words("reactive|q|ql|t?qloss(es)?|apparent");
  private static final Pattern DEVIATION =
      Pattern.compile(
          "(.* )?([tsc]?vd|v d|v ?dev\\w*|vol\\w* dev\\w*|tvv)( .*)?|(total |sum of )?deviations?( .*)?|(σ |∑ )?[δ∆] ?v|[σ∑] ?vd");
  private static final Pattern L_INDEX = words("l ?index|l ?max|lj( ?max)?|l j|max l|li");
  private static final Pattern STABILITY = words("vsi|vsei?|stability");
  private static final Pattern LOWEST_VOLTAGE =
      words(
          "[vu] ?(min|minimum|worst)|(min|minimum|lowest|worst|least)( bus| node| system)? (v|vol\\w*)|voltage min\\w*");
  private static final Pattern COST = words("(fuel|gen|total)?costs?|t?fc|tgc|qfc");
  private static final Pattern OTHER_COST =
      words(
          "wind|solar|pv|hydro|cap\\w*|dgs?|install\\w*|invest\\w*|loss\\w*|reserve|emissions?|carbon|tax|valve|vpe?|multi\\w*|piecewise|purchase|maintenance");
  private static final Pattern EMISSION = words("emissions?|em");
  private static final Pattern OBJECTIVE = words("obj\\w*|fitness");
  private static final Pattern TOTAL =
      words("totals?|sum|net|overall|worst|max|maximum|highest|weakest|critical|load|demand");

  private static final Pattern OPEN = words("open\\w*|switch(es)?|ties?|sw|configuration|topology");
  private static final Pattern SITE =
      words("locations?|loc|sites?|siting|positions?|bus(es|ses)?|nodes?|place(s|ments?)?");
  private static final Pattern SIZE =
      words("sizes?|sizing|capacit(y|ies)|ratings?|[pqs] ?dg|q ?c|qcap|power|output|injection|p|q");
  private static final Pattern POWER_FACTOR = words("o?pf|p f|power factors?|cos ?(φ|ϕ|phi)?");
  private static final Pattern GENERATOR = words("[pqs]?dgs?|ders?|generators?|generation|pv|wt");
  private static final Pattern BANK =
      words("caps?|capacitors?|banks?|cbs?|scs?|q ?c|qcap|d?statcom");
  private static final Pattern EQUIPMENT =
      words(
          "svc|tcsc|tcps|sssc|statcom|upfc|ipfc|facts|taps?|transformers?|shunts?|shift\\w*|wind|solar"
              + "|hydro|storage|bess|battery|regulators?|compensat\\w+|reactors?|hvdc");

  private final String text;
  private final String words;
  private final List<String> numbers;
  private final Unit unit;

  Vocabulary(String name) {
    String plain =
        name.length() > LONGEST
            ? ""
            : Spelling.plain(name.replaceAll("(?i)(before|initial|base) ?(→|->) ?\\p{L}+", ""));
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
        || words.matches("(\\w+ )?power factors?")) {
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

  private static Pattern words(String choices) {
    return Pattern.compile("(?<!\\p{L})(?:" + choices + ")(?!\\p{L})");
  }
}
