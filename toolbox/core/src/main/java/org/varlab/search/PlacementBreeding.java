package org.varlab.search;

import io.jenetics.AltererResult;
import io.jenetics.BitChromosome;
import io.jenetics.BitGene;
import io.jenetics.Genotype;
import io.jenetics.Optimize;
import io.jenetics.Phenotype;
import io.jenetics.engine.Codec;
import io.jenetics.engine.Engine;
import io.jenetics.engine.EvolutionStart;
import io.jenetics.util.ISeq;
import io.jenetics.util.MSeq;
import io.jenetics.util.Seq;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.varlab.search.Genetics.Fitness;

/** One run of {@link PlacementGa}: its codec, selector and alterers, and the engine around them. */
final class PlacementBreeding {
  record Rates(double selection, double crossover, double mutation) {
    Rates {
      Checks.chance(selection, "selection rate");
      Checks.chance(crossover, "crossover rate");
      Checks.chance(mutation, "mutation rate");
    }
  }

  private final Search search;
  private final RandomGenerator random;
  private final Rates rates;
  private final Steps steps;
  private final boolean distinct;

  /** Where each variable's bits start, and at the end the length of the string. */
  private final int[] firstBit;

  /** The generation's parents; each child is measured against the one in its own place. */
  private ISeq<Phenotype<BitGene, Fitness>> parents = ISeq.empty();

  PlacementBreeding(Search search, Rates rates) {
    this.search = search;
    this.rates = rates;
    random = search.random();
    steps = new Steps(search.problem(), "Mendoza's GA");
    distinct = search.problem().structure(SubsetProblem.class).isPresent();
    firstBit = new int[steps.count() + 1];
    for (int i = 0; i < steps.count(); i++) {
      int bits = Integer.SIZE - Integer.numberOfLeadingZeros(steps.levels(i));
      firstBit[i + 1] = firstBit[i] + bits;
    }
  }

  List<Candidate> evolve(int size) {
    Codec<double[], BitGene> codec =
        Codec.of(this::randomGenotype, genotype -> steps.point(levels(genotype)));
    Engine<BitGene, Fitness> engine =
        Genetics.engine(search, codec)
            .populationSize(size)
            .offspringFraction(1)
            .offspringSelector(this::select)
            .alterers(this::cross, this::mutate, this::filter)
            .build();
    ISeq<Phenotype<BitGene, Fitness>> members =
        Genetics.evaluate(search, codec, ISeq.of(() -> Phenotype.of(randomGenotype(), 1), size));
    search.report(Genetics.candidates(members));
    for (long generation = 1; search.hasBudget(size); generation++) {
      members =
          replace(members, engine.evolve(EvolutionStart.of(members, generation)).population());
      search.report(Genetics.candidates(members));
    }
    return Genetics.candidates(members);
  }

  private ISeq<Phenotype<BitGene, Fitness>> select(
      Seq<Phenotype<BitGene, Fitness>> members, int count, Optimize unused) {
    MSeq<Phenotype<BitGene, Fitness>> winners = MSeq.ofLength(count);
    for (int i = 0; i < count; i++) {
      Phenotype<BitGene, Fitness> a = members.get(random.nextInt(members.length()));
      Phenotype<BitGene, Fitness> b = members.get(random.nextInt(members.length()));
      boolean betterWins = random.nextDouble() < rates.selection();
      winners.set(i, (a.compareTo(b) <= 0) == betterWins ? a : b);
    }
    parents = winners.toISeq();
    return parents;
  }

  private AltererResult<BitGene, Fitness> cross(
      Seq<Phenotype<BitGene, Fitness>> members, long generation) {
    MSeq<Phenotype<BitGene, Fitness>> children = MSeq.of(members);
    for (int i = 1; i < members.length(); i += 2) {
      if (length() > 1 && random.nextDouble() < rates.crossover()) {
        BitSet a = bits(members.get(i - 1));
        BitSet b = bits(members.get(i));
        BitSet differingTail = (BitSet) a.clone();
        differingTail.xor(b);
        differingTail.clear(0, random.nextInt(1, length()));
        a.xor(differingTail);
        b.xor(differingTail);
        children.set(i - 1, Phenotype.of(genotype(a), generation));
        children.set(i, Phenotype.of(genotype(b), generation));
      }
    }
    return new AltererResult<>(children.toISeq());
  }

