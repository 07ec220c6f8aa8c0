package org.varlab.lab.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.IllegalFormatConversionException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import jdk.jshell.Diag;
import org.varlab.BadInputException;
import org.varlab.study.SlurmPlan;

/** Why a cell failed, in the words that its reader sees: causes kept, JShell's frames left out. */
public final class CellError extends RuntimeException {
  private static final long serialVersionUID = 1L;
  private static final int MOST_FRAMES = 8;
  private static final List<String> MACHINERY =
      List.of(
          "jdk.internal.reflect.",
          "java.lang.reflect.",
          "java.lang.Thread",
          "java.util.concurrent.FutureTask",
          "io.github.spencerpark.",
          "org.varlab.lab.");

  private final List<String> details;

  private CellError(String headline, List<String> details) {
    super(headline, null, false, false);
    this.details = List.copyOf(details);
  }

  /** Any fault of a cell, in its reader's words. */
  public static CellError of(Throwable fault) {
    return thrown(fault, List.of());
  }

  /** The headline, and then the code and the causes. */
  public List<String> lines() {
    return Stream.concat(String.valueOf(getMessage()).lines(), details.stream()).toList();
  }

  /** The same error, ending in advice if there is any. */
  CellError with(Optional<String> advice) {
    return new CellError(
        String.valueOf(getMessage()),
        Stream.concat(details.stream(), advice.stream().flatMap(String::lines)).toList());
  }

  static CellError saying(String message) {
    return new CellError(message, List.of());
  }

  /** A declaration compiled once, and does no more since something that it uses has changed. */
  static CellError outdated(String name, List<Diag> diagnostics, Excerpt code) {
    List<String> lines = new ArrayList<>(code.lines());
    diagnostics.stream().limit(1).flatMap(CellError::wording).forEach(lines::add);
    // JDK 17 keeps each method in a class of its own, where it hides the others of its name.
    if (lines.stream().anyMatch(line -> line.startsWith("method " + name + " in class "))) {
      return new CellError(
          name
              + " calls "
              + name
              + " with other arguments than its own. In a notebook on this version of Java, a method cannot call another method of the same name. Rename one of them.",
          lines);
    }
    lines.add("Give the new thing another name, or mend " + name + " and run its cell again.");
    return new CellError(
        name
            + " no longer compiles, because something that it uses was declared again with another type.",
        lines);
  }

  private static Stream<String> wording(Diag diagnostic) {
    return withoutSnippetNames(diagnostic.getMessage(Locale.ROOT))
        .lines()
        .filter(line -> !line.strip().matches("location: class\\s*"));
  }

  /** The failure of a line that starts with %, which may have been meant as MATLAB's comment. */
  static CellError ofMagic(CellError failure, Excerpt code) {
    Stream<String> advice =
        Stream.of(
            "A line that starts with % is a command to the kernel, such as %load FILE. A comment starts with //.");
    return new CellError(
        String.valueOf(failure.getMessage()),
        Stream.of(
                code.lines().stream(),
                failure.details.stream().filter(line -> !line.startsWith("    at ")),
                advice)
            .flatMap(lines -> lines)
            .distinct()
            .toList());
  }

  static CellError incomplete(Excerpt code) {
    return new CellError(
        "The cell ends in mid-statement: a bracket, quote or comment is still open.", code.lines());
  }

  static CellError unresolved(List<String> missing, Excerpt code) {
    return new CellError("Not declared yet: " + String.join(", ", missing) + ".", code.lines());
  }

  static CellError rejected(List<Diag> diagnostics, Excerpt code) {
    List<String> lines = new ArrayList<>();
    for (Diag diagnostic : diagnostics.stream().limit(3).toList()) {
      wording(diagnostic).forEach(lines::add);
      lines.addAll(code.pointAt(diagnostic.getStartPosition(), diagnostic.getEndPosition()));
    }
    return lines.isEmpty()
        ? new CellError("This does not compile.", code.lines())
        : new CellError("This does not compile: " + lines.get(0), lines.subList(1, lines.size()));
  }

  static CellError thrown(Throwable thrown, List<String> code) {
    List<Throwable> chain = chain(thrown);
    if (thrown instanceof CellError inner) {
      return inner;
    }
    if (thrown instanceof BadInputException
        || thrown instanceof SlurmPlan.UnfinishedException
        || thrown instanceof CancellationException) {
      return new CellError(String.valueOf(thrown.getMessage()), code);
    }
    if (thrown instanceof IllegalFormatConversionException format) {
      return new CellError(
              "The format %%%s cannot show a value of type %s."
                  .formatted(format.getConversion(), format.getArgumentClass().getSimpleName()),
              code)
          .with(
              Optional.of(
                  "Use %d for a whole number, %.2f for a decimal, and %s for anything. To make a whole number a decimal, write 3.0 or (double) n."));
    }
    List<String> lines = new ArrayList<>(code);
    lines.addAll(frames(thrown));
    for (Throwable cause : chain.subList(1, chain.size())) {
      lines.add("Caused by " + headline(cause));
      lines.addAll(frames(cause));
    }
    return new CellError(headline(thrown), lines);
  }

  private static List<Throwable> chain(Throwable thrown) {
    List<Throwable> chain = new ArrayList<>();
    Set<Throwable> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    for (Throwable t = thrown; t != null && seen.add(t); t = t.getCause()) {
      chain.add(t);
    }
    return chain;
  }

  private static String headline(Throwable thrown) {
    String name = thrown.getClass().getSimpleName();
    String message = thrown.getMessage();
    return withoutSnippetNames(message == null ? name : name + ": " + message);
  }

  private static List<String> frames(Throwable thrown) {
    return Arrays.stream(thrown.getStackTrace())
        .filter(frame -> MACHINERY.stream().noneMatch(frame.getClassName()::startsWith))
        .filter(frame -> !frame.getMethodName().contains("do_it$"))
        .map(CellError::describe)
        .distinct()
        .limit(MOST_FRAMES)
        .toList();
  }

  private static String describe(StackTraceElement frame) {
    if (!frame.getClassName().startsWith("REPL.")) {
      return "    at " + frame;
    }
    String owner = withoutSnippetNames(frame.getClassName());
    return "    at "
        + (owner.isEmpty() ? "" : owner + ".")
        + frame.getMethodName()
        + " (in this notebook)";
  }

  private static String withoutSnippetNames(String text) {
    return text.replaceAll("REPL\\.\\$JShell\\$\\d+[A-Z]*[$.]?", "");
  }
}
