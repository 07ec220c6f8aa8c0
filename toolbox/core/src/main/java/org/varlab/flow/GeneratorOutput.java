package org.varlab.flow;

import org.varlab.grid.Generator;

/**
 * What a unit produces; 0 if it is stopped or cut off. Units that hold one bus's voltage each stand
 * at the same fraction of their reactive range.
 */
public record GeneratorOutput(Generator generator, double pMw, double qMvar) {}
