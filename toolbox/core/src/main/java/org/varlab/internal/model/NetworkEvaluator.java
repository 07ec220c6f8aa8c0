package org.varlab.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.varlab.flow.BrokenLimit;
import org.varlab.flow.Risk;
import org.varlab.internal.markup.Words;
import org.varlab.search.Candidate;
import org.varlab.search.Problem;
import org.varlab.search.Solution;
import org.varlab.search.Violation;

/**
 * Turns an engine's flows into candidates for a search, and into solutions for a reader. Over
 * several readings an objective is the weighted mean and violations add up, unless the criteria's
 * {@link Caution} says otherwise.
 *
 * @param <S> the solved state
 */
public final class NetworkEvaluator<S> implements Problem.Evaluator {
  /** By a limit's name and unit. Looking it up for every point would cost more than the flow. */
  private final Map<List<String>, Double> perUnit = new HashMap<>();

  private final Problem source;
  private final Engine<S> engine;
  private final Criteria<S> criteria;
  private final double[] scratch;
  private final double[] shares;

  /** The usual sums need no record of each reading. */
  private final boolean keepsReadings;

  /** If violations are squared, the model that gives their bases. */
  private final @Nullable Model squaredOn;

  public NetworkEvaluator(Problem source, Engine<S> engine, Criteria<S> criteria) {
    this(source, engine, criteria, null);
  }

  private NetworkEvaluator(
      Problem source, Engine<S> engine, Criteria<S> criteria, @Nullable Model squaredOn) {
    this.squaredOn = squaredOn;
    this.source = source;
    this.engine = engine;
    this.criteria = criteria;
    scratch = new double[criteria.minimised().size()];
    shares = engine.shares();
    keepsReadings = shares.length > 1 && !criteria.caution().equals(Caution.USUAL);
  }

  @Override
  public Optional<Problem> source() {
    return Optional.of(source);
  }

  @Override
  public List<Candidate> evaluate(List<double[]> points) {
    int width = width();
    double[] sums = new double[points.size() * width];
    engine.solve(points, (point, reading, state) -> add(sums, width * point, reading, state, 0));
    List<Candidate> candidates = new ArrayList<>(points.size());
    for (int i = 0; i < points.size(); i++) {
      candidates.add(candidate(points.get(i), sums, width * i, 0));
    }
    return candidates;
  }

  @Override
  public Optional<Problem.Evaluator> squaring() {
    return Optional.of(new NetworkEvaluator<>(source, engine, criteria, Model.of(source)));
  }

  /** Names everything about a point. */
  public Solution solution(double[] point) {
    Map<String, Double> controls = new LinkedHashMap<>();
    Map<String, double[]> readings = new LinkedHashMap<>();
    Map<Integer, List<Violation>> broken = new TreeMap<>();
    Map<String, String> units = criteria.units();
    List<Violation> violations = new ArrayList<>();
    double[] sums = new double[width()];
    double offRange = engine.offRange(point, violations);
    engine.solve(
        List.of(point),
        (only, reading, state) -> {
          if (reading == 0) {
            for (Setting.Value control : engine.settings(point, state).values()) {
              controls.put(control.name(), control.value());
              units.put(control.name(), control.unit());
            }
          }
          add(sums, 0, reading, state, reading == 0 && !keepsReadings ? offRange : 0);
          S solved = known(state);
          criteria
              .values(solved)
              .forEach(
                  (name, value) ->
                      readings.computeIfAbsent(name, any -> new double[shares.length])[reading] =
                          value);
          List<Violation> here = broken.computeIfAbsent(reading, any -> new ArrayList<>());
          String suffix = engine.suffix(reading);
          for (BrokenLimit limit :
              solved == null ? List.<BrokenLimit>of() : engine.broken(solved)) {
            here.add(new Violation(limit.name() + suffix, limit.value(), limit.bound()));
            units.put(limit.name() + suffix, limit.unit());
          }
          for (Violation own : criteria.violations(solved)) {
            here.add(new Violation(own.limit() + suffix, own.value(), own.bound()));
          }
        });
    if (keepsReadings) {
      boolean[] excused = criteria.caution().excused(readings(sums, 0, scratch.length), shares);
      broken.keySet().removeIf(reading -> excused[reading]);
    }
    broken.values().forEach(violations::addAll);
    Risk risk = criteria.caution().risk();
    Map<String, Double> figures = new LinkedHashMap<>();
    for (String name : readings.keySet()) {
      // The worst values of what is maximised are its least.
      double[] negated = readings.get("-" + name);
      figures.put(
          name, negated == null ? risk.of(readings.get(name), shares) : -risk.of(negated, shares));
      units.put(Words.measureKey(name), engine.combines(name) ? risk.toString() : "");
    }
    units.values().removeIf(String::isEmpty);
    return new Solution(candidate(point, sums, 0, offRange), controls, figures, violations, units);
  }

