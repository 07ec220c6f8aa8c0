package org.varlab.lab.cli;

import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The library's messages recommend Java calls. This turns each into the flag that does the same.
 */
final class FlagNames {
  private static final Map<String, String> FLAGS =
      Map.ofEntries(
          Map.entry(
              "withEnergyPrice or withPeakPrice before minimize", "--energy-price or --peak-price"),
          Map.entry("Methods.named(\"ga\", problem)", "--method ga"),
          Map.entry("Exhaustive.standard().insist()", "--insist"),
          Map.entry("reducedTo(count)", "--reduce N"),
          Map.entry("withDemand(mw)", "--demand MW"),
          Map.entry("withDemand(file)", "--demand FILE"),
          Map.entry("withTimeLimit(seconds)", "--time-limit SECONDS"),
          Map.entry("withLosses(file)", "--losses FILE"),
          Map.entry("withGenerators(count, profile)", "--follow PROFILE"),
          Map.entry("or withEnergyPrice before minimize", "or --energy-price"),
          Map.entry("saveTo(folder)", "--save DIR"));

  /** A setting of the case reader, with its arguments if the message gives any. */
  private static final Pattern SETTING =
      Pattern.compile(
          "\\.(baseKv|baseMva|units|columns|slack|types|open)(?:\\((\".*?\"|[A-Z]+|[\\d, ]*)\\))?");

  private static final Pattern READER = Pattern.compile("Cases\\.reader\\(\\)(?:" + SETTING + ")+");

  private FlagNames() {}

  static String in(String message) {
    String text =
        READER.matcher(message).replaceAll(calls -> Matcher.quoteReplacement(flags(calls)));
    for (Map.Entry<String, String> flag : FLAGS.entrySet()) {
      text = text.replace(flag.getKey(), flag.getValue());
    }
    return text;
  }

  private static String flags(MatchResult calls) {
    return SETTING
        .matcher(calls.group())
        .results()
        .map(FlagNames::flag)
        .collect(Collectors.joining(" "));
  }

  private static String flag(MatchResult setting) {
    String flag = "--" + setting.group(1).replaceAll("[A-Z]", "-$0").toLowerCase(Locale.ROOT);
    if (setting.group(2) == null) {
      return flag;
    }
    if (flag.equals("--open")) {
      return "--open " + (setting.group(2).isEmpty() ? "none" : setting.group(2).replace(" ", ""));
    }
    // A list of columns may start with a dash, which would look like the next flag.
    return flag
        + (flag.equals("--columns") ? "=" : " ")
        + setting.group(2).replace("\", \"", ",").replaceAll("^\"|\"$", "");
  }
}
