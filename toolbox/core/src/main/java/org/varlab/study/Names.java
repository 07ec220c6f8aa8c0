package org.varlab.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Tells apart things of one name by whatever differs between them. */
final class Names {
  private Names() {}

  /** Each detail is a list with commas, such as a method's settings. */
  static List<String> distinct(List<String> names, List<String> details) {
    List<String> longer = new ArrayList<>();
    for (int i = 0; i < names.size(); i++) {
      String name = names.get(i);
      List<List<String>> namesakes =
          IntStream.range(0, names.size())
              .filter(j -> names.get(j).equals(name))
              .mapToObj(j -> parts(details.get(j)))
              .toList();
      String own =
          parts(details.get(i)).stream()
              .filter(
                  part ->
                      !part.isEmpty()
                          && !namesakes.stream().allMatch(other -> other.contains(part)))
              .collect(Collectors.joining(", "));
      longer.add(own.isEmpty() ? name : name + " (" + own + ")");
    }
    List<String> numbered = new ArrayList<>();
    for (String name : longer) {
      int earlier = Collections.frequency(longer.subList(0, numbered.size()), name);
      numbered.add(earlier == 0 ? name : name + " #" + (earlier + 1));
    }
    return List.copyOf(numbered);
  }

  private static List<String> parts(String details) {
    return List.of(details.split(", ", -1));
  }
}
