package org.varlab.search;

import io.jenetics.IntegerGene;
import io.jenetics.Phenotype;
import io.jenetics.engine.Codec;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.search.Genetics.Fitness;

/**
 * The elitist genetic algorithm of Antunes et al., on Jenetics, for several objectives over stepped
 * variables whose lowest value means "nothing here".
 *
 * <pre>{@code
 * ElitistGa.antunes().crossover(ElitistGa.Crossover.UNIFORM).generations(1000)
 * }</pre>
 *
 * <p>Parents win tournaments among a tenth of the population, by front and then by niche count. A
 * secondary population keeps the non-dominated plans, thinned by a shrinking radius; a few of them
 * join each generation, and it is the result. Unlike the paper, it ranks infeasible plans by their
 * violation. Immutable: each setting returns a copy.
 */
public final class ElitistGa implements PopulationMethod {
  /** How two parents exchange genes. */
  public enum Crossover {
    /** The tails after one cut. */
    ONE_POINT,
    /** What lies between two cuts, a quarter of the chromosome apart or more. */
    TWO_POINT,
    /** Each gene by the toss of a coin. */
    UNIFORM
  }

  /** What the mutation rate is a chance of; the paper can be read either way. */
  public enum Mutation {
    /** That each gene changes. */
    PER_GENE,
    /** That a child has one gene changed. */
    PER_INDIVIDUAL
  }

  /** Which random plans may enter the initial population. */
  public enum Start {
    /** The paper's A: any. */
    ANY,
    /** The paper's B: feasible ones. */
    FEASIBLE,
    /** The paper's C: feasible ones, none of which dominates another. */
    NON_DOMINATED
  }

  private record Sizes(int population, int secondary, int elite, int generations) {
    Sizes {
      Checks.atLeast(2, population, "population");
      Checks.atLeast(2, secondary, "secondary population");
      Checks.atLeast(0, elite, "elite");
      Checks.generations(generations);
    }
  }

  private final Sizes sizes;
  private final PlanVariation variation;
  private final Start start;

  private ElitistGa(Sizes sizes, PlanVariation variation, Start start) {
    this.sizes = sizes;
    this.variation = variation;
    this.start = start;
  }

  /**
   * The paper's settings: P 30, NPS 40, K 4, 7,500 generations, two-point crossover at a rate of 1,
   * mutation at 0.1, here for each individual, and a non-dominated start.
   */
  public static ElitistGa antunes() {
    return new ElitistGa(
        new Sizes(30, 40, 4, 7500),
        new PlanVariation(Crossover.TWO_POINT, 1, Mutation.PER_INDIVIDUAL, 0.1),
        Start.NON_DOMINATED);
  }

  /**
   * Sets P, the size of the main population.
   *
   * @throws BadInputException if it is below 2
   */
  @Override
  public ElitistGa population(int size) {
    return with(new Sizes(size, sizes.secondary(), sizes.elite(), sizes.generations()));
  }

  /**
   * Sets NPS, the most plans that the secondary population holds.
   *
   * @throws BadInputException if it is below 2
   */
  public ElitistGa secondaryPopulation(int size) {
    return with(new Sizes(sizes.population(), size, sizes.elite(), sizes.generations()));
  }

  /**
   * Sets K, how many plans of the secondary population join each generation; fewer than P.
   *
   * @throws BadInputException if it is negative
   */
  public ElitistGa elite(int count) {
    return with(new Sizes(sizes.population(), sizes.secondary(), count, sizes.generations()));
  }

  /**
   * Sets the number of generations after the initial one.
   *
   * @throws BadInputException if the count is negative
   */
  @Override
  public ElitistGa generations(int count) {
    return with(new Sizes(sizes.population(), sizes.secondary(), sizes.elite(), count));
  }

  /** Sets the kind of crossover. */
  public ElitistGa crossover(Crossover kind) {
    PlanVariation v = variation;
    return with(new PlanVariation(kind, v.crossoverRate(), v.mutation(), v.mutationRate()));
  }

