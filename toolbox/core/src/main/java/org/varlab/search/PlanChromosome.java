package org.varlab.search;

import io.jenetics.Chromosome;
import io.jenetics.Genotype;
import io.jenetics.IntegerGene;
import io.jenetics.util.ISeq;
import io.jenetics.util.RandomRegistry;

/**
 * A chromosome of levels that is stored as the point itself, and makes a gene only when asked for
 * one. Jenetics' own holds an object for each gene, which would cost several times the power flow.
 */
final class PlanChromosome implements Chromosome<IntegerGene> {
  private final Steps steps;
  private final double[] point;

  private PlanChromosome(Steps steps, double[] point) {
    this.steps = steps;
    this.point = point;
  }

  /** Takes the array over. */
  static Genotype<IntegerGene> genotype(Steps steps, double[] point) {
    return Genotype.of(new PlanChromosome(steps, point));
  }

  /** The array itself, which must not be changed. */
  static double[] point(Genotype<IntegerGene> genotype) {
    return ((PlanChromosome) genotype.chromosome()).point;
  }

  @Override
  public IntegerGene get(int index) {
    return IntegerGene.of(steps.level(index, point[index]), 0, steps.levels(index));
  }

  @Override
  public int length() {
    return point.length;
  }

  @Override
  public boolean isValid() {
    return true;
  }

  @Override
  public Chromosome<IntegerGene> newInstance(ISeq<IntegerGene> genes) {
    return new PlanChromosome(
        steps, steps.point(genes.stream().mapToInt(IntegerGene::intValue).toArray()));
  }

  @Override
  public Chromosome<IntegerGene> newInstance() {
    return new PlanChromosome(steps, steps.sparsePoint(RandomRegistry.random()));
  }
}
