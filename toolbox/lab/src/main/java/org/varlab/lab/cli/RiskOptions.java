package org.varlab.lab.cli;

import java.util.Locale;
import org.varlab.BadInputException;
import org.varlab.flow.Risk;
import picocli.CommandLine.Option;

/** The options that say how a search's periods combine. */
final class RiskOptions {
  @Option(
      names = "--risk",
      paramLabel = "mean|worst|cvar:LEVEL",
      description =
          "What is minimised over the periods; cvar:0.9 is the mean of the worst tenth. Default: mean.")
  String measure = "mean";

  @Option(
      names = "--reliability",
      paramLabel = "SHARE",
      description =
          "Limits need hold only in periods with this share of the weight, such as 0.95. Default: 1.")
  double reliability = 1;

  Risk risk() {
    String word = measure.strip().toLowerCase(Locale.ROOT);
    if (word.equals("mean") || word.equals("worst")) {
      return word.equals("mean") ? Risk.MEAN : Risk.WORST;
    }
    String expected = "mean, worst or cvar:LEVEL, such as cvar:0.9";
    if (!word.startsWith("cvar:")) {
      throw new BadInputException("--risk takes " + expected + ", not \"" + measure + "\".");
    }
    return Risk.cvar(new Fields("--risk", word, 2, expected).number(1));
  }
}
