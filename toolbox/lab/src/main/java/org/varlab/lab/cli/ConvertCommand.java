package org.varlab.lab.cli;

import com.google.gson.JsonObject;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.varlab.BadInputException;
import org.varlab.grid.Network;
import org.varlab.internal.Lists;
import org.varlab.internal.cases.CaseFiles;
import org.varlab.internal.cases.TableWriter;
import org.varlab.internal.typed.Summary;
import org.varlab.internal.typed.UnreadTables;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@CommandLine.Command(
    description = "Write a network as a clean workbook, CSV file or MATPOWER case.")
final class ConvertCommand extends NetworkCommand {
  @Parameters(paramLabel = "CASE", description = CASE)
  String name = "";

  @Option(
      names = "--out",
      required = true,
      paramLabel = "FILE",
      description =
          "Ends in .xlsx, .csv or .m. If CASE cannot be read, a workbook or CSV file gets the tables that were found, for you to finish.")
  Path file = Path.of("");

  @Override
  public Integer call() throws IOException {
    for (String part : Lists.join(List.of(name), List.of(name.split("\\+")))) {
      File source = new File(part);
      if (source.exists() && Files.exists(file) && Files.isSameFile(source.toPath(), file)) {
        throw new BadInputException(
            "--out would replace " + part + ", which is being read. Choose another name.");
      }
    }
    Network network = readOrDraft();
    CaseFiles.save(network, file, err()::println);
    JsonObject written = new JsonObject();
    written.addProperty("file", file.toString());
    out()
        .println(
            json
                ? written.toString()
                : "Wrote " + file + ": " + Summary.of(network).replaceFirst("^read ", "") + ".");
    return OK;
  }

  private Network readOrDraft() {
    try {
      return network(name);
    } catch (BadInputException e) {
      if (!(e.getCause() instanceof UnreadTables unread) || unread.tables().isEmpty()) {
        throw e;
      }
      if (!TableWriter.writes(file)) {
        throw new BadInputException(
            e.getMessage() + "\nTo finish the tables in a spreadsheet, convert them to .xlsx.", e);
      }
      TableWriter.save(unread, file);
      throw new BadInputException(
          e.getMessage()
              + "\n\nThe tables that were found are in "
              + file
              + ". Replace each heading that starts with ? by a name and its unit, or by \"skip\"; in a workbook, pick it from the cell's list. Mend anything else named above, and load that file.",
          e);
    }
  }
}
