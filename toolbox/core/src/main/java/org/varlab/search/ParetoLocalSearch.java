package org.varlab.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.structure.MoveScreen;
import org.varlab.internal.structure.MoveScreen.Move;

/**
 * Pareto local search, for two objectives of which the first is a cost, over stepped variables
 * whose lowest value means "nothing here". It is the strongest method for capacitors.
 *
 * <p>It starts from the empty plan and keeps the best plan for each cost: the least violation, then
 * the smallest second objective. So it descends on the violation until it is feasible. Dominated
 * plans stay as stepping stones. A move sets one variable to any value after emptying at most one
 * other. It ends when no move improves a plan kept, and uses no random numbers.
 *
 * <p>On a feeder of more than 150 sites it evaluates only the moves that the loss's sensitivities
 * favour. That is among its settings, so a saved study never mixes the two.
 */
public final class ParetoLocalSearch implements Optimizer {
  private static final String NAME = "Local search";

  /** Variables times evaluations; it bounds the default run to a minute or two on a feeder. */
  private static final long WORK = 5_000_000_000L;

  /** Less, since screening the moves costs more than evaluating those that are left. */
  private static final long SCREENED_WORK = 700_000_000L;

  /** With more variables than this, trying every move takes too long. */
  private static final int MOST_UNSCREENED = 150;

  /** Null leaves it to the problem's size. */
  private final @Nullable Boolean screening;

  private ParetoLocalSearch(@Nullable Boolean screening) {
    this.screening = screening;
  }

  /** The search. It rarely uses up its budget. */
  public static ParetoLocalSearch standard() {
    return new ParetoLocalSearch(null);
  }

  /**
   * A copy that screens its moves, or tries them all, whatever the problem's size. Only a capacitor
   * placement by cost and loss can be screened, with no constraint of your own and no generator
   * that holds a voltage; a run refuses any other.
   *
   * @since 1.1.0
   */
  public ParetoLocalSearch screening(boolean screening) {
    return new ParetoLocalSearch(screening);
  }

  @Override
  public String settings(Problem problem) {
    return screen(problem).isPresent() ? "screened moves" : "";
  }

  @Override
  public String name() {
    return "local search";
  }

  @Override
  public long evaluations(Problem problem) {
    long work = screen(problem).isPresent() ? SCREENED_WORK : WORK;
    return work / Math.max(50, problem.variables().size());
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Problem problem = search.problem();
    if (problem.objectives().size() != 2) {
      throw new BadInputException(
          "%s needs two objectives, a cost first, but %s minimises %s. Use a GA, DE or NSGA-II."
              .formatted(NAME, problem.name(), String.join(", ", problem.objectives())));
    }
    return new Descent(search, new Steps(problem, NAME), screen(problem).orElse(null)).run();
  }

  private Optional<MoveScreen> screen(Problem problem) {
    boolean wanted = screening != null ? screening : problem.variables().size() > MOST_UNSCREENED;
    Optional<MoveScreen> screen = wanted ? problem.structure(MoveScreen.class) : Optional.empty();
    if (wanted && screening != null && screen.isEmpty()) {
      throw new BadInputException(
          "The moves of %s cannot be screened. That needs capacitors by cost and loss, with no constraint or scenario of your own, no overloaded line and no generator that holds a voltage."
              .formatted(problem.name()));
    }
    return screen;
  }

  /** The best plan of its cost, and which of its neighbourhoods have been tried. */
  private static final class Plan {
    final Candidate candidate;
    boolean triedChanges;
    boolean triedExchanges;
    boolean onFront;

    /** What a plan of this cost or more must beat to be kept; nothing while there is room. */
    @Nullable Candidate bar;

    Plan(Candidate candidate) {
      this.candidate = candidate;
    }

    int turn() {
      return (triedChanges ? 2 : 0) + (onFront ? 0 : 1);
    }
  }

  private static final class Descent {
    private static final int BATCH = 512;

    /**
     * A plan is dropped once this many cheaper ones are as good, which bounds the work where a
     * catalogue makes very many costs. Keeping only the front misses plans that shift two banks.
     */
    private static final int RIVALS = 128;

    private static final int SCREENED_RIVALS = 32;

    /** A screened plan is explored so quickly that choosing them one at a time would cost more. */
    private static final int SCREENED_AT_ONCE = 32;

    private static final Comparator<Plan> BEST_THEN_CHEAPEST =
        (a, b) ->
            isBetter(a.candidate, b.candidate)
                ? -1
                : isBetter(b.candidate, a.candidate)
                    ? 1
                    : Double.compare(a.candidate.objective(0), b.candidate.objective(0));

    private final Search search;
    private final Steps steps;
    private final int rivals;
    private final @Nullable MoveScreen screen;
    private final TreeMap<Double, Plan> byCost = new TreeMap<>();
    private final List<double[]> waiting = new ArrayList<>();
    private boolean outOfBudget;

    Descent(Search search, Steps steps, @Nullable MoveScreen screen) {
      this.search = search;
      this.screen = screen;
      rivals = screen == null ? RIVALS : SCREENED_RIVALS;
      this.steps = steps;
    }

