package org.varlab.lab.kernel;

import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The names in a cell, read from its text, so that the cell need not compile. */
public final class CodeNames {
  private static final String NAME = "[\\p{L}_$][\\p{L}\\w$]*+";
  private static final Pattern ASSIGNED =
      Pattern.compile("(?<![\\p{L}\\w.$])(" + NAME + ")\\s*+(?:[-+*/]?=(?!=)|\\+\\+|--)");
  private static final Pattern METHOD =
      Pattern.compile(
          "(?<![\\p{L}\\w.$]|new )(?!(?:for|if|while|switch|catch|try|synchronized)\\b)("
              + NAME
              + ")\\s*+\\(\\s*+\\)\\s*+(?:\\{|throws)");
  private static final Pattern TYPE =
      Pattern.compile("\\b(?:class|interface|enum|record)\\s++(" + NAME + ")");
  private static final Pattern VARIABLE =
      Pattern.compile(
          "(?:\\b(?!(?:return|else|case|assert|yield|throw|do)\\b)\\w++|]|[\\w>\\]?]>)\\s++("
              + NAME
              + ")(?=\\s*+(?:[;,:)]|=(?!=)))|,\\s*+("
              + NAME
              + ")(?=\\s*+=(?!=))");
  private static final Pattern LAMBDA =
      Pattern.compile("(?:\\([\\p{L}\\w\\s,]*+\\)|" + NAME + ")\\s*+->");

  private CodeNames() {}

  /**
   * What a cell declares or assigns outside all brackets, and so leaves for later cells. A method's
   * name ends in {@code ()}.
   */
  public static Set<String> defined(String cell) {
    StringBuilder outer = new StringBuilder();
    int depth = 0;
    for (char c : JavaText.codeOnly(cell).toCharArray()) {
      depth -= (c == ')' || c == '}') && depth > 0 ? 1 : 0;
      outer.append(depth == 0 ? c : ' ');
      depth += c == '(' || c == '{' ? 1 : 0;
    }
    String code = outer.toString();
    Set<String> names = new TreeSet<>();
    Stream.of(ASSIGNED, VARIABLE, TYPE).forEach(kind -> found(kind, code).forEach(names::add));
    found(METHOD, code).forEach(name -> names.add(name + "()"));
    return names;
  }

  /** The names, without {@code ()}, that a cell defines, or changes from inside a block. */
  static Set<String> written(String cell) {
    Set<String> names = free(cell);
    names.retainAll(found(ASSIGNED, JavaText.codeOnly(cell)).toList());
    defined(cell).forEach(name -> names.add(name.replace("()", "")));
    return names;
  }

  /** The names that a cell uses, but for the variables and parameters that it declares. */
  static Set<String> free(String cell) {
    String code = JavaText.codeOnly(cell);
    Set<String> names = simple(code);
    found(VARIABLE, code).forEach(names::remove);
    LAMBDA.matcher(code).results().forEach(head -> names.removeAll(simple(head.group())));
    // A variable does not hide a method of its name.
    JavaText.SIMPLE_NAME
        .matcher(code)
        .results()
        .filter(name -> code.startsWith("(", name.end()))
        .forEach(name -> names.add(name.group()));
    return names;
  }

  private static Set<String> simple(String code) {
    return JavaText.SIMPLE_NAME
        .matcher(code)
        .results()
        .map(MatchResult::group)
        .collect(Collectors.toCollection(TreeSet::new));
  }

  private static Stream<String> found(Pattern kind, String code) {
    return kind.matcher(code)
        .results()
        .map(found -> Objects.requireNonNullElseGet(found.group(1), () -> found.group(2)));
  }
}
