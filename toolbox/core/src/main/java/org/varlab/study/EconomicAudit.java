package org.varlab.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.Showable;
import org.varlab.economic.EconomicDispatch;
import org.varlab.internal.audit.DispatchHearing;
import org.varlab.internal.audit.SearchResult;
import org.varlab.internal.audit.UnitLabels;
import org.varlab.internal.sheet.Source;
import org.varlab.search.Solution;

/**
 * A verdict on each dispatch of a published table: its balance, limits and zones, and its claimed
 * cost, loss and emission. The verdicts are those of an {@link Audit}.
 *
 * <pre>{@code
 * EconomicAudit.of(EconomicDispatch.load("units6"), Path.of("table.csv"))
 * }</pre>
 *
 * @since 1.2.0
 */
public final class EconomicAudit implements Showable {
  /**
   * One published dispatch.
   *
   * @param claimed the figures printed for it, in the problem's units
   * @param solution what its outputs give as they stand
   * @param verdict empty where it is withheld
   * @param setUps the variants of the data under which it would hold
   */
  public record Entry(
      String name,
      Map<String, Double> claimed,
      Solution solution,
      Optional<Audit.Verdict> verdict,
      String reason,
      Audit.SetUps setUps) {}

  private final DispatchHearing hearing;

  private EconomicAudit(DispatchHearing hearing) {
    this.hearing = hearing;
  }

  /**
   * Audits a table that was copied from a PDF, a web page or a spreadsheet.
   *
   * @throws BadInputException if it does not have an output for each unit
   */
  public static EconomicAudit of(EconomicDispatch problem, String pasted) {
    return new EconomicAudit(
        DispatchHearing.of(
            problem, "the pasted table", UnitLabels.read(problem, "The pasted table", pasted)));
  }

  /** The same for a text file or a workbook. */
  public static EconomicAudit of(EconomicDispatch problem, Path file) {
    Source source = Source.of(file);
    return new EconomicAudit(
        DispatchHearing.of(
            problem, source.stem(), UnitLabels.read(problem, source, System.err::println)));
  }

  /**
   * Audits a study under the set-up that it records.
   *
   * @throws BadInputException if it is not of an economic dispatch
   */
  public static EconomicAudit of(Study study) {
    SearchResult result = SearchResult.of("The study", study.runs(), study.setUp());
    return new EconomicAudit(
        DispatchHearing.of(
            DispatchHearing.problemOf(result)
                .orElseThrow(
                    () ->
                        new BadInputException(
                            "This study is not of an economic dispatch. Use Audit.of(study).")),
            result));
  }

  /** The dispatches, in the table's order. */
  public List<Entry> entries() {
    return hearing.heard().stream()
        .map(
            one ->
                new Entry(
                    one.printed().name,
                    one.printed().claimed(),
                    one.printed().solution(),
                    one.judgement().verdict().map(found -> Audit.Verdict.valueOf(found.name())),
                    one.reason(),
                    new Audit.SetUps(
                        one.variants().tried(),
                        one.variants().holding(),
                        one.variants().holdingClaims())))
        .toList();
  }

  /** The audit with the outputs and all the data, as a document for {@code Export.save}. */
  public Showable report() {
    return hearing.report("");
  }

  @Override
  public List<?> shownAs() {
    return hearing.shownAs();
  }
}
