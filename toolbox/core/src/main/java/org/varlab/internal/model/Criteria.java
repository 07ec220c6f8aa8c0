package org.varlab.internal.model;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.Tolerance;
import org.varlab.search.Violation;

/**
 * What a problem reports of a solved state, which of that it minimises, and the user's own
 * constraints, each of which must be 0 or below. Immutable.
 *
 * <p>To maximise {@code x} is to minimise {@code -x}, which is then reported beside it.
 *
 * @param <S> the solved state
 */
public final class Criteria<S> {
  private final Map<String, Objective<S>> reported;
  private final List<String> minimised;

  /** Whether the user named what is minimised. A default gives way to any choice. */
  private final boolean chosen;

  private final Map<String, ToDoubleFunction<? super S>> constraints;
  private final Caution caution;
  private final List<ToDoubleFunction<? super S>> minimisedFunctions;
  private final List<ToDoubleFunction<? super S>> constraintFunctions;

  private Criteria(
      Map<String, Objective<S>> reported,
      List<String> minimised,
      boolean chosen,
      Map<String, ToDoubleFunction<? super S>> constraints,
      Caution caution) {
    this.caution = caution;
    this.reported = reported;
    this.minimised = minimised;
    this.chosen = chosen;
    this.constraints = constraints;
    minimisedFunctions =
        minimised.stream()
            .<ToDoubleFunction<? super S>>map(name -> objective(name).function())
            .toList();
    constraintFunctions = List.copyOf(constraints.values());
  }

  /** Reports these, and minimises the first. */
  public static <S> Criteria<S> of(List<Objective<S>> objectives) {
    Map<String, Objective<S>> reported = new LinkedHashMap<>();
    objectives.forEach(objective -> reported.put(objective.name(), objective));
    return new Criteria<>(
        reported, List.of(objectives.get(0).name()), false, Map.of(), Caution.USUAL);
  }

  /** What a constraint's value adds to the violation. NaN stays NaN, and so fails the candidate. */
  public static double counted(double excess) {
    return excess <= Tolerance.FEASIBLE ? 0 : excess;
  }

  /** A copy that minimises these, beside what it was told to maximise unless they name that too. */
  public Criteria<S> minimize(List<String> names) {
    for (String name : names) {
      if (objective(name).isMaximised()) {
        throw new BadInputException(
            "A larger %s is better, so name it in maximize, and not in minimize.".formatted(name));
      }
    }
    boolean whole = names.isEmpty() || names.stream().anyMatch(this::isNegated);
    Stream<String> kept =
        chosen().filter(name -> !whole && isNegated(name) && !names.contains(name.substring(1)));
    return aimingAt(Stream.concat(names.stream(), kept).toList(), true);
  }

  /** A copy that maximises these, beside what it was told to minimise. */
  public Criteria<S> maximize(List<String> names) {
    names.forEach(this::objective);
    Stream<String> kept = chosen().filter(name -> !isNegated(name) && !names.contains(name));
    return aimingAt(Stream.concat(kept, names.stream().map(name -> "-" + name)).toList(), true);
  }

  /** A copy in which what is minimised counts as the problem's default. */
  public Criteria<S> asDefault() {
    return aimingAt(minimised, false);
  }

  /** A copy that also reports this, under a name that must be new. */
  public Criteria<S> with(Objective<S> objective) {
    refuseIfTaken(objective.name());
    // It takes the place of one that is only on request.
    return without(objective.name()).replacing(objective);
  }

  /** A copy that reports this, in place of any objective of its name. */
  public Criteria<S> replacing(Objective<S> objective) {
    return new Criteria<>(
        plus(reported, objective.name(), objective), minimised, chosen, constraints, caution);
  }

  /** The same, with this after all the others. */
  public Criteria<S> last(Objective<S> objective) {
    Map<String, Objective<S>> others = new LinkedHashMap<>(reported);
    others.remove(objective.name());
    return new Criteria<>(
        plus(others, objective.name(), objective), minimised, chosen, constraints, caution);
  }

  /** A copy that no longer reports an objective, which it may not be minimising. */
  public Criteria<S> without(String name) {
    Map<String, Objective<S>> fewer = new LinkedHashMap<>(reported);
    fewer.remove(name);
    return new Criteria<>(fewer, minimised, chosen, constraints, caution);
  }

  /** A copy with one more constraint, under a name that must be new. */
  public Criteria<S> withConstraint(String name, ToDoubleFunction<? super S> excess) {
    refuseIfTaken(name);
    return new Criteria<>(reported, minimised, chosen, plus(constraints, name, excess), caution);
  }

  /** A copy in which a figure must be 0: it and its negation are both constraints. */
  public Criteria<S> withEquality(String name, ToDoubleFunction<? super S> difference) {
    return withConstraint(name, difference).withConstraint("-" + name, negated(difference));
  }

  /** A copy whose periods combine in another way. */
  public Criteria<S> with(Caution changed) {
    return new Criteria<>(reported, minimised, chosen, constraints, changed);
  }

  public Caution caution() {
    return caution;
  }

