package org.varlab.internal.audit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.varlab.BadInputException;
import org.varlab.internal.model.DispatchParts;
import org.varlab.internal.printed.Label;
import org.varlab.internal.printed.PrintedNumber;
import org.varlab.internal.radial.Switching;
import org.varlab.internal.sheet.Unit;
import org.varlab.problem.Dispatch;
import org.varlab.problem.FeederPlan;
import org.varlab.problem.NetworkProblem;
import org.varlab.problem.RegulatorPlacement;
import org.varlab.search.Candidate;
import org.varlab.search.Solution;
import org.varlab.search.Variable;

/** One solution that is to be judged: its problem, its controls and its claims. */
public class Replay {
  static final String OPEN = "Open";

  private final String name;
  NetworkProblem problem;

  /** The controls by name, in the problem's units. */
  final Map<String, PrintedNumber> settings = new LinkedHashMap<>();

  final List<Claim> claims = new ArrayList<>();

  /** Sentences on why it cannot be read. */
  final List<String> doubts = new ArrayList<>();

  /** Sentences on why it is no whole solution. */
  final List<String> gaps = new ArrayList<>();

  /** Sentences on why it gets no verdict, although its controls can be evaluated. */
  final List<String> lacking = new ArrayList<>();

  /** A sentence on a guess about its problem, by which a claim that differs proves nothing. */
  String assumption = "";

  /** Whether it is the network before anything was optimised. */
  boolean isStart;

  /** The rows that are not understood, and in which it has a number. */
  final List<String> unread = new ArrayList<>();

  /** Those of them that are in MW or kW, and so may be its loss. */
  final List<String> unreadPowers = new ArrayList<>();

  /** Its voltages or taps at their own decimals, where the table's others have more. */
  final Map<String, PrintedNumber> coarser = new LinkedHashMap<>();

  /** The controls whose cells are empty. */
  final List<String> blank = new ArrayList<>();

  /** Its open lines' numbers, if it prints them as a list. */
  final List<Integer> openLines = new ArrayList<>();

  /** Whether it is printed as sites, sizes and open lines. */
  boolean isPlan;

  /** What it was optimised for. */
  String aim = Label.LOSS;

  Replay(String name, NetworkProblem problem) {
    this.name = name;
    this.problem = problem;
  }

  public String name() {
    return name;
  }

  public boolean isGuessed() {
    return !assumption.isEmpty();
  }

  /** The problem as the table amends it for this solution. */
  public NetworkProblem problem() {
    return problem;
  }

  /** Why its controls are not a whole solution that can be evaluated; empty if they are. */
  public String faults() {
    return Stream.concat(doubts.stream(), gaps.stream())
        .distinct()
        .collect(Collectors.joining(" "));
  }

  /** What its controls give. A plan that is not whole gives nothing. */
  public Solution solution() {
    boolean ofDispatch = problem instanceof Dispatch && this instanceof PrintedReplay;
    if (faults().isEmpty() || (ofDispatch && !isPlan)) {
      return problem.solution(values(settings));
    }
    Solution shape =
        ofDispatch ? problem.solution(values(settings)) : problem.solution(problem.basePoint());
    Map<String, Double> unknown = new LinkedHashMap<>(shape.objectives());
    unknown.replaceAll((objective, value) -> Double.NaN);
    Candidate failed = Candidate.failed(shape.candidate().point(), problem.objectives().size());
    return new Solution(
        failed,
        ofDispatch ? shape.controls() : values(settings),
        unknown,
        List.of(),
        shape.units());
  }

  /** Whether it has a flow, and breaks no limit by more than rounding explains. */
  public boolean keepsLimits() {
    if (!faults().isEmpty()) {
      return false;
    }
    RoundingTrial trial = new RoundingTrial(problem, settings, List.of());
    return !trial.diverges() && trial.brokenLimits().isEmpty();
  }

  /** Its controls as {@code plan} names them, even where a dispatch stands for the plan. */
  public Map<String, Double> planControls(Solution solution) {
    Map<String, Double> controls = new LinkedHashMap<>();
    solution
        .controls()
        .forEach(
            (key, value) -> controls.put(isPlan ? key.replace(PrintedPlan.BANK, "Q") : key, value));
    if (isPlan && problem instanceof Dispatch && !solution.isFailed()) {
      Switching.openLines(problem.network()).forEach(line -> controls.put(OPEN + line, 1.0));
    }
    return controls;
  }

  public Map<String, Double> claimed() {
    Map<String, Double> claimed = new LinkedHashMap<>();
    claims.forEach(claim -> claimed.put(claim.name(), claim.figure().value()));
    return claimed;
  }

  /** The controls of a dispatch that it does not give. */
  public List<String> assumed() {
    return problem.variables().stream()
        .map(Variable::name)
        .filter(control -> problem instanceof Dispatch && !settings.containsKey(control))
        .filter(control -> !DispatchParts.of(problem).mayBeAbsent(control))
        .toList();
  }

  /** Whether a control is a voltage or a tap. */
  static boolean isRatio(String control) {
    return control.matches("[VT]\\d.*");
  }

  static Map<String, Double> values(Map<String, PrintedNumber> settings) {
    Map<String, Double> values = new LinkedHashMap<>();
    settings.forEach((control, figure) -> values.put(control, figure.value()));
    return values;
  }

  /** Notes whatever keeps the problem from taking these controls. */
  final void checkPlan() {
    settings
        .entrySet()
        .removeIf(
            setting -> setting.getKey().matches(OPEN + "\\d+") && setting.getValue().value() == 0);
    List<Integer> open = new ArrayList<>();
    for (Map.Entry<String, PrintedNumber> setting : settings.entrySet()) {
      if (setting.getKey().matches(OPEN + "\\d{1,9}")) {
        open.add(Integer.valueOf(setting.getKey().substring(OPEN.length())));
        setting.setValue(new PrintedNumber(setting.getValue().value(), 0, Unit.NONE));
      } else if (problem instanceof RegulatorPlacement) {
        // A regulator finds its own tap, so the printed one is a result.
        claims.add(new Claim(setting.getKey(), setting.getValue(), "", 1));
      }
    }
    try {
      if (problem instanceof RegulatorPlacement placement && !settings.isEmpty()) {
        problem =
            placement.variables().size() == settings.size()
                ? problem
                : placement.withCount(settings.size());
      }
      if (!open.isEmpty() && problem instanceof FeederPlan) {
        Switching.fault(problem.network(), open).ifPresent(this::addLoop);
      }
      if (faults().isEmpty()) {
        problem.solution(values(settings));
      }
    } catch (BadInputException refusal) {
      doubts.add(String.valueOf(refusal.getMessage()));
    }
  }

  final void addLoop(String fault) {
    boolean ofOther = fault.startsWith("there is no line");
    (ofOther ? doubts : gaps)
        .add(
            "With these lines open on "
                + problem.network().name()
                + ", "
                + fault
                + "."
                + (ofOther ? OpenLines.advice(problem.network()) : ""));
  }
}
