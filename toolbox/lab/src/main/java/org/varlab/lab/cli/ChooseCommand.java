package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.decision.Alternatives;
import org.varlab.decision.Choice;
import org.varlab.decision.DecisionRule;
import org.varlab.decision.Pairwise;
import org.varlab.decision.Robustness;
import org.varlab.decision.Weights;
import org.varlab.internal.Sizes;
import org.varlab.study.WeightSensitivity;
import org.varlab.view.Views;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    description = "Rank a table of alternatives, and say how much the ranking owes to the weights.")
final class ChooseCommand extends Command {
  private static final String ENTROPY = "entropy";

  @Parameters(
      index = "0",
      paramLabel = "TABLE",
      description =
          "A file with a row for each alternative, its name first, and a column for each criterion; or a search's JSON or saved folder.")
  Path table = Path.of("");

  @Option(
      names = "--maximize",
      paramLabel = "NAME,...",
      description = "The criteria of which more is better. The others are minimised.")
  List<String> maximize = new ArrayList<>();

  @Option(
      names = "--criteria",
      paramLabel = "NAME,...",
      description = "Use only these, in this order.")
  List<String> criteria = new ArrayList<>();

  @Option(
      names = "--weights",
      paramLabel = "W,...",
      description = "One for each criterion, or \"entropy\". Default: equal.")
  @Nullable String weights;

  @Option(
      names = "--pairwise",
      paramLabel = "FILE",
      description = "Take the weights from a matrix of pairwise comparisons (AHP).")
  @Nullable Path pairwise;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      description = "weighted-sum (default), topsis, vikor or tchebycheff.")
  String method = "weighted-sum";

  @Option(
      names = "--weight-range",
      paramLabel = "NAME:LOW:HIGH",
      description = "Allow a criterion's weight only in this range, out of 1. May be repeated.")
  List<String> ranges = new ArrayList<>();

  @Option(
      names = "--weight-order",
      paramLabel = "NAME,...",
      description = "Allow only weights in this order, the most important first.")
  List<String> order = new ArrayList<>();

  @Option(names = "--json", description = "Print only JSON, at full precision.")
  boolean json;

  @Override
  public Integer call() {
    DecisionRule rule = rule();
    Alternatives alternatives = alternatives();
    alternatives.notes().forEach(err()::println);
    Sizes.checkRanked(alternatives.names().size());
    Pairwise judged = pairwise == null ? null : Pairwise.read(pairwise, alternatives.criteria());
    Weights known = narrowed(given(alternatives, judged), alternatives.criteria());
    Choice choice = Choice.of(alternatives, rule, known);
    Robustness robustness = Robustness.of(alternatives, known);
    if (judged != null && !judged.isConsistent()) {
      err().println(judged.consistency());
    }
    if (!known.allows(alternatives.criteria(), known.values(alternatives.criteria()))) {
      err()
          .println(
              "The weights given lie outside the allowed ones. They set only the scores and ranks.");
    }
    if (json) {
      out().println(json(choice, robustness, judged));
    } else {
      List<Object> results = new ArrayList<>(judged == null ? List.of() : List.of(judged));
      results.addAll(
          List.of(choice, robustness, WeightSensitivity.of(alternatives, known).summary()));
      out().println(results.stream().map(Views::text).collect(Collectors.joining("\n\n")));
    }
    return OK;
  }

  private DecisionRule rule() {
    for (DecisionRule rule : DecisionRule.values()) {
      if (rule.name().replace('_', '-').equals(method.toUpperCase(Locale.ROOT))) {
        return rule;
      }
    }
    throw new BadInputException(
        "Unknown method \""
            + method
            + "\". Choose from: weighted-sum, topsis, vikor, tchebycheff.");
  }

  private Alternatives alternatives() {
    String[] objectives = names(criteria, List.of());
    Alternatives all =
        ResultFile.read(table, err()::println)
            .map(saved -> saved.front(objectives))
            .orElseGet(() -> Alternatives.read(table));
    all = all.maximize(names(maximize, all.criteria()));
    return criteria.isEmpty() ? all : all.only(names(criteria, all.criteria()));
  }

  private Weights given(Alternatives alternatives, @Nullable Pairwise judged) {
    if (judged != null && weights != null) {
      throw new BadInputException("Give either --weights or --pairwise, not both.");
    }
    if (alternatives.weights().isPresent() && (judged != null || weights != null)) {
      err().println("The table's own row of weights gives way to those on the command line.");
    }
    if (weights == null) {
      return judged != null ? judged.weights() : alternatives.weights().orElse(Weights.any());
    }
    if (weights.equalsIgnoreCase(ENTROPY)) {
      return Weights.entropy(alternatives);
    }
    List<String> names = alternatives.criteria();
    String expected =
        "%s numbers, one for each of %s".formatted(names.size(), String.join(", ", names));
    Fields fields = new Fields("--weights", weights, names.size(), expected);
    return Weights.of(IntStream.range(0, names.size()).mapToDouble(fields::number).toArray());
  }

  private Weights narrowed(Weights given, List<String> known) {
    Weights narrowed = order.isEmpty() ? given : given.inOrder(names(order, known));
    for (String range : ranges) {
      // A criterion's name may itself hold a colon or a comma.
      int end = range.lastIndexOf(':', range.lastIndexOf(':') - 1);
      if (end <= 0) {
        throw new BadInputException(
            "--weight-range takes NAME:LOW:HIGH, such as cost:0.2:0.6, not \"" + range + "\".");
      }
      Fields ends =
          new Fields("--weight-range", range.substring(end + 1), 2, "two numbers after the name");
      narrowed = narrowed.between(range.substring(0, end).strip(), ends.number(0), ends.number(1));
    }
    return narrowed;
  }

  /** Splits each list at its commas, unless it is the whole name of a criterion. */
  private static String[] names(List<String> lists, List<String> known) {
    return lists.stream()
        .flatMap(
            list -> Arrays.stream(known.contains(list) ? new String[] {list} : list.split(",", -1)))
        .map(String::strip)
        .toArray(String[]::new);
  }

  private static JsonObject json(Choice choice, Robustness robustness, @Nullable Pairwise judged) {
    JsonObject json = new JsonObject();
    json.add("weights", ResultJson.numbers(choice.weights()));
    json.add(
        "alternatives",
        ResultJson.array(
            choice.alternatives().names(), name -> alternative(name, choice, robustness)));
    json.add("compromiseSet", ResultJson.array(choice.compromiseSet(), JsonPrimitive::new));
    json.addProperty("leastRegret", robustness.leastRegret());
    if (judged != null) {
      json.add("consistencyRatio", ResultJson.number(judged.consistencyRatio()));
    }
    return json;
  }

  private static JsonObject alternative(String name, Choice choice, Robustness robustness) {
    JsonObject json = new JsonObject();
    json.addProperty("name", name);
    json.add("score", ResultJson.number(choice.score(name)));
    json.addProperty("rank", choice.rank(name));
    List<Double> shares = Arrays.stream(robustness.acceptability(name)).boxed().toList();
    json.add("acceptability", ResultJson.array(shares, ResultJson::number));
    json.add("regret", ResultJson.number(robustness.regret(name)));
    Map<String, Double> central = robustness.centralWeights(name);
    json.add("centralWeights", ResultJson.numbers(central));
    return json;
  }
}
