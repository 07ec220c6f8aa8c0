package org.varlab.lab.kernel;

import com.sun.source.tree.ArrayAccessTree;
import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ErroneousTree;
import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewArrayTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.ReturnTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalLong;
import java.util.Set;
import java.util.regex.Pattern;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;
import org.jspecify.annotations.Nullable;

/** Finds what compiles, but hardly means what someone used to MATLAB or Python had in mind. */
final class Warnings extends TreePathScanner<@Nullable Void, @Nullable Void> {
  /** Most statements need no parsing. */
  private static final Pattern SUSPECT =
      Pattern.compile(
          "[\\^/]|[-+*]=|(^|[;{})]|else)\\s*\\w+\\s*\\.(?s:.*)\\)\\s*;|\\.\\s*with[A-Z]");

  /** Calls that are made for what they do, and are too common to compile twice. */
  private static final Pattern COMMAND = Pattern.compile("row|put|set|forEach|print.*");

  private static final Set<String> WHOLE =
      Set.of("int", "long", "java.lang.Integer", "java.lang.Long");
  private static final Set<String> DECIMAL =
      Set.of("double", "float", "java.lang.Double", "double[]", "double...");
  private static final Set<String> OTHER_IMMUTABLES =
      Set.of("java.lang.String", "org.apache.commons.numbers.complex.Complex");

  private final Excerpt code;
  private final TypedStatement typed;
  private final List<String> lines = new ArrayList<>();

  private Warnings(Excerpt code, TypedStatement typed) {
    this.code = code;
    this.typed = typed;
  }

  /** The warnings on a statement that compiled, each followed by the code that it points at. */
  static List<String> on(JShell jshell, Snippet snippet, Excerpt code) {
    if (snippet.kind() == Snippet.Kind.IMPORT
        || !SUSPECT.matcher(JavaText.codeOnly(code.source())).find()) {
      return List.of();
    }
    Warnings warnings = new Warnings(code, new TypedStatement(jshell, snippet, code.source()));
    warnings.scan(warnings.typed.file(), null);
    return warnings.lines;
  }

  /** The declarations around the statement had their warnings when they were made. */
  @Override
  public @Nullable Void scan(@Nullable Tree tree, @Nullable Void unused) {
    boolean isAround =
        tree != null && !(tree instanceof CompilationUnitTree) && typed.end(tree) <= 0;
    return isAround ? null : super.scan(tree, null);
  }

  @Override
  public @Nullable Void visitBinary(BinaryTree operation, @Nullable Void unused) {
    OptionalLong left = wholeNumber(operation.getLeftOperand());
    OptionalLong right = wholeNumber(operation.getRightOperand());
    if (operation.getKind() == Tree.Kind.DIVIDE
        && left.isPresent()
        && right.orElse(0) != 0
        && left.getAsLong() % right.getAsLong() != 0) {
      long top = left.getAsLong();
      long bottom = right.getAsLong();
      warn(
          operation,
          "%s/%s is %s, because whole numbers divide to a whole number. Write %1$s.0/%2$s."
              .formatted(top, bottom, top / bottom));
    } else if (operation.getKind() == Tree.Kind.DIVIDE
        && (left.isEmpty() || right.isEmpty())
        && !isDecimal(operation.getLeftOperand())
        && !isDecimal(operation.getRightOperand())
        && is(WHOLE, operation)
        && isTakenAsDecimal(getCurrentPath())) {
      warn(
          operation,
          "%s loses its fraction, because whole numbers divide to a whole number. Write %s / %s."
              .formatted(
                  source(operation),
                  source(operation.getLeftOperand()),
                  right.isPresent()
                      ? right.getAsLong() + ".0"
                      : "(double) " + source(operation.getRightOperand())));
    }
    // ^ binds more loosely than arithmetic, so x^2 + 1 has a sum on its right.
    OptionalLong exponent = wholeNumber(firstTerm(operation.getRightOperand()));
    long base = left.orElse(0);
    if (operation.getKind() == Tree.Kind.XOR
        && (base == 2
            || base == 10
            || (exponent.isPresent() && isUsualPower(exponent.getAsLong())))) {
      warn(operation, "^ is not a power in Java, but an exclusive or of bits. Write pow(a, b).");
    }
    return super.visitBinary(operation, null);
  }

  @Override
  public @Nullable Void visitExpressionStatement(
      ExpressionStatementTree statement, @Nullable Void unused) {
    // A statement that the wrapping had to close is the cell's result, and is shown.
    boolean isResult = typed.end(statement) > code.source().length();
    if (!isResult
        && statement.getExpression() instanceof MethodInvocationTree call
        && call.getMethodSelect() instanceof MemberSelectTree method
        && (method.getIdentifier().toString().matches("with[A-Z].*") || givesCopy(call, method))) {
      String advice =
          method.getExpression() instanceof IdentifierTree owner
              ? "Write %s = %1$s.%s(...);".formatted(owner.getName(), method.getIdentifier())
              : "Keep it in a variable.";
      warn(
          call,
          method.getIdentifier()
              + " changes nothing: it gives a changed copy, which is thrown away here. "
              + advice);
    }
    return super.visitExpressionStatement(statement, null);
  }

