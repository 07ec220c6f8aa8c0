package org.varlab.lab.notebook;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Small notebooks for tests. */
public final class Notebooks {
  private Notebooks() {}

  /**
   * A cell that starts with "md:" is Markdown; a first line "#name" is a tag, and "@answer ID" or
   * "@check ID" makes it that for nbgrader, with 1 point for a check. "@written ID" is an answer
   * worth 2 by hand.
   */
  public static Notebook of(String... cells) {
    return Notebook.of(Stream.of(cells).map(Notebooks::cell).toList()).withoutOutputs();
  }

  public static Path write(Path file, String... cells) throws IOException {
    of(cells).write(file);
    return file;
  }

  /** Types into a handout: the first text of each pair becomes the second, in every cell. */
  public static Path edit(Path handout, Path copy, String... pairs) throws IOException {
    Notebook notebook = Notebook.read(handout);
    for (NotebookCell cell : notebook.cells()) {
      for (int i = 0; i < pairs.length; i += 2) {
        cell.setSource(cell.source().replace(pairs[i], pairs[i + 1]));
      }
    }
    notebook.write(copy);
    return copy;
  }

  static Notebook printing(String cell, String... pieces) {
    Notebook notebook = of(cell);
    List.of(pieces).forEach(text -> notebook.cells().get(0).add(CellOutput.stream("stdout", text)));
    return notebook;
  }

  private static NotebookCell cell(String text) {
    if (text.startsWith("#")) {
      int end = text.indexOf('\n');
      NotebookCell cell = cell(text.substring(end + 1));
      Json.object(cell.json(), "metadata").add("tags", Json.lines(text.substring(1, end)));
      return cell;
    }
    if (text.startsWith("@")) {
      String[] parts = text.split("[ \n]", 3);
      NotebookCell cell = cell(parts[2]);
      String role = parts[0].equals("@check") ? "'grade': true, 'points': 1" : "'solution': true";
      role += parts[0].equals("@written") ? ", 'grade': true, 'points': 2" : "";
      String nbgrader = "{'grade_id': '" + parts[1] + "', " + role + "}";
      Json.object(cell.json(), "metadata")
          .add("nbgrader", Json.parseObject(nbgrader.replace('\'', '"')));
      return cell;
    }
    return text.startsWith("md:")
        ? NotebookCell.of("markdown", text.substring(3))
        : NotebookCell.of("code", text);
  }
}
