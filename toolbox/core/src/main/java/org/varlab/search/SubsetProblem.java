package org.varlab.search;

/**
 * A problem of choosing a set of places. All its variables have the same whole-number range, their
 * order does not matter, and a point that repeats a value is infeasible. A method that knows this
 * need not visit repeats or reorderings.
 */
public interface SubsetProblem extends Problem {}