  @Override
  public @Nullable Void visitCompoundAssignment(
      CompoundAssignmentTree assignment, @Nullable Void unused) {
    if (wholeNumber(assignment.getExpression()).isEmpty()
        && is(WHOLE, assignment.getVariable())
        && is(DECIMAL, assignment.getExpression())) {
      warn(
          assignment,
          source(assignment.getVariable())
              + " holds only whole numbers, so the fraction is cut off here. Declare it with double in place of int or var.");
    }
    return super.visitCompoundAssignment(assignment, null);
  }

  /** A cell may end in an expression that is no statement, which to the parser is an error. */
  @Override
  public @Nullable Void visitErroneous(ErroneousTree fault, @Nullable Void unused) {
    return scan(fault.getErrorTrees(), null);
  }

  /** A chain of calls that starts at a class is there to be shown, and changes no variable. */
  private boolean givesCopy(MethodInvocationTree call, MemberSelectTree method) {
    return !COMMAND.matcher(method.getIdentifier()).matches()
        && Character.isLowerCase(source(call).charAt(0))
        && typed
            .callee(call)
            .filter(
                callee ->
                    !callee.getModifiers().contains(Modifier.STATIC)
                        && typed.returnsItsKind(callee))
            .map(callee -> String.valueOf(callee.getEnclosingElement()))
            .filter(owner -> OTHER_IMMUTABLES.contains(owner) || ToolboxHelp.isImmutable(owner))
            .isPresent();
  }

  /** Whether a whole number, or a sum or product that holds it, goes where a decimal could. */
  private boolean isTakenAsDecimal(TreePath path) {
    TreePath above = path.getParentPath();
    Tree user = above.getLeaf();
    if (user instanceof MethodInvocationTree || user instanceof NewClassTree) {
      int place =
          (user instanceof NewClassTree made
                  ? made.getArguments()
                  : ((MethodInvocationTree) user).getArguments())
              .indexOf(path.getLeaf());
      return typed
          .callee(user)
          .map(ExecutableElement::getParameters)
          .filter(
              all ->
                  place >= 0
                      && DECIMAL.contains(
                          all.get(Math.min(place, all.size() - 1)).asType().toString()))
          .isPresent();
    }
    if (user instanceof ReturnTree) {
      while (!(above.getLeaf() instanceof MethodTree
          || above.getLeaf() instanceof LambdaExpressionTree)) {
        above = above.getParentPath();
      }
      user = above.getLeaf();
    }
    if (user instanceof LambdaExpressionTree) {
      return typed
          .type(user)
          .filter(type -> type.toString().matches(".*(ToDouble|Double\\w+Operator).*"))
          .isPresent();
    }
    if (user instanceof MethodTree method) {
      return method.getReturnType() != null && is(DECIMAL, method.getReturnType());
    }
    boolean passesOn =
        user instanceof ParenthesizedTree
            || user instanceof BinaryTree
            || user instanceof UnaryTree;
    return (passesOn && is(WHOLE, user))
        ? isTakenAsDecimal(above)
        : !(user instanceof ArrayAccessTree
                || (user instanceof NewArrayTree array && array.getInitializers() == null))
            && is(DECIMAL, user);
  }

  private boolean is(Set<String> types, Tree tree) {
    return typed
        .type(tree)
        .map(
            type ->
                type.getKind().isPrimitive()
                    ? type.getKind().name().toLowerCase(Locale.ROOT)
                    : type.toString())
        .filter(types::contains)
        .isPresent();
  }

  private static boolean isDecimal(Tree tree) {
    return tree.getKind() == Tree.Kind.DOUBLE_LITERAL;
  }

  private static boolean isUsualPower(long exponent) {
    return exponent != 0 && exponent != 1 && Math.abs(exponent) <= 20;
  }

  private static ExpressionTree firstTerm(ExpressionTree expression) {
    return expression instanceof BinaryTree sum && sum.getKind() != Tree.Kind.LEFT_SHIFT
        ? firstTerm(sum.getLeftOperand())
        : expression;
  }

  /** Whoever writes a number in hexadecimal or binary means its bits. */
  private OptionalLong wholeNumber(ExpressionTree expression) {
    return expression instanceof LiteralTree literal
            && (literal.getValue() instanceof Integer || literal.getValue() instanceof Long)
            && !source(literal).matches("(?si)0[xb].*")
        ? OptionalLong.of(((Number) literal.getValue()).longValue())
        : OptionalLong.empty();
  }

  private void warn(Tree place, String message) {
    lines.add("Warning: " + message);
    lines.addAll(code.pointAt(typed.start(place), typed.end(place)));
  }

  private String source(Tree tree) {
    return code.source().substring(typed.start(tree), typed.end(tree));
  }
}