    List<Candidate> run() {
      search.evaluate(List.of(steps.point(new int[steps.count()]))).forEach(this::offer);
      for (List<Plan> plans = next(); !plans.isEmpty() && !outOfBudget; plans = next()) {
        search.report(front());
        for (Plan plan : plans) {
          if (plan.equals(byCost.get(plan.candidate.objective(0)))) {
            explore(plan);
          }
        }
      }
      if (outOfBudget) {
        search.note(
            "The budget of %s evaluations ended before the front was settled; more may improve it."
                .formatted(search.budget()));
      }
      search.noteRemedies();
      return front();
    }

    /**
     * Single changes cost far less than exchanges, so all of them come first; and the best plan
     * leads, so that even a short run spans the whole front.
     */
    private List<Plan> next() {
      Plan best = prune();
      if (!best.triedChanges) {
        return List.of(best);
      }
      List<Plan> next = new ArrayList<>();
      for (Plan plan : byCost.values()) {
        if (!plan.triedExchanges && (next.isEmpty() || plan.turn() <= next.get(0).turn())) {
          if (!next.isEmpty() && plan.turn() < next.get(0).turn()) {
            next.clear();
          }
          next.add(plan);
        }
      }
      return next.subList(0, Math.min(next.size(), screen == null ? 1 : SCREENED_AT_ONCE));
    }

    /** Drops the plans that are too far off the front, marks the others, and returns the best. */
    private Plan prune() {
      List<Plan> leaders = new ArrayList<>();
      for (Iterator<Plan> plans = byCost.values().iterator(); plans.hasNext(); ) {
        Plan plan = plans.next();
        int place = -1 - Collections.binarySearch(leaders, plan, BEST_THEN_CHEAPEST);
        if (place == rivals) {
          plans.remove();
          continue;
        }
        leaders.add(place, plan);
        if (leaders.size() > rivals) {
          leaders.remove(rivals);
        }
        plan.onFront = place == 0;
        plan.bar = leaders.size() == rivals ? leaders.get(rivals - 1).candidate : null;
      }
      return leaders.get(0);
    }

    private void explore(Plan plan) {
      double[] point = plan.candidate.point();
      boolean exchanges = plan.triedChanges;
      plan.triedChanges = true;
      plan.triedExchanges = exchanges;
      Optional<List<Move>> promising =
          screen == null ? Optional.empty() : screen.promising(point, exchanges);
      if (promising.isPresent()) {
        promising.get().forEach(move -> waiting.add(after(move, point)));
      } else if (exchanges) {
        for (int emptied = 0; emptied < point.length && !outOfBudget; emptied++) {
          if (steps.level(emptied, point[emptied]) > 0) {
            double[] without = point.clone();
            without[emptied] = steps.value(emptied, 0);
            tryEachChange(without, emptied);
          }
        }
      } else {
        tryEachChange(point, MoveScreen.NOTHING);
      }
      evaluateWaiting();
    }

    private double[] after(Move move, double[] point) {
      double[] moved = point.clone();
      if (move.emptied() != MoveScreen.NOTHING) {
        moved[move.emptied()] = steps.value(move.emptied(), 0);
      }
      moved[move.variable()] = steps.value(move.variable(), move.level());
      return moved;
    }

    private void tryEachChange(double[] point, int emptied) {
      for (int i = 0; i < point.length && !outOfBudget; i++) {
        int present = steps.level(i, point[i]);
        for (int level = 0; i != emptied && level < steps.levels(i); level++) {
          if (level != present) {
            double[] neighbour = point.clone();
            neighbour[i] = steps.value(i, level);
            waiting.add(neighbour);
          }
          if (waiting.size() == BATCH) {
            evaluateWaiting();
          }
        }
      }
    }

    private void evaluateWaiting() {
      int affordable = (int) Math.min(waiting.size(), search.budget() - search.spent());
      outOfBudget |= affordable < waiting.size();
      if (affordable > 0) {
        search.evaluate(List.copyOf(waiting.subList(0, affordable))).forEach(this::offer);
      }
      waiting.clear();
    }

    private void offer(Candidate candidate) {
      double cost = candidate.objective(0);
      Map.Entry<Double, Plan> noDearer = byCost.floorEntry(cost);
      Candidate bar = null;
      if (noDearer != null) {
        bar = noDearer.getValue().bar;
        Candidate rival = noDearer.getKey() == cost ? noDearer.getValue().candidate : bar;
        if (candidate.isFailed() || (rival != null && !isBetter(candidate, rival))) {
          return;
        }
      }
      Plan plan = new Plan(candidate);
      plan.bar = bar;
      byCost.put(cost, plan);
    }

    private List<Candidate> front() {
      return byCost.values().stream().filter(p -> p.onFront).map(p -> p.candidate).toList();
    }

    private static boolean isBetter(Candidate a, Candidate b) {
      return a.violation() != b.violation()
          ? a.violation() < b.violation()
          : a.objective(1) < b.objective(1);
    }
  }
}
