package org.varlab.internal.cases;

import java.util.List;
import java.util.regex.Pattern;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Sheet;

/** Formats that VarLab knows by sight and does not read. Each refusal names the way to convert. */
final class ForeignFormats {
  private static final Pattern PSSE_END =
      Pattern.compile("(?im)^ ?0 */ *end of (bus|load|generator|branch) data");
  private static final Pattern PSSE_START =
      Pattern.compile("\\s{0,9}(@!IC|[01] *, *\\d+\\.\\d* *, *(2[3-9]|3\\d) *,[^\\n]{0,40}/)");
  private static final Pattern PANDAPOWER =
      Pattern.compile("\"pandapowerNet\"|\\b(import|from) pandapower");

  private static final Pattern OPENDSS =
      Pattern.compile("(?im)^ {0,9}new \"?(object=)?(circuit|line|load)\\.");

  private ForeignFormats() {}

  static void refuseByName(String fileName) {
    if (fileName.matches("(?i).*\\.(sav|rawx)")) {
      throw psse(fileName);
    }
    if (fileName.matches("(?i).*\\.p")) {
      throw pandapower(fileName, "from_pickle");
    }
  }

  static void refuse(String fileName, String text) {
    boolean raw = fileName.matches("(?i).*\\.raw") && text.indexOf('\'') >= 0;
    if (!fileName.endsWith(".m")
        && (raw || PSSE_START.matcher(text).lookingAt() || PSSE_END.matcher(text).find())) {
      throw psse(fileName);
    }
    if (!fileName.endsWith(".m") && !text.contains("baseMVA") && PANDAPOWER.matcher(text).find()) {
      throw pandapower(fileName, fileName.endsWith(".py") ? "" : "from_json");
    }
    if (OPENDSS.matcher(text).find()) {
      throw new BadInputException(
          fileName
              + " is an OpenDSS script, which VarLab does not read. For a balanced feeder, type its lines as a table From, To, R (ohm), X (ohm), and its loads as Bus, P (kW), Q (kvar).");
    }
    if (text.startsWith("# Created by Octave")) {
      throw new BadInputException(
          fileName + " is in Octave's own format. Save it again with save -v7.");
    }
  }

  /** Read as plain tables, such a workbook would lose its transformers and its source. */
  static void refuse(String fileName, List<Sheet> sheets) {
    if (sheets.stream().anyMatch(sheet -> sheet.name().endsWith(" [ext_grid]"))) {
      throw pandapower(fileName, "from_excel");
    }
  }

  private static BadInputException psse(String fileName) {
    return new BadInputException(
        fileName
            + " is a PSS/E file, which VarLab does not read. Convert it to a MATPOWER case, in MATLAB or Octave with MATPOWER: psse2mpc('"
            + fileName.replaceFirst("(?i)\\.(sav|rawx)$", ".raw")
            + "', 'converted.m').");
  }

  private static BadInputException pandapower(String fileName, String loader) {
    return new BadInputException(
        fileName
            + " is a pandapower network, which VarLab does not read. Convert it to a MATPOWER case in Python: from pandapower.converter.matpower import to_mpc; to_mpc("
            + (loader.isEmpty() ? "net" : "pandapower." + loader + "('" + fileName + "')")
            + ", 'converted.mat', init='flat').");
  }
}
