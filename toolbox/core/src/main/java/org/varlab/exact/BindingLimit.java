package org.varlab.exact;

/**
 * A limit that holds an optimum back, and its shadow price.
 *
 * @param limit a control such as {@code V1}, or a limited quantity such as {@code Qg2}
 * @param isUpper whether it is the upper end of the range that binds
 * @param bound where that end lies, in {@code unit}
 * @param unit the limit's unit; empty if it has none
 * @param worth how much the objective falls for each {@code unit} that the limit gives way. It is a
 *     slope, so it holds only until another limit starts or ceases to bind
 */
public record BindingLimit(
    String limit, boolean isUpper, double bound, String unit, double worth) {}
