package org.varlab.internal.slurm;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.varlab.BadInputException;

/**
 * A user's options for sbatch. VarLab numbers the array's tasks itself, so of an array option it
 * takes only the number of tasks and the throttle.
 *
 * @param others each as the user gave it
 * @param throttle such as {@code %2}, or empty
 */
public record SbatchOptions(List<String> others, int mostTasks, String throttle) {
  private static final Pattern WITH_VALUE = Pattern.compile("(--[\\w-]+=)(.*)");
  private static final Pattern ARRAY =
      Pattern.compile("(?:--array[= ]|-a ?|(?=%))(?:([01])-([1-9]\\d{0,6}))?(%[1-9]\\d{0,6})?");
  private static final Pattern OUR_OWN =
      Pattern.compile("(^|\\s)(-[aW]|--(array|wait|wrap|test-only)([=\\s]|$))");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|(\\S+)");

  /** Reads options; one that would keep VarLab from following the jobs is bad input. */
  public static SbatchOptions of(List<String> options) {
    List<String> others = new ArrayList<>();
    int mostTasks = Integer.MAX_VALUE;
    String throttle = "";
    for (String option : options) {
      Matcher array = ARRAY.matcher(option);
      Matcher named = WITH_VALUE.matcher(option);
      if (array.matches() && (array.group(1) != null || array.group(3) != null)) {
        mostTasks =
            array.group(1) == null
                ? mostTasks
                : Integer.parseInt(array.group(2)) - Integer.parseInt(array.group(1)) + 1;
        throttle = array.group(3) == null ? throttle : array.group(3);
      } else if (!option.startsWith("-") || option.chars().anyMatch(Character::isISOControl)) {
        throw new BadInputException(
            "An sbatch option is one line, such as --time=2:00:00, not \"" + option + "\".");
      } else if (OUR_OWN.matcher(named.matches() ? named.group(1) : option).find()) {
        throw new BadInputException(
            "Leave out the sbatch option "
                + option
                + ": VarLab makes the array and follows it itself. An array option can only limit it, as --array=0-19%2 does to 20 tasks and to 2 at once.");
      } else {
        others.add(option);
      }
    }
    return new SbatchOptions(List.copyOf(others), mostTasks, throttle);
  }

  /** The lines of a script. A later one overrides an earlier one, so the user's come last. */
  Stream<String> directives(int tasks) {
    return Stream.concat(
            Stream.of(array(tasks)),
            others.stream()
                .map(
                    option -> {
                      Matcher named = WITH_VALUE.matcher(option);
                      return named.matches()
                          ? named.group(1)
                              + '"'
                              + named.group(2).replaceAll("[\"\\\\]", "\\\\$0")
                              + '"'
                          : option;
                    }))
        .map(option -> "#SBATCH " + option);
  }

  /**
   * The words of a command line. They override SBATCH_ variables, which a script's lines do not.
   */
  List<String> arguments(int tasks) {
    List<String> words = new ArrayList<>(List.of(array(tasks)));
    for (String option : others) {
      if (WITH_VALUE.matcher(option).matches()) {
        words.add(option);
      } else {
        WORD.matcher(option)
            .results()
            .forEach(
                word ->
                    words.add(
                        word.group(word.group(1) != null ? 1 : word.group(2) != null ? 2 : 3)));
      }
    }
    return words;
  }

  private String array(int tasks) {
    return "--array=0-" + (tasks - 1) + throttle;
  }
}
