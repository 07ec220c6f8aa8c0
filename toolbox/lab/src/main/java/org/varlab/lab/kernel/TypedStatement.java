package org.varlab.lab.kernel;

import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/**
 * A cell's statement as the compiler sees it, which JShell does not tell. It stands in a class with
 * the declarations that it mentions. Types take a compilation, so they are found only when asked
 * for.
 */
final class TypedStatement {
  private final String opening;
  private final JavaText.Parsed parsed;
  private boolean isAnalysed;

  TypedStatement(JShell jshell, Snippet snippet, String source) {
    Set<String> names =
        JavaText.SIMPLE_NAME
            .matcher(source)
            .results()
            .map(MatchResult::group)
            .collect(Collectors.toSet());
    String imports =
        jshell
            .imports()
            .map(line -> line.source().strip().replaceFirst(";$", "") + ";\n")
            .collect(Collectors.joining());
    Stream<String> variables =
        jshell
            .variables()
            // An anonymous class or an intersection has a name that is not Java.
            .filter(
                variable ->
                    names.contains(variable.name())
                        && variable.typeName().matches("\\w[\\w.<>\\[\\],? ]*"))
            .map(variable -> variable.typeName() + " " + variable.name() + ";");
    Stream<String> others =
        Stream.concat(
                jshell.types(), jshell.methods().filter(method -> names.contains(method.name())))
            .filter(other -> !other.equals(snippet))
            .map(Snippet::source);
    boolean isMember =
        snippet.kind() == Snippet.Kind.METHOD || snippet.kind() == Snippet.Kind.TYPE_DECL;
    opening =
        Stream.concat(variables, others)
            .collect(
                Collectors.joining(
                    "\n", imports + "class $Cell {\n", isMember ? "\n" : "\nvoid $run() {"));
    parsed = JavaText.parse(opening + source + (isMember ? "\n}" : "\n;}}"));
  }

  Tree file() {
    return parsed.file();
  }

  /** Where a tree starts in the statement; negative, if it belongs to what stands around it. */
  int start(Tree tree) {
    return (int) parsed.trees().getSourcePositions().getStartPosition(parsed.file(), tree)
        - opening.length();
  }

  int end(Tree tree) {
    return (int) parsed.trees().getSourcePositions().getEndPosition(parsed.file(), tree)
        - opening.length();
  }

  /** The type of an expression or a declaration, unless something in it is unknown here. */
  Optional<TypeMirror> type(Tree tree) {
    return Optional.ofNullable(parsed.trees().getTypeMirror(analysed(tree)))
        .filter(type -> type.getKind() != TypeKind.ERROR);
  }

  /** The method or constructor that a call reaches. */
  Optional<ExecutableElement> callee(Tree call) {
    return parsed.trees().getElement(analysed(call)) instanceof ExecutableElement method
        ? Optional.of(method)
        : Optional.empty();
  }

  /** Whether a method returns an object of its own class, or of one above or below that. */
  boolean returnsItsKind(ExecutableElement method) {
    var types = parsed.task().getTypes();
    TypeMirror owner = types.erasure(Objects.requireNonNull(method.getEnclosingElement()).asType());
    TypeMirror result = types.erasure(method.getReturnType());
    return result.getKind() == TypeKind.DECLARED
        && (types.isSubtype(owner, result) || types.isSubtype(result, owner));
  }

  private TreePath analysed(Tree tree) {
    if (!isAnalysed) {
      isAnalysed = true;
      try {
        parsed.task().analyze();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return new TreePath(new TreePath(parsed.file()), tree);
  }
}