  private AltererResult<BitGene, Fitness> mutate(
      Seq<Phenotype<BitGene, Fitness>> members, long generation) {
    MSeq<Phenotype<BitGene, Fitness>> children = MSeq.of(members);
    for (int i = 0; i < members.length(); i++) {
      if (random.nextDouble() < rates.mutation()) {
        BitSet bits = bits(members.get(i));
        bits.flip(random.nextInt(length()));
        children.set(i, Phenotype.of(genotype(bits), generation));
      }
    }
    return new AltererResult<>(children.toISeq());
  }

  /** Every child leaves without a fitness, so that each generation costs the same. */
  private AltererResult<BitGene, Fitness> filter(
      Seq<Phenotype<BitGene, Fitness>> members, long generation) {
    MSeq<Phenotype<BitGene, Fitness>> children = MSeq.ofLength(members.length());
    for (int i = 0; i < members.length(); i++) {
      Genotype<BitGene> child = members.get(i).genotype();
      children.set(
          i, Phenotype.of(isValid(levels(child)) ? child : parents.get(i).genotype(), generation));
    }
    return new AltererResult<>(children.toISeq());
  }

  private ISeq<Phenotype<BitGene, Fitness>> replace(
      ISeq<Phenotype<BitGene, Fitness>> before, ISeq<Phenotype<BitGene, Fitness>> children) {
    MSeq<Phenotype<BitGene, Fitness>> next = children.copy();
    int worst = 0;
    for (int i = 0; i < next.length(); i++) {
      if (parents.get(i).compareTo(next.get(i)) < 0) {
        next.set(i, parents.get(i));
      }
      worst = next.get(i).compareTo(next.get(worst)) > 0 ? i : worst;
    }
    Phenotype<BitGene, Fitness> elite = Collections.min(before.asList());
    if (elite.compareTo(Collections.min(next.asList())) < 0) {
      next.set(worst, elite);
    }
    return next.toISeq();
  }

  private boolean isValid(int[] levels) {
    for (int i = 0; i < levels.length; i++) {
      if (levels[i] < 0 || levels[i] >= steps.levels(i) || isRepeat(levels, i)) {
        return false;
      }
    }
    return true;
  }

  private boolean isRepeat(int[] levels, int index) {
    return distinct && Arrays.stream(levels, 0, index).anyMatch(level -> level == levels[index]);
  }

  private Genotype<BitGene> randomGenotype() {
    int[] levels = new int[steps.count()];
    BitSet bits = new BitSet();
    for (int i = 0; i < levels.length; i++) {
      do {
        levels[i] = random.nextInt(steps.levels(i));
      } while (isRepeat(levels, i) && i < steps.levels(i));
      for (int bit = firstBit[i]; bit < firstBit[i + 1]; bit++) {
        bits.set(bit, (((levels[i] + 1) >> (firstBit[i + 1] - 1 - bit)) & 1) == 1);
      }
    }
    return genotype(bits);
  }

  /** The bits count places from 1, as lines are numbered; levels count from 0. */
  private int[] levels(Genotype<BitGene> genotype) {
    BitChromosome bits = genotype.chromosome().as(BitChromosome.class);
    int[] levels = new int[steps.count()];
    for (int i = 0; i < levels.length; i++) {
      for (int bit = firstBit[i]; bit < firstBit[i + 1]; bit++) {
        levels[i] = 2 * levels[i] + (bits.booleanValue(bit) ? 1 : 0);
      }
      levels[i]--;
    }
    return levels;
  }

  private int length() {
    return firstBit[steps.count()];
  }

  private Genotype<BitGene> genotype(BitSet bits) {
    return Genotype.of(BitChromosome.of(bits, length(), 0.5));
  }

  private static BitSet bits(Phenotype<BitGene, Fitness> member) {
    return member.genotype().chromosome().as(BitChromosome.class).toBitSet();
  }
}
