package org.varlab.study;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.internal.Lists;
import org.varlab.internal.files.DurableFiles;
import org.varlab.internal.markup.Digits;
import org.varlab.internal.markup.Words;
import org.varlab.search.Optimizer;
import org.varlab.search.Problem;

/**
 * A {@link ParameterStudy} that has not run yet. Each setting returns a copy.
 *
 * @since 1.2.0
 */
public final class ParameterPlan implements Showable {
  private static final int RUNS = 10;

  private final int arity;
  private final Function<List<Double>, StudyPlan> planAt;
  private final Map<String, List<Double>> settings;
  private final @Nullable Path folder;

  private ParameterPlan(
      int arity,
      Function<List<Double>, StudyPlan> planAt,
      Map<String, List<Double>> settings,
      @Nullable Path folder) {
    this.arity = arity;
    this.planAt = planAt;
    this.settings = settings;
    this.folder = folder;
  }

  static ParameterPlan of(Problem problem, int arity, Function<List<Double>, Optimizer> method) {
    return new ParameterPlan(
        arity, at -> Study.of(problem, method.apply(at)).runs(RUNS), Map.of(), null);
  }

  /**
   * Names the method's next setting, and gives the values to try.
   *
   * @throws BadInputException unless the name is new and there are two different values or more
   */
  public ParameterPlan vary(String name, double... values) {
    List<Double> distinct = Arrays.stream(values).distinct().boxed().toList();
    if (settings.containsKey(name)
        || distinct.size() < Math.max(2, values.length)
        || !distinct.stream().allMatch(Double::isFinite)) {
      throw new BadInputException(
          "Vary \"%s\" once, over two or more finite values that all differ.".formatted(name));
    }
    Map<String, List<Double>> more = new LinkedHashMap<>(settings);
    more.put(name, distinct);
    return new ParameterPlan(arity, planAt, Collections.unmodifiableMap(more), folder);
  }

  /** Sets how many runs are done at each point of the grid; 10 by default. */
  public ParameterPlan runs(int count) {
    return each(plan -> plan.runs(count));
  }

  /** Sets the seed; 1 by default. */
  public ParameterPlan seed(long seed) {
    return each(plan -> plan.seed(seed));
  }

  /** Gives every run one budget. By default each has that of its own method. */
  public ParameterPlan evaluations(long count) {
    return each(plan -> plan.evaluations(count));
  }

  /** Sets how many threads to use; every core by default. */
  public ParameterPlan threads(int count) {
    return each(plan -> plan.threads(count));
  }

  /** Keeps each study in a subfolder named by its values, as {@link StudyPlan#saveTo} does. */
  public ParameterPlan saveTo(Path folder) {
    return new ParameterPlan(arity, planAt, settings, DurableFiles.atHome(folder));
  }

  /**
   * Does the studies one after another, and waits for them.
   *
   * @throws BadInputException unless each of the method's settings is varied, with values that it
   *     takes
   */
  public ParameterStudy run() {
    return new ParameterStudy(settings, points(), plans().stream().map(StudyPlan::run).toList());
  }

  /** Hands the runs that its {@link #saveTo folder} lacks to a Slurm cluster, all in one array. */
  public SlurmPlan<ParameterStudy> slurm(String... sbatchOptions) {
    return new SlurmPlan<>(folder, plans(), this::run, sbatchOptions);
  }

  @Override
  public List<?> shownAs() {
    return List.of("A parameter study that has not run yet: add .run().");
  }

  /** The last setting changes fastest. */
  private List<List<Double>> points() {
    if (settings.size() != arity) {
      throw new BadInputException(
          "The method takes %s, so call vary(name, values) %s."
              .formatted(Words.count(arity, "setting"), arity == 1 ? "once" : "twice"));
    }
    List<List<Double>> points = List.of(List.of());
    for (List<Double> values : settings.values()) {
      points =
          points.stream()
              .flatMap(point -> values.stream().map(value -> Lists.plus(point, value)))
              .toList();
    }
    return points;
  }

  private List<StudyPlan> plans() {
    List<StudyPlan> plans = new ArrayList<>();
    for (List<Double> point : points()) {
      String name =
          point.stream()
              .map(value -> Digits.significant(value, 15))
              .collect(Collectors.joining("_", "at_", ""));
      plans.add(
          folder == null ? planAt.apply(point) : planAt.apply(point).saveTo(folder.resolve(name)));
    }
    return plans;
  }

  private ParameterPlan each(UnaryOperator<StudyPlan> change) {
    return new ParameterPlan(arity, planAt.andThen(change), settings, folder);
  }
}
