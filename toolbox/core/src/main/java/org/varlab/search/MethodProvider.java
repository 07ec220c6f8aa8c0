package org.varlab.search;

/**
 * Offers a method by name to {@code Methods}, and so to the command line. Give your class a public
 * constructor with no parameters, and name it in your jar's file {@code
 * META-INF/services/org.varlab.search.MethodProvider}.
 *
 * @since 1.1.0
 */
public interface MethodProvider {
  /** The name to ask for, such as {@code annealing}. Case does not matter. */
  String name();

  /** The method, with its default settings for this problem. */
  Optimizer methodFor(Problem problem);
}
