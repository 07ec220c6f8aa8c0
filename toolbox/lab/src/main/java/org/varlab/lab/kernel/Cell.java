package org.varlab.lab.kernel;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;

/** What a notebook cell can call by name alone, besides the toolbox. */
public final class Cell {
  private Cell() {}

  /** Shows a table, plot or result now, as if it ended the cell. */
  public static void show(@Nullable Object value) {
    kernel().render(value).forEach(part -> kernel().frontend().display(part, null));
  }

  /** Text to be shown as Markdown, formulae included: {@code show(markdown("**bold**"))}. */
  public static Object markdown(String text) {
    return Output.of("text/markdown", text, text);
  }

  /** Prints as {@link String#format} does, with a decimal point whatever the machine's language. */
  @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency.
  public static void printf(String format, @Nullable Object... arguments) {
    System.out.print(String.format(Locale.ROOT, format, arguments));
  }

  /** Shows a value that {@link #updateDisplay} can replace, and returns the id to give to that. */
  public static String display(@Nullable Object value) {
    String id = kernel().newDisplayId();
    List<Output> parts = kernel().render(value);
    for (int i = 0; i < parts.size(); i++) {
      kernel().frontend().display(parts.get(i), id + "-" + i);
    }
    return id;
  }

  /** Replaces what {@link #display} showed with another value of the same kind. */
  public static void updateDisplay(String id, @Nullable Object value) {
    List<Output> parts = kernel().render(value);
    for (int i = 0; i < parts.size(); i++) {
      kernel().frontend().update(parts.get(i), id + "-" + i);
    }
  }

  /**
   * Shows a slider, a choice or a switch, and under it the function's result, which follows it.
   *
   * <pre>{@code
   * interact(slider("load factor", 0.5, 1.5, 0.1),
   *     x -> Plots.voltages(PowerFlow.of(network.withLoadScaled(x)).solve()))
   * }</pre>
   *
   * <p>What the function prints or shows stands above its result. An error takes the result's
   * place.
   *
   * @since 1.2.0
   */
  public static <A> void interact(Knob<A> knob, Function<A, ?> function) {
    kernel().interact(List.of(knob), at -> function.apply(knob.value(at.get(0))));
  }

  /**
   * Shows two sliders, choices or switches, and the result of a function of their two values.
   *
   * @since 1.2.0
   */
  public static <A, B> void interact(Knob<A> first, Knob<B> second, BiFunction<A, B, ?> function) {
    kernel()
        .interact(
            List.of(first, second),
            at -> function.apply(first.value(at.get(0)), second.value(at.get(1))));
  }

  /**
   * Shows three sliders, choices or switches, and the result of a function of their three values.
   *
   * @since 1.2.0
   */
  public static <A, B, C> void interact(
      Knob<A> first, Knob<B> second, Knob<C> third, OfThree<A, B, C> function) {
    kernel()
        .interact(
            List.of(first, second, third),
            at ->
                function.apply(
                    first.value(at.get(0)), second.value(at.get(1)), third.value(at.get(2))));
  }

  /**
   * Shows any number of sliders, choices or switches. The function gets their values as a list.
   *
   * @since 1.2.0
   */
  public static <A> void interact(
      List<? extends Knob<? extends A>> knobs, Function<List<A>, ?> function) {
    List<Knob<? extends A>> all = List.copyOf(knobs);
    if (all.isEmpty()) {
      throw new BadInputException("interact needs at least one slider, choice or switch.");
    }
    kernel()
        .interact(
            List.copyOf(all),
            at ->
                function.apply(
                    IntStream.range(0, all.size())
                        .<A>mapToObj(k -> all.get(k).value(at.get(k)))
                        .toList()));
  }

  /**
   * A function of three values, such as {@code (a, b, c) -> a + b + c}.
   *
   * @since 1.2.0
   */
  @FunctionalInterface
  public interface OfThree<A, B, C> {
    /** The result to show. */
    @Nullable Object apply(A first, B second, C third);
  }

  /**
   * A slider for {@link #interact}. It starts in the middle, or where {@code startingAt} says.
   *
   * @since 1.2.0
   */
  public static Knob<Double> slider(String label, double from, double to, double step) {
    return Knob.slider(label, from, to, step, BigDecimal::doubleValue);
  }

  /**
   * A slider over whole numbers, for {@link #interact}. It starts in the middle.
   *
   * @since 1.2.0
   */
  public static Knob<Integer> slider(String label, int from, int to, int step) {
    return Knob.slider(label, from, to, step, BigDecimal::intValue);
  }

  /**
   * A menu for {@link #interact}, which starts at its first option.
   *
   * @since 1.2.0
   */
  @SafeVarargs
  @SuppressWarnings("varargs") // The array is only read.
  public static <T> Knob<T> choice(String label, T... options) {
    return Knob.choice(label, Arrays.asList(options));
  }

  /**
   * A menu of a list's items for {@link #interact}, which starts at the first.
   *
   * @since 1.2.0
   */
  public static <T> Knob<T> choice(String label, Collection<T> options) {
    return Knob.choice(label, List.copyOf(options));
  }

  /**
   * A switch for {@link #interact}, which gives true or false. It starts off.
   *
   * @since 1.2.0
   */
  public static Knob<Boolean> toggle(String label) {
    return Knob.toggle(label);
  }

  private static Kernel kernel() {
    return Kernel.current().orElseThrow(() -> new IllegalStateException("No kernel is running."));
  }
}
