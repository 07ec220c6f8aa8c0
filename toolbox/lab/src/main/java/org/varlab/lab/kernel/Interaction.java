package org.varlab.lab.kernel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Some knobs, and what is shown at each of their positions.
 *
 * @param knobs the knobs, from the top
 * @param frames gives the outputs at a position, which is an index into each knob's values
 */
record Interaction(List<Knob<?>> knobs, Function<List<Integer>, List<Output>> frames) {
  List<Integer> start() {
    return knobs.stream().map(Knob::start).toList();
  }

  List<Output> at(List<Integer> position) {
    return frames.apply(List.copyOf(position));
  }

  /** How many positions there are, which may be more than an int can hold. */
  double count() {
    return knobs.stream().mapToDouble(knob -> knob.texts().size()).reduce(1, (a, b) -> a * b);
  }

  /** The position of a number below {@link #count}. The last knob turns fastest. */
  List<Integer> position(int number) {
    List<Integer> position = new ArrayList<>();
    int rest = number;
    for (int k = knobs.size() - 1; k >= 0; k--) {
      int size = knobs.get(k).texts().size();
      position.add(0, rest % size);
      rest /= size;
    }
    return position;
  }

  /** Each label with its starting value. */
  String opening() {
    return knobs.stream()
        .map(knob -> knob.label() + " = " + knob.texts().get(knob.start()))
        .collect(Collectors.joining(", "));
  }
}
