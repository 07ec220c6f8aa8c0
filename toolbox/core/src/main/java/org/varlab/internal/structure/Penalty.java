package org.varlab.internal.structure;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.internal.markup.Digits;

/** The structure of a problem whose limits are priced by a penalty factor and not enforced. */
public record Penalty(double factor) {
  private static final Pattern STATED = Pattern.compile("(?:^|; )penalty factor ([0-9.]+)(?:;|$)");

  /** The penalty that a problem's definition states. A saved study keeps only that text. */
  public static Optional<Penalty> in(String definition) {
    Matcher stated = STATED.matcher(definition);
    return stated.find()
        ? Optional.of(new Penalty(Double.parseDouble(stated.group(1))))
        : Optional.empty();
  }

  /** For a method that has its own way to keep limits, and would ignore the penalty. */
  public static void refuse(Optional<Penalty> penalty, String method) {
    if (penalty.isPresent()) {
      throw new BadInputException(
          "The method \"%s\" keeps the limits by itself, so a penalty would have no effect. Leave the penalty out, or choose a method such as lshade, de or nsga2."
              .formatted(method));
    }
  }

  @Override
  public String toString() {
    return "penalty factor " + Digits.significant(factor, 15);
  }
}
