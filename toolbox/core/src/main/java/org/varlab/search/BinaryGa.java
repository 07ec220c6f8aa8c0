package org.varlab.search;

import io.jenetics.BitChromosome;
import io.jenetics.BitGene;
import io.jenetics.Chromosome;
import io.jenetics.Genotype;
import io.jenetics.LinearRankSelector;
import io.jenetics.Mutator;
import io.jenetics.MutatorResult;
import io.jenetics.Phenotype;
import io.jenetics.SinglePointCrossover;
import io.jenetics.TruncationSelector;
import io.jenetics.engine.Codec;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import java.util.List;
import java.util.random.RandomGenerator;
import org.varlab.BadInputException;
import org.varlab.search.Genetics.Fitness;

/**
 * The binary genetic algorithm of Biswas, on Jenetics, for one objective: roulette selection,
 * one-point crossover and bit-by-bit mutation. Where the paper is silent, a variable has 16 bits,
 * the roulette's slots are proportional to rank, and the best individual always survives.
 *
 * <p>Individuals that did not change are not evaluated again, so a run spends a little less than
 * its budget. Immutable: each setting returns a copy.
 */
public final class BinaryGa implements PopulationMethod {
  private static final int BITS = 16;

  private final int population;
  private final int generations;
  private final double crossoverRate;
  private final double mutationRate;

  private BinaryGa(int population, int generations, double crossoverRate, double mutationRate) {
    this.population = Checks.atLeast(3, population, "population");
    this.generations = Checks.generations(generations);
    this.crossoverRate = Checks.chance(crossoverRate, "crossover rate");
    this.mutationRate = Checks.chance(mutationRate, "mutation rate");
  }

  /** Biswas's settings: 50 individuals, 100 generations, crossover 0.7 and mutation 0.03. */
  public static BinaryGa biswas() {
    return new BinaryGa(50, 100, 0.7, 0.03);
  }

  /**
   * Sets the number of individuals, at least 3.
   *
   * @throws BadInputException if there are too few
   */
  @Override
  public BinaryGa population(int size) {
    return new BinaryGa(size, generations, crossoverRate, mutationRate);
  }

  /**
   * Sets the number of generations after the first, random one.
   *
   * @throws BadInputException if the count is negative
   */
  @Override
  public BinaryGa generations(int count) {
    return new BinaryGa(population, count, crossoverRate, mutationRate);
  }

  /**
   * Sets how many crossovers there are, on average, for each pair of offspring.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public BinaryGa crossoverRate(double rate) {
    return new BinaryGa(population, generations, rate, mutationRate);
  }

  /**
   * Sets the chance that a bit flips.
   *
   * @throws BadInputException unless it is from 0 to 1
   */
  public BinaryGa mutationRate(double rate) {
    return new BinaryGa(population, generations, crossoverRate, rate);
  }

  @Override
  public String name() {
    return "GA";
  }

  @Override
  public long evaluations(Problem problem) {
    return population * (generations + 1L);
  }

  @Override
  public String settings(Problem problem) {
    return "population "
        + population
        + ", crossover "
        + crossoverRate
        + ", mutation "
        + mutationRate
        + ", "
        + BITS
        + " bits";
  }

  @Override
  public List<Candidate> optimize(Search search) {
    Checks.oneObjective(this, search.problem());
    return Genetics.seeded(search, () -> evolve(search));
  }

  private List<Candidate> evolve(Search search) {
    Codec<double[], BitGene> codec = codec(search.problem().variables());
    Engine<BitGene, Fitness> engine =
        Genetics.engine(search, codec)
            .populationSize(population)
            .survivorsSize(1)
            .survivorsSelector(new TruncationSelector<>())
            .offspringSelector(new LinearRankSelector<>(2.0 / (population + 1)))
            // Jenetics draws a crossover for each individual, where the paper draws for each pair.
            .alterers(new SinglePointCrossover<>(crossoverRate / 2), new BitFlips(mutationRate))
            .build();
    ISeq<Phenotype<BitGene, Fitness>> members =
        Genetics.evaluate(
            search,
            codec,
            ISeq.of(() -> Phenotype.of(codec.encoding().newInstance(), 1), population));
    search.report(Genetics.candidates(members));
    for (long generation = 1; generation < search.budget() / population; generation++) {
      members = engine.evolve(EvolutionStart.of(members, generation)).population();
      search.report(Genetics.candidates(members));
    }
    return Genetics.candidates(members);
  }

  /** One chromosome holds every variable, so that a crossover cuts the whole string once. */
  static Codec<double[], BitGene> codec(List<Variable> variables) {
    return Codec.of(
        () -> Genotype.of(BitChromosome.of(BITS * variables.size(), 0.5)),
        genotype -> decode(genotype.chromosome().as(BitChromosome.class), variables));
  }

  private static double[] decode(BitChromosome bits, List<Variable> variables) {
    double[] point = new double[variables.size()];
    for (int i = 0; i < point.length; i++) {
      int code = 0;
      for (int bit = 0; bit < BITS; bit++) {
        code = 2 * code + (bits.booleanValue(i * BITS + bit) ? 1 : 0);
      }
      Variable v = variables.get(i);
      point[i] =
          v.lower()
              + (v.step() == 0
                  ? (v.upper() - v.lower()) * code / ((1 << BITS) - 1)
                  : v.step() * Math.floor((double) v.levels() * code / (1 << BITS)));
    }
    return point;
  }

  /**
   * Flips each bit on its own. The stock mutator would first pick individuals, and then redraw
   * bits, which leaves half of them as they were.
   */
  static final class BitFlips extends Mutator<BitGene, Fitness> {
    private final double rate;

    BitFlips(double rate) {
      super(1);
      this.rate = rate;
    }

    @Override
    protected MutatorResult<Chromosome<BitGene>> mutate(
        Chromosome<BitGene> chromosome, double unused, RandomGenerator random) {
      BitChromosome bits = chromosome.as(BitChromosome.class);
      byte[] bytes = new byte[(bits.length() + 7) / 8];
      int flips = 0;
      for (int i = 0; i < bits.length(); i++) {
        boolean flip = random.nextDouble() < rate;
        flips += flip ? 1 : 0;
        if (bits.booleanValue(i) != flip) {
          bytes[i / 8] |= (byte) (1 << (i % 8));
        }
      }
      return new MutatorResult<>(new BitChromosome(bytes, 0, bits.length(), 0.5), flips);
    }
  }
}
