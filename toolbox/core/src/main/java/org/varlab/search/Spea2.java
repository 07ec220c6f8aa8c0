package org.varlab.search;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;

/**
 * SPEA2 of Zitzler, Laumanns and Thiele: strength fitness, density from the k-th nearest neighbour,
 * an archive with the full truncation rule, and binary tournaments on the archive. Dominance is
 * constrained, and distances are in the objectives' own units, as its authors define them.
 *
 * <p>Immutable: each setting returns a copy.
 */
public final class Spea2 implements PopulationMethod {
  private static final int AS_POPULATION = 0;

  private final int population;
  private final int archive;
  private final int generations;
  private final boolean tournaments;
  private final GeneticVariation genetic;
  private final @Nullable DifferentialVariation differential;

  private Spea2(
      int population,
      int archive,
      int generations,
      boolean tournaments,
      GeneticVariation genetic,
      @Nullable DifferentialVariation differential) {
    this.population = Checks.atLeast(4, population, "population");
    this.archive = archive;
    this.generations = Checks.generations(generations);
    this.tournaments = tournaments;
    this.genetic = genetic;
    this.differential = differential;
  }

  /** 100 members and 250 generations, with the crossover and mutation of {@link Nsga2}. */
  public static Spea2 standard() {
    return new Spea2(100, AS_POPULATION, 250, true, GeneticVariation.STANDARD, null);
  }

  /**
   * Basu's settings: 10 members and 30 generations. The tournaments' winners vary by differential
   * evolution, with F 1 and CR 0.9.
   */
  public static Spea2 basu() {
    return new Spea2(
        10, AS_POPULATION, 30, true, GeneticVariation.STANDARD, DifferentialVariation.BASU);
  }

  /** Sets the number of children in a generation, at least 4. */
  @Override
  public Spea2 population(int size) {
    return new Spea2(size, archive, generations, tournaments, genetic, differential);
  }

  /**
   * Sets the size of the archive, at least 2. Unless set, it is the population's.
   *
   * @throws BadInputException if it is smaller
   */
  public Spea2 archive(int size) {
    return new Spea2(
        population,
        Checks.atLeast(2, size, "archive"),
        generations,
        tournaments,
        genetic,
        differential);
  }

  /** Sets the number of generations after the first, random one. */
  @Override
  public Spea2 generations(int count) {
    return new Spea2(population, archive, count, tournaments, genetic, differential);
  }

  /**
   * Sets whether tournaments pick the parents, as they do unless set. Otherwise every member of the
   * archive is a parent in turn, as in {@link Mode}, which keeps a small population diverse.
   */
  public Spea2 tournaments(boolean held) {
    return new Spea2(population, archive, generations, held, genetic, differential);
  }

  /**
   * Sets the chance that two parents are crossed; in Basu's variant, CR.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public Spea2 crossoverRate(double rate) {
    return differential == null
        ? new Spea2(
            population, archive, generations, tournaments, genetic.withCrossoverRate(rate), null)
        : new Spea2(
            population,
            archive,
            generations,
            tournaments,
            genetic,
            new DifferentialVariation(differential.scale(), rate));
  }

  /**
   * Sets the chance that a gene mutates, in the {@link #standard} variant.
   *
   * @throws BadInputException unless it is from 0 to 1, or in the other variant
   */
  public Spea2 mutationRate(double rate) {
    if (differential != null) {
      throw new BadInputException(
          "Basu's SPEA2 has no mutation rate. Set its scale, or start from Spea2.standard().");
    }
    return new Spea2(
        population, archive, generations, tournaments, genetic.withMutationRate(rate), null);
  }

  /**
   * Sets F, the factor on the difference of two members, in the {@link #basu} variant.
   *
   * @throws BadInputException if it is out of range, or in the other variant
   */
  public Spea2 scale(double factor) {
    if (differential == null) {
      throw new BadInputException(
          "The standard SPEA2 has no scale factor. Set its mutation rate, or start from Spea2.basu().");
    }
    return new Spea2(
        population,
        archive,
        generations,
        tournaments,
        genetic,
        new DifferentialVariation(factor, differential.crossoverRate()));
  }

  @Override
  public String name() {
    return "SPEA2";
  }

  @Override
  public long evaluations(Problem problem) {
    return population * (generations + 1L);
  }

  @Override
  public String settings(Problem problem) {
    return "population "
        + population
        + ", archive "
        + archiveSize()
        + ", "
        + (differential == null ? genetic : differential)
        + (tournaments ? "" : ", no tournaments");
  }

  @Override
  public List<Candidate> optimize(Search search) {
    StrengthArchive kept = new StrengthArchive(archiveSize(), population);
    kept.add(search.evaluate(search.randomPoints(population)));
    search.report(kept.members());
    while (search.hasBudget(population)) {
      List<Candidate> members = kept.members();
      List<Candidate> parents =
          tournaments
              ? Tournament.winners(members, kept::isBetter, population, search.random())
              : IntStream.range(0, population)
                  .mapToObj(i -> members.get(i % members.size()))
                  .toList();
      kept.add(
          search.evaluate(
              differential == null
                  ? genetic.children(parents, search)
                  : differential.trials(parents, search.random())));
      search.report(kept.members());
    }
    return kept.members();
  }

  private int archiveSize() {
    return archive == AS_POPULATION ? population : archive;
  }
}
