package org.varlab.lab.kernel;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.varlab.BadInputException;

/**
 * A slider, a choice or a switch for {@code interact}: a label, and the values that it can take.
 * Cells make one with {@code slider}, {@code choice} or {@code toggle}. Immutable.
 *
 * @param <T> the type of its values
 * @since 1.2.0
 */
public final class Knob<T> {
  private static final int MOST_STEPS = 10_000;

  enum Kind {
    SLIDER,
    CHOICE,
    SWITCH
  }

  private final Kind kind;
  private final String label;
  private final List<T> values;
  private final List<String> texts;
  private final int start;

  private Knob(Kind kind, String label, List<T> values, List<String> texts, int start) {
    this.kind = kind;
    this.label = label;
    this.values = values;
    this.texts = texts;
    this.start = start;
  }

  /** Counts in decimals, so that three steps of 0.1 make exactly the 0.3 that is shown. */
  static <T> Knob<T> slider(
      String label, double from, double to, double step, Function<BigDecimal, T> number) {
    if (!(Double.isFinite(to - from)
        && from < to
        && step > 0
        && step <= (to - from) * (1 + 1e-9))) {
      throw new BadInputException(
          "The slider \"%s\" cannot go from %s to %s in steps of %s. Give the lower end, the upper end, and a positive step that fits between them."
              .formatted(label, from, to, step));
    }
    double steps = Math.floor((to - from) / step + 1e-9);
    if (steps > MOST_STEPS) {
      throw new BadInputException(
          "The slider \"%s\" would have more than %s steps. Make its step larger."
              .formatted(label, MOST_STEPS));
    }
    BigDecimal first = BigDecimal.valueOf(from).stripTrailingZeros();
    BigDecimal stride = BigDecimal.valueOf(step).stripTrailingZeros();
    List<BigDecimal> stops =
        IntStream.rangeClosed(0, (int) steps)
            .mapToObj(
                i -> first.add(stride.multiply(BigDecimal.valueOf(i))).round(new MathContext(12)))
            .toList();
    return new Knob<>(
        Kind.SLIDER,
        label,
        stops.stream().map(number).toList(),
        stops.stream().map(BigDecimal::toPlainString).toList(),
        (stops.size() - 1) / 2);
  }

  static <T> Knob<T> choice(String label, List<? extends T> options) {
    if (options.isEmpty()) {
      throw new BadInputException("The choice \"" + label + "\" needs at least one option.");
    }
    List<String> texts = options.stream().map(String::valueOf).toList();
    if (Set.copyOf(texts).size() < texts.size()) {
      throw new BadInputException(
          "Two options of the choice \"%s\" read the same. Offer names, and look each one up in the function."
              .formatted(label));
    }
    return new Knob<>(Kind.CHOICE, label, List.copyOf(options), texts, 0);
  }

  static Knob<Boolean> toggle(String label) {
    return new Knob<>(Kind.SWITCH, label, List.of(false, true), List.of("off", "on"), 0);
  }

  /**
   * A copy that starts at another of its values.
   *
   * @throws BadInputException if it does not have that value
   */
  public Knob<T> startingAt(Object value) {
    // Users write 1 for 1.0, which Java does not take for a Double.
    int index =
        values.indexOf(
            value instanceof Integer whole && values.get(0) instanceof Double
                ? Double.valueOf(whole)
                : value);
    if (index < 0) {
      throw new BadInputException(
          "\"%s\" cannot start at %s. Its values are %s.".formatted(label, value, range()));
    }
    return new Knob<>(kind, label, values, texts, index);
  }

  Kind kind() {
    return kind;
  }

  String label() {
    return label;
  }

  /** How each of its values reads. */
  List<String> texts() {
    return texts;
  }

  int start() {
    return start;
  }

  T value(int index) {
    return values.get(index);
  }

  private String range() {
    return texts.size() <= 6
        ? String.join(", ", texts)
        : texts.get(0) + ", " + texts.get(1) + ", …, " + texts.get(texts.size() - 1);
  }

  @Override
  public String toString() {
    return label + ": " + range() + " (give it to interact, with a function)";
  }
}
