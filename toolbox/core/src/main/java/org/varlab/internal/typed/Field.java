package org.varlab.internal.typed;

import java.util.regex.Pattern;
import org.varlab.internal.typed.ColumnUnit.Kind;

/**
 * What a column may hold, and the words that papers, students and other programs use for it. The
 * patterns match a heading in small letters, with no blanks, marks, accents or unit.
 */
enum Field {
  FROM(
      "from",
      Kind.OTHER,
      Words.end(
              "from|fr|f|in|start|starting|begin|send|sending|sent|se|sn|s(?=bus|node|end)|parent|source|src|origin|upstream|de|von|desde|origem|origen|dari")
          + "|fb|sb|首端?节点|起始节点"),
  TO(
      "to",
      Kind.OTHER,
      Words.end(
              "to|t|out|end|ending|receive|receiving|recieving|recv|rec|rc|re|rn|r(?=bus|node|end)|child|target|dst|destination|downstream|para|nach|hasta|destino|ke")
          + "|tb|rb|末端?节点|终止节点"),
  /** Both ends in one cell, as in 1-2. */
  ENDS("from-to", Kind.OTHER, "(bus|line)?fromto(bus)?|bustobus|buses"),
  R(
      "R",
      Kind.IMPEDANCE,
      Words.LINE + "(r|res|resistance|resistencia|resistansi|widerstand|电阻)(r|1|ij|line|l|s)?"),
  X(
      "X",
      Kind.IMPEDANCE,
      Words.LINE
          + "(x|jx|reactance|inductivereactance|reatancia|reactancia|reaktanz|reaktansi|电抗)(x|1|ij|line|l|s)?"),
  Z("Z", Kind.IMPEDANCE, Words.LINE + "(z|impedance|rjx)(z|ij|pq|line|rjx)?"),
  B_HALF(
      "B/2",
      Kind.ADMITTANCE,
      Words.LINE
          + "(halfline|half|12)(line)?(charging)?(susceptance|admittance|b|y|bc|yc|(?<=charging))(b2|y2)?|"
          + Words.LINE
          + "(charging|susceptance|admittance|chargingadmittance|shuntadmittance)?(b|y|bc|yc|bsh|ysh|ypq)(2|half|by2)|hlc"),
  B(
      "B",
      Kind.ADMITTANCE,
      Words.LINE + "(total)?(line)?(b|bc|b1|bij|charging(susceptance)?b?|susceptanceb?)(total)?"),
  TAP(
      "tap",
      Kind.RELATIVE,
      "(transformer|xmer|xfmr|tr|offnominal)?(tap|turns?|(?=ratio))s?(ratio|setting|value)?a?(?<=[a-z]{3})"),
  SHIFT("shift", Kind.ANGLE, "(phase)?shift(angle)?|tapangle"),
  RATING(
      "rating",
      Kind.APPARENT,
      "(max|maximum)?"
          + Words.LINE
          + "(rating|ratinga|smax|capacity|limit|thermallimit|snom)|ratea"),
  LENGTH("length", Kind.LENGTH, Words.LINE + "(length|len|distance|l|longitud|comprimento|lange)"),
  STATUS(
      "status",
      Kind.OTHER,
      "(br|gen|line|branch|switch|initial)?(status|state)|inservice|closed|isclosed|enabled|active|estado"),
  OPEN("open", Kind.OTHER, "(is)?(open|normallyopen|tie(line|switch)?)"),
  BUS(
      "bus",
      Kind.OTHER,
      "(load|gen|generator|at)?(bus|node|barra|nodo|nudo|noeud|knoten|busbar|节点号?)(no|nr|num|number|id|i|idx|index|#)?"),
  TYPE("type", Kind.OTHER, "(bus|node|line|branch)?(type|code|kind|tipo)(ofbus)?|switch"),
  NAME("name", Kind.OTHER, "(bus|node)?name|label"),
  P("P", Kind.ACTIVE, Words.load("p", "(active|real)"), Words.LOAD),
  Q("Q", Kind.REACTIVE, Words.load("q", "reactive"), Words.LOAD),
  S("S", Kind.APPARENT, "(load)?s(l|d|load)?|(apparent|complex)(power|load)|pjq", Words.LOAD),
  POWER_FACTOR("pf", Kind.OTHER, "(load)?(pf|powerfactor|cos(phi|φ))"),
  PG("Pg", Kind.ACTIVE, Words.generation("p", "(active|real)"), Words.GENERATION),
  QG("Qg", Kind.REACTIVE, Words.generation("q", "reactive"), Words.GENERATION),
  /** Generation less load. */
  P_INJECTED("Pinj", Kind.ACTIVE, "p(inj(ected|ection)?|net)", Words.INJECTION),
  Q_INJECTED("Qinj", Kind.REACTIVE, "q(inj(ected|ection)?|net)", Words.INJECTION),
  P_MIN("Pmin", Kind.ACTIVE, Words.limit("p", "min")),
  P_MAX("Pmax", Kind.ACTIVE, Words.limit("p", "max")),
  Q_MIN("Qmin", Kind.REACTIVE, Words.limit("q", "min")),
  Q_MAX("Qmax", Kind.REACTIVE, Words.limit("q", "max")),
  SHUNT(
      "Qsh",
      Kind.REACTIVE,
      "q(sh|c|cap|bc|shunt)|shunt(q|capacitor)?|capacitors?(bank|size)?",
      "cap"),
  SHUNT_B("Bs", Kind.REACTIVE, "bsh?|bshunt|shuntb|shuntsusceptanceb?"),
  SHUNT_G("Gs", Kind.ACTIVE, "gsh?|gshunt|shuntg|shuntconductanceg?"),
  V(
      "V",
      Kind.VOLTAGE,
      "(bus|initial|specified)?(v|u|volt|voltage|tensao|tension)(m|g|i|0|sp|spec|specified|set|setpoint|sch|ref|init|mag|magnitude)?(v|pu(?=set))?(set)?"),
  ANGLE(
      "angle", Kind.ANGLE, "(v|voltage|phase|bus|initial)?(angle|ang|theta|delta|δ|θ)v?|va|phase"),
  V_MIN("Vmin", Kind.VOLTAGE, "vm?min|minv(m|oltage)?"),
  V_MAX("Vmax", Kind.VOLTAGE, "vm?max|maxv(m|oltage)?"),
  KV("kV", Kind.VOLTAGE, "kv|basekv|kvbase|(v|u)(base|nom|n)|(base|nominal|rated)(v|voltage)"),
  BASE_MVA("baseMVA", Kind.OTHER, "basemva|mvabase|sbasemva"),
  /** A row's number, or anything else that is passed over without a word. */
  SKIPPED(
      "-",
      Kind.OTHER,
      "no|nr|#|id|idx|index|ln|(s|sl|sr|serial)(no|number)|(line|branch|br|section|element)(no|nr|num|number|id|idx|index|#)?|unnamed0|mbase|area|zone|busarea"),
  UNKNOWN("-", Kind.OTHER, "(?!)");

