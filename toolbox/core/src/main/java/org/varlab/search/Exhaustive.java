package org.varlab.search;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.varlab.BadInputException;
import org.varlab.internal.Archive;
import org.varlab.internal.structure.Enumeration;

/**
 * Tries every point of a problem whose variables move in steps, and so finds its true optimum or
 * its whole Pareto set. Of a {@link SubsetProblem} it tries each set once. The points are shared
 * between a study's threads, and ties go to the earliest in counting order.
 *
 * <pre>{@code
 * Study.of(RegulatorPlacement.of(feeder, 3), Exhaustive.standard()).run()
 * }</pre>
 *
 * <p>It refuses what would take more than about half an hour on one core, unless you {@link
 * #insist}. That is judged from the problem's size alone, so it is the same on every machine.
 */
public final class Exhaustive implements Optimizer {
  private static final double QUICK_SECONDS = 60;
  private static final double LONGEST_SECONDS = 1800;
  private static final int LARGEST_BATCH = 4096;

  private final boolean insisting;

  private Exhaustive(boolean insisting) {
    this.insisting = insisting;
  }

  /** The search, with its refusal of long enumerations. */
  public static Exhaustive standard() {
    return new Exhaustive(false);
  }

  /** Enumerates however long it takes. */
  public Exhaustive insist() {
    return new Exhaustive(true);
  }

  /** How many points an enumeration of this problem has. */
  public static BigInteger size(Problem problem) {
    return enumeration(problem).size();
  }

  /** Whether an enumeration should take under a minute on one core. */
  public static boolean isQuick(Problem problem) {
    return roughSeconds(problem) <= QUICK_SECONDS;
  }

  @Override
  public String name() {
    return "exhaustive";
  }

  /**
   * The number of points.
   *
   * @throws BadInputException if there are too many
   */
  @Override
  public long evaluations(Problem problem) {
    BigInteger size = size(problem);
    double seconds = roughSeconds(problem);
    boolean countable = size.bitLength() < Long.SIZE - 1;
    if (!countable || (seconds > LONGEST_SECONDS && !insisting)) {
      throw new BadInputException(
          "Enumerating %s means %s plans, which would take %s. Use the GA instead (Methods.named(\"ga\", problem))%s."
              .formatted(
                  problem.name(),
                  inFigures(size),
                  inWords(seconds),
                  countable ? ", or insist (Exhaustive.standard().insist())" : ""));
    }
    return size.longValue();
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Problem problem = search.problem();
    long size = evaluations(problem);
    String all = inFigures(BigInteger.valueOf(size));
    if (!search.hasBudget(size)) {
      throw new BadInputException(
          "Enumerating %s takes %s evaluations, but the budget is %s. Leave the budget out, or use the GA."
              .formatted(problem.name(), all, search.budget()));
    }
    Iterator<double[]> plans = enumeration(problem).points();
    Archive<Candidate> archive = new Archive<>(Candidate::weaklyDominates);
    for (long left = size; left > 0; left -= LARGEST_BATCH) {
      List<double[]> points = new ArrayList<>();
      while (points.size() < Math.min(left, LARGEST_BATCH)) {
        points.add(plans.next());
      }
      search.evaluate(points).forEach(archive::offer);
      search.report(List.copyOf(archive.members()));
    }
    if (!search.best().isFeasible()) {
      search.note("All " + all + " plans were tried.");
    }
    search.noteRemedies();
    return archive.members();
  }

  private static double roughSeconds(Problem problem) {
    Enumeration plans = enumeration(problem);
    return plans.size().doubleValue() * plans.microsecondsEach() / 1e6;
  }

  private static String inFigures(BigInteger size) {
    return size.bitLength() < Long.SIZE
        ? String.format(Locale.ROOT, "%,d", size)
        : String.format(Locale.ROOT, "%.2e", new BigDecimal(size));
  }

  private static String inWords(double seconds) {
    double hours = seconds / 3600;
    if (hours > 365 * 24) {
      return "years";
    }
    String amount =
        hours > 48
            ? Math.round(hours / 24) + " days"
            : hours > 2 ? Math.round(hours) + " hours" : Math.round(hours * 60) + " minutes";
    return "about " + amount + " on one core";
  }

  /** The problem's own enumeration, or else every combination of its variables' steps. */
  private static Enumeration enumeration(Problem problem) {
    return problem.structure(Enumeration.class).orElseGet(() -> new Odometer(problem));
  }
}