  /**
   * Sets pc, the chance that a pair of parents is crossed.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public ElitistGa crossoverRate(double rate) {
    PlanVariation v = variation;
    return with(new PlanVariation(v.crossover(), rate, v.mutation(), v.mutationRate()));
  }

  /** Sets how the mutation rate is read. */
  public ElitistGa mutation(Mutation kind) {
    PlanVariation v = variation;
    return with(new PlanVariation(v.crossover(), v.crossoverRate(), kind, v.mutationRate()));
  }

  /**
   * Sets pm, the mutation rate.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public ElitistGa mutationRate(double rate) {
    PlanVariation v = variation;
    return with(new PlanVariation(v.crossover(), v.crossoverRate(), v.mutation(), rate));
  }

  /**
   * Sets the kind of initial population. The search for one is bounded; if it falls short, the best
   * other plans drawn fill the gap, and the run's notes say so.
   */
  public ElitistGa start(Start start) {
    return new ElitistGa(sizes, variation, start);
  }

  @Override
  public String name() {
    return "GA";
  }

  /** P - K for each generation, and the most that the search for an initial population may use. */
  @Override
  public long evaluations(Problem problem) {
    return FirstPlans.mostDraws(start, sizes.population())
        + (long) offspring() * sizes.generations();
  }

  @Override
  public String settings(Problem problem) {
    return "P %s, NPS %s, K %s, %s, %s start"
        .formatted(
            sizes.population(),
            sizes.secondary(),
            sizes.elite(),
            variation,
            PlanVariation.words(start));
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Steps steps = new Steps(search.problem(), "Antunes's GA");
    List<Candidate> result = Genetics.seeded(search, () -> evolve(search, steps));
    search.noteRemedies();
    return result;
  }

  private List<Candidate> evolve(Search search, Steps steps) {
    // Under a budget of the user's own, whatever the start leaves goes to more generations.
    boolean ownBudget = search.budget() == evaluations(search.problem());
    long generations = ownBudget ? sizes.generations() : Long.MAX_VALUE;
    FirstPlans first = new FirstPlans(search, steps, sizes.population());
    List<Candidate> members = first.find(start, ownBudget ? search.budget() : search.budget() / 2);
    SecondaryPopulation secondary = new SecondaryPopulation(sizes.secondary());
    secondary.update(members);
    search.report(members);

    Codec<double[], IntegerGene> codec =
        Codec.of(
            () -> PlanChromosome.genotype(steps, steps.sparsePoint(search.random())),
            PlanChromosome::point);
    Engine<IntegerGene, Fitness> engine =
        Genetics.engine(search, codec)
            .populationSize(sizes.population())
            .survivorsSize(sizes.elite())
            .survivorsSelector(
                (all, count, goal) -> phenotypes(steps, secondary.sample(count, search.random())))
            .offspringSelector(new NicheTournament<>(search.random()))
            .alterers(
                variation.crossing(steps, search.random()),
                variation.mutating(steps, search.random()))
            .build();
    ISeq<Phenotype<IntegerGene, Fitness>> population = phenotypes(steps, members);
    for (long done = 0; done < generations && search.hasBudget(offspring()); done++) {
      population = engine.evolve(EvolutionStart.of(population, done + 1)).population();
      members = Genetics.candidates(population);
      secondary.update(members);
      search.report(members);
    }
    return secondary.members();
  }

  private static ISeq<Phenotype<IntegerGene, Fitness>> phenotypes(
      Steps steps, List<Candidate> candidates) {
    return ISeq.of(candidates)
        .map(c -> Phenotype.of(PlanChromosome.genotype(steps, c.point()), 1, new Fitness(c)));
  }

  private int offspring() {
    if (sizes.elite() >= sizes.population()) {
      throw new BadInputException(
          "An elite of %s leaves no room for offspring in a population of %s. Make it smaller."
              .formatted(sizes.elite(), sizes.population()));
    }
    return sizes.population() - sizes.elite();
  }

  private ElitistGa with(Sizes sizes) {
    return new ElitistGa(sizes, variation, start);
  }

  private ElitistGa with(PlanVariation variation) {
    return new ElitistGa(sizes, variation, start);
  }
}