  /** Its name in {@code CaseReader.columns}. */
  final String code;

  final Kind kind;
  private final Pattern names;
  private final Pattern namesThatNeedAUnit;

  Field(String code, Kind kind, String names) {
    this(code, kind, names, "(?!)");
  }

  Field(String code, Kind kind, String names, String namesThatNeedAUnit) {
    this.code = code;
    this.kind = kind;
    this.names = Pattern.compile(names);
    this.namesThatNeedAUnit = Pattern.compile(namesThatNeedAUnit);
  }

  /** "Load" is P beside kW, and Q beside kvar. */
  boolean isNamed(String name, ColumnUnit unit) {
    return (takes(unit) && names.matcher(name).matches())
        || (unit.kind == kind && namesThatNeedAUnit.matcher(name).matches());
  }

  private boolean takes(ColumnUnit unit) {
    if (!unit.isStated() || (unit.kind == kind && kind != Kind.OTHER)) {
      return unit == ColumnUnit.NONE || kind != Kind.OTHER;
    }
    if (unit.kind == Kind.RELATIVE) {
      return kind != Kind.OTHER
          && kind != Kind.LENGTH
          && kind != Kind.ANGLE
          && this != KV
          && !(isPower() && unit == ColumnUnit.PERCENT);
    }
    // Many tables head their reactive power with kW or kVA.
    return kind == Kind.REACTIVE && unit.isPower();
  }

  boolean isPower() {
    return kind == Kind.ACTIVE || kind == Kind.REACTIVE || kind == Kind.APPARENT;
  }

  boolean isOfALine() {
    return compareTo(STATUS) < 0 || this == OPEN;
  }

  /** Whether it says what a bus draws or gives. */
  boolean isAtABus() {
    return compareTo(P) >= 0 && compareTo(SHUNT_G) <= 0;
  }

  private static final class Words {
    static final String LINE = "(line|branch|br|series|impedance)?";
    static final String LOAD = "(nominal|bus|peak)?(load|loads|demand)?";
    static final String GENERATION = "gen|generation|generator|dg";
    static final String INJECTION = "injected|injection|static";

    static String end(String words) {
      return "(bus|node|barra|nodo)?("
          + words
          + ")(end)?(bus|node|nd|barra|nodo)?(no|nr|num|number|id|idx|index|name|#)?";
    }

    static String load(String letter, String word) {
      String symbol = letter + "(l|d|li|di|i|load|demand|set|sp|spec|c(?<=pc))?";
      return "(nominal|peak|bus)?(load|demand)?("
          + symbol
          + "|"
          + word
          + "(power|load|demand|powerload|powerdemand|loadpower)?("
          + symbol
          + ")?)"
          + "(at(receiving|to)(end)?(bus|node)?)?|"
          + (letter.equals("p") ? "load|demand|有功(负荷|功率)?" : "无功(负荷|功率)?");
    }

    static String generation(String letter, String word) {
      return letter
          + "(g|gi|gen|dg|generation|generated)|("
          + GENERATION
          + ")("
          + letter
          + "g?|"
          + word
          + "(power)?)|"
          + word
          + "(power)?(generation|gen)";
    }

    static String limit(String letter, String end) {
      return "(gen|generation|generator)?("
          + letter
          + "(g|gen)?"
          + end
          + "|"
          + end
          + letter
          + "g?)";
    }
  }
}