  /** The signed value of each of the user's constraints in each reading. */
  public Map<String, Double> excesses(double[] point) {
    Map<String, Double> excesses = new LinkedHashMap<>();
    if (!criteria.constraints().isEmpty()) {
      engine.solve(
          List.of(point),
          (only, reading, state) ->
              criteria
                  .excesses(known(state))
                  .forEach((name, excess) -> excesses.put(name + engine.suffix(reading), excess)));
    }
    return excesses;
  }

  /** Adds one reading to a point's sums: those of its objectives, and then its violation. */
  private void add(double[] sums, int first, int reading, S state, double offRange) {
    int at = keepsReadings ? first + reading * (scratch.length + 1) : first;
    double violation = engine.violation(state);
    if (Double.isNaN(violation)) {
      sums[at + scratch.length] = violation;
      return;
    }
    double share = keepsReadings ? 1 : shares[reading];
    for (int k = 0; k < scratch.length && share > 0; k++) {
      sums[at + k] += share * criteria.value(k, state);
    }
    sums[at + scratch.length] +=
        squaredOn == null
            ? criteria.violation(state, violation + offRange)
            : squares(state, violation > 0 ? engine.broken(state) : List.of(), squaredOn);
  }

  private double squares(S state, List<BrokenLimit> broken, Model model) {
    double sum = 0;
    for (BrokenLimit limit : broken) {
      double unit =
          perUnit.computeIfAbsent(
              List.of(limit.name(), limit.unit()),
              key -> model.perUnit(limit.name(), limit.unit()));
      double excess = (limit.value() - limit.bound()) / unit;
      sum += excess * excess;
    }
    for (double excess : criteria.excesses(state).values()) {
      sum += Criteria.counted(excess) * Criteria.counted(excess);
    }
    return sum;
  }

  /** How many sums a point has. */
  private int width() {
    return (scratch.length + 1) * (keepsReadings ? shares.length : 1);
  }

  /** One of a point's figures in each reading. */
  private double[] readings(double[] sums, int at, int figure) {
    double[] values = new double[shares.length];
    Arrays.setAll(values, reading -> sums[at + reading * (scratch.length + 1) + figure]);
    return values;
  }

  /** Takes the distance off the ranges too, since no reliability excuses that. */
  private Candidate candidate(double[] point, double[] sums, int at, double offRange) {
    if (keepsReadings) {
      Caution caution = criteria.caution();
      Arrays.setAll(scratch, k -> caution.risk().of(readings(sums, at, k), shares));
      return Candidate.of(
          point, scratch, offRange + caution.violation(readings(sums, at, scratch.length), shares));
    }
    // A call of arraycopy would cost more than copying these few numbers.
    for (int k = 0; k < scratch.length; k++) {
      scratch[k] = sums[at + k];
    }
    return Candidate.of(point, scratch, sums[at + scratch.length]);
  }

  private @Nullable S known(S state) {
    return Double.isNaN(engine.violation(state)) ? null : state;
  }
}
