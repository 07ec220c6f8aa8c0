package org.varlab.lab.kernel;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jshell.DeclarationSnippet;
import jdk.jshell.JShell;
import jdk.jshell.VarSnippet;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the names that a lesson's checks rely on as the lecturer meant them. After a student's cell
 * it puts back each variable, method and class of the given cells, and drops whatever hides an
 * imported name such as {@code check}.
 */
public final class GivenNames {
  private final JShell jshell;
  private final Execution execution;
  private final Set<String> used;
  private final Set<String> open;
  private final Set<DeclarationSnippet> students = new HashSet<>();
  private final Map<VarSnippet, @Nullable Object> values = new HashMap<>();
  private List<DeclarationSnippet> given = List.of();

  GivenNames(JShell jshell, Execution execution, String givenCode, String answers) {
    this.jshell = jshell;
    this.execution = execution;
    this.used =
        JavaText.SIMPLE_NAME
            .matcher(JavaText.codeOnly(givenCode))
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    // What the lecturer's own answers define is the student's to define.
    this.open = CodeNames.written(answers);
  }

  /** Notes how things stand before a student's cell. */
  public void remember() {
    given = guarded().filter(snippet -> !students.contains(snippet)).toList();
    values.clear();
    for (DeclarationSnippet snippet : given) {
      if (snippet instanceof VarSnippet variable && jshell.status(variable).isDefined()) {
        values.put(variable, execution.read(jshell, variable));
      }
    }
  }

  /** Undoes what the cell did to the lecturer's names, and returns those names. */
  public SortedSet<String> restore() {
    SortedSet<String> restored = new TreeSet<>();
    for (DeclarationSnippet snippet : guarded().filter(s -> !given.contains(s)).toList()) {
      if (students.add(snippet) && used.contains(snippet.name()) && Imports.areHiddenBy(snippet)) {
        jshell.drop(snippet);
        restored.add(snippet.name());
      }
    }
    for (DeclarationSnippet snippet : given) {
      if (!jshell.status(snippet).isActive()) {
        jshell.eval(
            snippet instanceof VarSnippet variable
                ? variable.typeName() + " " + variable.name() + ";"
                : snippet.source());
        restored.add(snippet.name());
      }
    }
    values.forEach(
        (old, value) ->
            jshell
                .variables()
                .filter(now -> now.name().equals(old.name()) && jshell.status(now).isDefined())
                .filter(now -> !Objects.equals(value, execution.read(jshell, now)))
                .forEach(
                    now -> {
                      execution.write(jshell, now, value);
                      restored.add(now.name());
                    }));
    return restored;
  }

  private Stream<DeclarationSnippet> guarded() {
    return Stream.of(jshell.types(), jshell.methods(), jshell.variables())
        .<DeclarationSnippet>flatMap(kind -> kind)
        .filter(snippet -> !snippet.name().startsWith("$") && !open.contains(snippet.name()));
  }
}
