package org.varlab.lab.kernel;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import jdk.jshell.VarSnippet;
import org.varlab.course.Feedback;

/**
 * Watches a lesson's cells as they run, for a change to a name that the lesson gave, and for an
 * answer that uses what its check forbids with a line {@code // drop MAY NOT USE: PowerFlow}.
 */
final class LessonRules {
  private static final String NAMES =
      "\\.?[\\w$]+(?:\\.[\\w$]+)*(?:, *\\.?[\\w$]+(?:\\.[\\w$]+)*)*";
  private static final Pattern LIKE_RULE = Pattern.compile("(?m)^[ \\t]*//.*MAY +NOT +USE.*");
  private static final Pattern RULE =
      Pattern.compile("// (" + NAMES + ") MAY NOT USE: (" + NAMES + ")");
  private static final Pattern CHECK = Pattern.compile("(?<![\\w.])check\\s*\\(");
  private static final Pattern ESCAPE = Pattern.compile("\\\\u+(\\p{XDigit}{4})");

  private final JShell jshell;
  private final List<String> history = new ArrayList<>();

  /** What the given cells define. */
  private final Set<String> given = new HashSet<>();

  /** What the given cells and the checks define or use, and so also the earlier answers. */
  private final Set<String> lessons = new HashSet<>();

  LessonRules(JShell jshell) {
    this.jshell = jshell;
  }

  /** The cells so far, in the order in which they began. */
  List<String> history() {
    return List.copyOf(history);
  }

  /** Notes a cell that is about to run, and returns a warning if it changes a given name. */
  Optional<String> begin(String cell, boolean isLocked) {
    history.add(cell);
    if (isLocked || cell.stripTrailing().endsWith("// SEED")) {
      lessons.addAll(CodeNames.free(cell));
      lessons.addAll(CodeNames.written(cell));
      if (!CHECK.matcher(cell).find()) {
        given.addAll(CodeNames.defined(cell));
      }
      return Optional.empty();
    }
    List<String> changed =
        given.isEmpty()
            ? List.of()
            : CodeNames.defined(cell).stream().filter(given::contains).toList();
    return changed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "Warning: this cell changes "
                + String.join(" and ", changed)
                + ", which the lesson gave you, so a check may now reject a right answer. Choose"
                + " another name, and run the cells from the top again.");
  }

  /**
   * The verdict of the first rule in a check cell that its answer breaks.
   *
   * @param isLocked true only where the client tells the lesson's cells from the student's, without
   *     which a student's helper cannot be told from a given one
   */
  Optional<Feedback> broken(String cell, boolean isLocked) {
    for (Matcher line = LIKE_RULE.matcher(cell); line.find(); ) {
      Matcher rule = RULE.matcher(line.group().strip());
      if (!rule.matches()) {
        throw CellError.saying(
            "\"%s\" must read like \"// drop MAY NOT USE: PowerFlow, solve\"."
                .formatted(line.group().strip()));
      }
      for (String answer : rule.group(1).split(", *", -1)) {
        Optional<String> fault = fault(answer, List.of(rule.group(2).split(", *", -1)), isLocked);
        if (fault.isPresent()) {
          return Optional.of(new Feedback(false, fault.get()));
        }
      }
    }
    return Optional.empty();
  }

  private Optional<String> fault(String answer, List<String> forbidden, boolean followsHelpers) {
    List<String> own = statementsOf(answer);
    if (own.isEmpty()) {
      return Optional.of(answer + " is not declared so far. Run the cell of your answer first.");
    }
    String declaration = own.get(0).strip().replaceFirst(";$", "");
    Deque<String> parts = new ArrayDeque<>(own);
    history.stream()
        .filter(cell -> cell.contains(declaration))
        .reduce((earlier, later) -> later)
        .ifPresent(parts::add);
    Set<String> seen = new HashSet<>(lessons);
    while (!parts.isEmpty()) {
      String code = JavaText.codeOnly(unescaped(parts.remove()));
      for (String name : forbidden) {
        String spelling = Pattern.quote(name).replace(".", "\\E\\s*(?:\\.|::)\\s*\\Q");
        if (Pattern.compile((name.startsWith(".") ? "" : "\\b") + spelling + "\\b")
            .matcher(code)
            .find()) {
          return Optional.of(
              "This exercise asks for your own working, so neither the cell of %s nor a helper of yours may use %s."
                  .formatted(answer, name));
        }
      }
      if (followsHelpers) {
        CodeNames.free(code).stream().filter(seen::add).forEach(n -> parts.addAll(statementsOf(n)));
      }
    }
    return Optional.empty();
  }

  /** A name's declarations, and the statements since that have changed its value. */
  private List<String> statementsOf(String name) {
    Pattern change =
        Pattern.compile(
            "(?<![\\w.])"
                + Pattern.quote(name)
                + "\\s*(?:(?:\\[[^;=]*])?\\s*[-+*/]?=(?!=)|\\.(?:add|put|set)\\w*\\()");
    List<String> sources = new ArrayList<>();
    boolean isVariable = false;
    for (Snippet snippet : jshell.snippets().filter(s -> jshell.status(s).isActive()).toList()) {
      String source = snippet.source();
      if (snippet instanceof DeclarationSnippet declared && !declared.name().startsWith("$")) {
        if (declared.name().equals(name)) {
          sources.add(source);
          isVariable |= snippet instanceof VarSnippet;
        }
      } else if (isVariable
          && change.matcher(JavaText.codeOnly(source)).find()
          && CodeNames.free(source).contains(name)
          && !CHECK.matcher(source).find()) {
        sources.add(source);
      }
    }
    return sources;
  }

  /** The compiler reads a Unicode escape as its letter, even in a name. */
  private static String unescaped(String code) {
    return ESCAPE
        .matcher(code)
        .replaceAll(
            hex ->
                Matcher.quoteReplacement(Character.toString(Integer.parseInt(hex.group(1), 16))));
  }
}
