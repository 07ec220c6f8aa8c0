package org.varlab.lab.kernel;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.Diag;
import jdk.jshell.JShell;
import jdk.jshell.SourceCodeAnalysis.Suggestion;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** What the writer of a statement that does not compile may have meant. */
final class Hints {
  private static final int MOST_SUGGESTIONS = 3;
  private static final Pattern LAST_NAME = Pattern.compile("[\\p{L}\\w$]+$");
  private static final Pattern CHECK = Pattern.compile("\\s*check\\w*\\(");
  private static final Pattern ASSIGNMENT = Pattern.compile("\\s*=(?!=)\\s*([^;\n]*)");

  /** Names that people guess, with ours. One is offered only where it exists. */
  private static final Map<String, List<String>> SYNONYMS =
      Map.ofEntries(
          Map.entry(
              "(get)?(bus)?(voltages?|volts?|v|vmag|vmpu|magnitude)", List.of("vm", "lowestVm")),
          Map.entry("(get)?(angles?|va|theta|delta|phase)", List.of("vaDeg")),
          Map.entry("min(imum)?(voltage|vm?)|vmin", List.of("lowestVm", "vmMin")),
          Map.entry("max(imum)?(voltage|vm?)|vmax", List.of("highestVm", "vmMax")),
          Map.entry("(get)?(total|power|p)?loss(es)?(kw)?", List.of("lossMw")),
          Map.entry("power", List.of("pow")),
          Map.entry("ln", List.of("log")),
          Map.entry("success", List.of("converged")),
          Map.entry("lines", List.of("branches")),
          Map.entry("run|runpf|solve", List.of("solve", "run")),
          Map.entry("len|length|size", List.of("size", "length")),
          Map.entry("append|push", List.of("add")));

  private final JShell jshell;

  Hints(JShell jshell) {
    this.jshell = jshell;
  }

  /** Advice on a compiler's complaint about a statement. */
  Optional<String> on(Diag fault, String source) {
    int start = (int) Math.max(0, Math.min(fault.getStartPosition(), source.length()));
    int end = (int) Math.max(start, Math.min(fault.getEndPosition(), source.length()));
    Matcher name = LAST_NAME.matcher(source).region(start, end);
    // A field that is private has the name of the method that reads it.
    boolean isUnknown =
        fault.getCode().startsWith("compiler.err.cant.resolve")
            || fault.getCode().equals("compiler.err.report.access");
    if (isUnknown && name.find()) {
      return onName(source, name.start(), name.end());
    }
    if (fault.getCode().equals("compiler.err.doesnt.exist")) {
      Matcher owner = JavaText.SIMPLE_NAME.matcher(source).region(start, end);
      if (owner.lookingAt() && !source.strip().startsWith("import")) {
        return onName(source, owner.start(), owner.end());
      }
    }
    if (fault.getCode().equals("compiler.err.array.req.but.found")) {
      return Optional.of("Only an array takes [i]. Of a list, write list.get(i), from 0.");
    }
    int lineEnd = source.indexOf('\n', start);
    return Habits.inCode(source.substring(0, lineEnd < 0 ? source.length() : lineEnd));
  }

  /** Advice on a name that a declaration waits for, which JShell gives as "method name(int)". */
  Optional<String> onMissing(String missing, String source) {
    String name = missing.replaceFirst("\\(.*", "").replaceFirst(".* ", "");
    Matcher use =
        Pattern.compile("\\b" + Pattern.quote(name) + "\\b").matcher(JavaText.codeOnly(source));
    return use.find() ? onName(source, use.start(), use.end()) : Optional.empty();
  }

