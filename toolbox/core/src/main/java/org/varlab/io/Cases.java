package org.varlab.io;

import java.nio.file.Path;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.cases.CaseFiles;
import org.varlab.internal.cases.CaseLibrary;

/**
 * Loads networks by name or from files, and saves them. A file is a MATPOWER or PYPOWER case, in
 * IEEE Common Data Format, or typed tables in text, a workbook or a MATLAB script. Warnings go to
 * standard error.
 *
 * <pre>{@code
 * Network grid = Cases.load("ieee30");
 * Network feeder = Cases.reader().baseKv(11).load("feeder.csv");
 * }</pre>
 */
public final class Cases {
  private Cases() {}

  /**
   * The network with this name, or in this file, or in several joined by +. A name such as {@code
   * case94pi} is looked for among the {@link #bundled()} networks, in the folder VARLAB_CASES and
   * in the user's cache, and is then downloaded from MATPOWER or PGLib-OPF unless VARLAB_OFFLINE is
   * 1.
   *
   * @throws BadInputException if it cannot be had, or listing what is wrong with it
   */
  public static Network load(String nameOrPath) {
    return reader().load(nameOrPath);
  }

  /**
   * The network in a file, whose content decides the format.
   *
   * @throws BadInputException if it cannot be read, or listing what is wrong with it
   */
  public static Network load(Path file) {
    return reader().load(file);
  }

  /** A reader that takes settings, such as a feeder table's base voltage. */
  public static CaseReader reader() {
    return new CaseReader(CaseLibrary.standard());
  }

  /** The names of the networks that come with VarLab. */
  public static List<String> bundled() {
    return CaseLibrary.BUNDLED;
  }

  /** Whether {@link #load(String)} finds this case with no download. */
  public static boolean isAtHand(String nameOrPath) {
    return CaseLibrary.standard().isAtHand(nameOrPath);
  }

  /**
   * Writes a MATPOWER case (.m) or, since 1.2.0, tables (.xlsx or .csv), in place of any file of
   * that name.
   *
   * @throws BadInputException if the name has another ending, or it cannot be written
   */
  public static void save(Network network, Path file) {
    CaseFiles.save(network, file, System.err::println);
  }
}