  /** The names for {@link #minimize} that take each of these objectives in its own direction. */
  public String[] directed(List<String> names) {
    return names.stream()
        .map(String::strip)
        .map(name -> offers(name) && objective(name).isMaximised() ? "-" + name : name)
        .toArray(String[]::new);
  }

  /** Whether an objective has this name, be it reported or only on request. */
  public boolean offers(String name) {
    return reported.containsKey(name);
  }

  /** Whether this figure is minimised or maximised. */
  public boolean optimises(String name) {
    return minimised.contains(name) || minimised.contains("-" + name);
  }

  /** Every objective, minimised or not. */
  public List<Objective<S>> reported() {
    return Stream.concat(
            reported.values().stream().filter(each -> has(each.name())),
            minimised.stream().filter(this::isNegated).map(this::objective))
        .toList();
  }

  /** The names of those being minimised. */
  public List<String> minimised() {
    return minimised;
  }

  /** The names of the user's constraints. */
  public List<String> constraints() {
    return List.copyOf(constraints.keySet());
  }

  /** Whether an objective or a constraint has this name. */
  public boolean has(String name) {
    return (offers(name) && (!objective(name).isOnRequest() || optimises(name)))
        || constraints.containsKey(name)
        || minimised.contains(name);
  }

  /** Whether this is the name of a constraint, or of an objective known only by its values. */
  public boolean isOwn(String name) {
    return has(name)
        && (constraints.containsKey(name)
            || objective(name).kind() == Objective.Kind.OWN
            || objective(name).isOnRequest());
  }

  /** The objective of this name; an unknown one is bad input. */
  public Objective<S> objective(String name) {
    if (isNegated(name)) {
      Objective<S> maximised = objective(name.substring(1));
      return Objective.own(name, maximised.unit(), negated(maximised.function()));
    }
    Objective<S> objective = reported.get(name);
    if (objective == null) {
      throw new BadInputException("Unknown objective \"" + name + "\". " + choices());
    }
    return objective;
  }

  /** The value of the k-th objective being minimised. */
  public double value(int k, S state) {
    return minimisedFunctions.get(k).applyAsDouble(state);
  }

  /** A violation of the network's limits, with that of the user's constraints added. */
  public double violation(S state, double ofLimits) {
    double violation = ofLimits;
    for (int k = 0; k < constraintFunctions.size(); k++) {
      violation += counted(constraintFunctions.get(k).applyAsDouble(state));
    }
    return violation;
  }

  /** Every objective by name; NaN where there is no state, since its flow diverged. */
  public Map<String, Double> values(@Nullable S state) {
    Map<String, Double> values = new LinkedHashMap<>();
    reported().forEach(each -> values.put(each.name(), read(each.function(), state)));
    return values;
  }

  /** The signed value of each constraint by name; NaN where there is no state. */
  public Map<String, Double> excesses(@Nullable S state) {
    Map<String, Double> values = new LinkedHashMap<>();
    constraints.forEach((name, excess) -> values.put(name, read(excess, state)));
    return values;
  }

  /** The constraints that a state breaks. */
  public List<Violation> violations(@Nullable S state) {
    return excesses(state).entrySet().stream()
        .filter(excess -> counted(excess.getValue()) > 0)
        .map(excess -> new Violation(excess.getKey(), excess.getValue(), 0))
        .toList();
  }

  /** The units of those objectives that have one, in a map that the caller may add to. */
  public Map<String, String> units() {
    Map<String, String> units = new HashMap<>();
    reported().forEach(objective -> units.put(objective.name(), objective.unit()));
    units.values().removeIf(String::isEmpty);
    return units;
  }

  /** What the user's constraints and caution add to a problem's definition. */
  public String definition() {
    return (constraints.isEmpty() ? "" : ", subject to " + String.join(", ", constraints()))
        + caution.definition();
  }

  private Criteria<S> aimingAt(List<String> names, boolean byChoice) {
    names.forEach(this::objective);
    if (names.isEmpty() || Set.copyOf(names).size() < names.size()) {
      throw new BadInputException("Name one or more objectives, each once. " + choices());
    }
    return new Criteria<>(reported, names, byChoice, constraints, caution);
  }

  private Stream<String> chosen() {
    return chosen ? minimised.stream() : Stream.of();
  }

  private boolean isNegated(String name) {
    return name.startsWith("-") && !reported.containsKey(name);
  }

  public static <S> Objective.Portable<S> negated(ToDoubleFunction<? super S> function) {
    return state -> -function.applyAsDouble(state);
  }

  private double read(ToDoubleFunction<? super S> function, @Nullable S state) {
    return state == null ? Double.NaN : function.applyAsDouble(state);
  }

  private String choices() {
    return "Choose from: " + String.join(", ", reported.keySet()) + ".";
  }

  private void refuseIfTaken(String name) {
    if (has(name)) {
      throw new BadInputException(
          "This problem already has an objective or constraint named \""
              + name
              + "\"; choose another name.");
    }
  }

  private static <V> Map<String, V> plus(Map<String, V> map, String name, V value) {
    Map<String, V> more = new LinkedHashMap<>(map);
    more.put(name, value);
    return more;
  }
}