  private Optional<String> onName(String source, int start, int end) {
    String name = source.substring(start, end);
    String before = source.substring(0, start);
    String after = source.substring(end);
    boolean isCalled = after.stripLeading().startsWith("(");
    boolean standsAlone = !before.stripTrailing().endsWith(".");
    String runAbove =
        "Run the cells above, if one of them defines %s. A restart forgets all that cells defined."
            .formatted(name);
    if (standsAlone) {
      // A check's code was given, so its names are not mistyped.
      if (CHECK.matcher(JavaText.codeOnly(source)).lookingAt()
          && nearest(name, ownNames()).isEmpty()) {
        return Optional.of(runAbove);
      }
      Matcher assignment = ASSIGNMENT.matcher(after);
      if (assignment.lookingAt()) {
        return Optional.of(declaration(name, assignment.group(1).strip()));
      }
      if (isCalled && jshell.variables().anyMatch(variable -> variable.name().equals(name))) {
        return Optional.of(
            "%s is a variable. An array's first element is %1$s[0], and a list's %1$s.get(0)."
                .formatted(name));
      }
      if (Habits.forName(name).isPresent()) {
        return Habits.forName(name);
      }
    }
    List<String> known =
        jshell.sourceCodeAnalysis().completionSuggestions(before, start, new int[1]).stream()
            .map(Suggestion::continuation)
            .filter(Assistance::isOffered)
            .map(option -> option.replaceFirst("\\($", "(...)"))
            .distinct()
            .toList();
    if (!isCalled && known.contains(name + "()")) {
      return Optional.of("%s is a method, so it needs brackets: %1$s().".formatted(name));
    }
    if (!standsAlone) {
      return nearest(name, known);
    }
    // Whoever writes data or solution means a variable, and not the class Date or Solution.
    boolean isVariable = Character.isLowerCase(name.charAt(0)) && !isCalled;
    Optional<String> meant =
        nearest(
            name,
            known.stream()
                .filter(
                    option ->
                        !isVariable
                            || !option.matches("[A-Z].*[a-z].*")
                            || (after.startsWith(".") && option.equalsIgnoreCase(name)))
                .toList());
    return nearest(name, ownNames()).isPresent()
        ? meant
        : Optional.of(meant.map(guess -> guess + "\n").orElse("") + runAbove);
  }

  private List<String> ownNames() {
    return Stream.of(jshell.variables(), jshell.methods(), jshell.types())
        .<DeclarationSnippet>flatMap(kind -> kind)
        .map(DeclarationSnippet::name)
        .toList();
  }

  private static String declaration(String name, String value) {
    String type = value.matches("[-+]?[\\d.]+([eE][-+]?\\d+)?") ? "double" : "var";
    return "A new variable needs a type, or var: %s %s = %s;"
        .formatted(type, name, value.isEmpty() || value.length() > 40 ? "..." : value);
  }

  private static Optional<String> nearest(String name, List<String> known) {
    String typed = plain(name);
    List<String> meant =
        SYNONYMS.entrySet().stream()
            .filter(guess -> typed.matches(guess.getKey()))
            .flatMap(guess -> guess.getValue().stream())
            .flatMap(ours -> known.stream().filter(option -> plain(option).equals(plain(ours))))
            .toList();
    if (meant.isEmpty()) {
      meant =
          known.stream()
              .filter(option -> isNear(typed, plain(option)))
              .sorted(Comparator.comparingInt(option -> distance(typed, plain(option))))
              .toList();
    }
    return meant.isEmpty()
        ? Optional.empty()
        : Optional.of(
            meant.stream()
                .limit(MOST_SUGGESTIONS)
                .collect(Collectors.joining(" or ", "Did you mean ", "?")));
  }

  private static boolean isNear(String typed, String option) {
    return distance(typed, option) <= Math.min(2, typed.length() / 3)
        || typed.equals("get" + option)
        || (typed.length() >= 4 && option.contains(typed));
  }

  private static int distance(String one, String other) {
    return LevenshteinDistance.getDefaultInstance().apply(one, other);
  }

  private static String plain(String name) {
    return name.replaceAll("\\(.*|[_.]", "").toLowerCase(Locale.ROOT);
  }
}
