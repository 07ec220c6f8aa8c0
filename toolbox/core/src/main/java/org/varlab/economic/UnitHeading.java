package org.varlab.economic;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.internal.sheet.ColumnName;

/**
 * What the heading of a column of units says.
 *
 * @param unit what it says of its unit of measurement, squashed
 * @param power the power of P that its coefficient multiplies; -1 if it does not say
 */
record UnitHeading(String text, Datum key, String unit, int power) {
  private static final Pattern UNIT =
      Pattern.compile(
          "(?<=.)(?:[(\\[$]|[ _,/](?:in )?(?:[mkg]wh?|p\\.?u|h|hrs?|hours?)(?![a-z])).*");
  private static final String GREEK = "αβγδζηξλμτω";
  private static final String[] SPELT =
      "alpha beta gamma delta zeta eta xi lambda mu tau omega".split(" ");

  /** The columns, each with its spellings. Any may end in the subscript i. */
  enum Datum {
    NAME(
        "((generating|thermal)?units?|gen|generators?|plant|station)(no|number|name|id|#)?|name|s?no|number|id|#|i"),
    MIN("p?g?i?(min|minimum|lower)(output|power|generation|gen|limit|capacity|p|mw)?|lb"),
    MAX("p?g?i?(max|maximum|upper)(output|power|generation|gen|limit|capacity|p|mw)?|ub|capacity"),
    A(
        "(cost)?a(const\\w*|linear|quad\\w*)?|[ac]0|(cost)?(const|constant|fixed|noload)(cost|term)?"),
    B("(cost)?b(const\\w*|linear|quad\\w*)?|[ac]1|(cost)?(linear|marginal|variable)(cost|term)?"),
    C("(cost)?c(const\\w*|linear|quad\\w*)?|[ac]2|(cost)?(quad|quadratic)(cost|term)?"),
    CUBIC("[ac]3|.*cubic.*"),
    D("d(valve)?"),
    E("e(valve)?|valve(point)?(e|amplitude)"),
    F("f(valve)?|valve(point)?(f|frequency)"),
    FUEL_PRICE("fuel(price|cost)"),
    ALPHA("(emission)?alpha(const\\w*|quad\\w*)?|emission(a|const\\w*)"),
    BETA("(emission)?beta(linear)?|emission(b|linear)"),
    GAMMA("(emission)?gamm?a(const\\w*|quad\\w*)?|emission(c|quad\\w*)"),
    ETA("(z?eta|xi|omega)(exp)?"),
    DELTA("(delta|lamb?da|mu|tau)(exp)?"),
    PREVIOUS(
        "pg?i?[0o]|p(prev|previous|init|initial)|(previous|initial)(output|power|generation|p)"),
    UP("ur|ru|rampup(rate|limit)?|upramp(rate|limit)?|uprate"),
    DOWN("dr|rd|rampdown(rate|limit)?|downramp(rate|limit)?|downrate"),
    RAMP("ramp(rate|limit)?"),
    ZONES(
        "(prohibited|forbidden)?(operating)?(zones?|poz|pz)\\d?(min|max|from|to|low\\w*|up\\w*|high)?\\d?"),
    MIN_UP("min(imum)?(up|on)(time)?|m?ut|t(up|on)|uptime"),
    MIN_DOWN("min(imum)?(down|off)(time)?|m?dt|t(down|off)|downtime"),
    HOT_START("hot(start(up)?)?(cost)?|hs?c|hcost"),
    COLD_START("cold(start(up)?)?(cost)?|cs?c|ccost"),
    START("start(up)?(cost)?|suc?"),
    COLD_AFTER("coldafter|cold(start)?(hours?|hrs?|time)|csh|cshours?|tcold|chour"),
    INITIAL("ini(t|tial)?(status|state|hours?)?|is"),
    UNKNOWN(".*");

    private final Pattern spelling;

    Datum(String spelling) {
      this.spelling = Pattern.compile("(?:" + spelling + ")i?");
    }
  }

  static UnitHeading of(String text) {
    String plain = Normalizer.normalize(text, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    Matcher tail = UNIT.matcher(plain);
    String unit = tail.find() ? ColumnName.squash(tail.group()) : "";
    String spelt = tail.replaceFirst("");
    for (int k = 0; k < SPELT.length; k++) {
      spelt = spelt.replace(GREEK.substring(k, k + 1), SPELT[k]);
    }
    String name = ColumnName.squash(spelt).replaceAll("coeff?(icient)?s?", "");
    Datum key =
        Arrays.stream(Datum.values())
            .filter(k -> k.spelling.matcher(name).matches())
            .findFirst()
            .orElse(Datum.UNKNOWN);
    boolean inHours = key == Datum.COLD_START && unit.matches("h|hrs?|hours?");
    return new UnitHeading(text, inHours ? Datum.COLD_AFTER : key, unit, power(name + " " + unit));
  }

  private static int power(String words) {
    if (words.matches(".*(quad|(wh?|pu)2).*|[ac]2 .*")) {
      return 2;
    }
    if (words.matches(".*(linear|marginal|variable).*|[ac]1 .*|.* .+[mk]wh?r?")) {
      return 1;
    }
    return words.matches(
            ".*(const|fixed|noload).*|[ac]0 .*|.* (\\$|usd|eur|rs|t|ton|kg|lb|mbtu)(hr?)?")
        ? 0
        : -1;
  }

  /** The MW in one of the units of power that it names, or else {@code otherwise}. */
  double megawatts(double baseMva, double otherwise) {
    return unit.contains("mw")
        ? 1
        : unit.contains("kw")
            ? 1e-3
            : unit.contains("gw") ? 1e3 : unit.contains("pu") ? baseMva : otherwise;
  }

  /** The unit of an emission coefficient, without its powers of MW. */
  String massPerHour() {
    return unit.startsWith("kg")
        ? "kg/h"
        : unit.startsWith("lb") ? "lb/h" : unit.startsWith("t") ? "t/h" : "";
  }
}
