package org.varlab.lab.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.varlab.BadInputException;

class NotebookTest {
  @TempDir Path folder;

  @Test
  void whatJupyterSavedComesBackByteForByte() throws IOException {
    String text =
        """
        {
         "cells": [
          {
           "cell_type": "code",
           "execution_count": null,
           "metadata": {},
           "outputs": [],
           "source": [
            "a < b && é\\n",
            "c"
           ]
          }
         ],
         "metadata": {
          "unknown": 1.50
         },
         "nbformat": 4,
         "nbformat_minor": 4
        }
        """;
    assertThat(Notebook.read(Files.writeString(folder.resolve("a.ipynb"), text)).text())
        .isEqualTo(text);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ''                                                          | JSON is broken
          {"cells": [                                                 | broken at line 1 column 12
          {"nbformat": 4, "cells": []} x                              | JSON is broken
          []                                                          | not a JSON object
          {"nbformat": 3, "cells": []}                                | nbformat 4
          {"nbformat": 4}                                             | no list of cells
          {"nbformat": 4, "cells": [7]}                               | cell 1 is not
          {"nbformat": 4, "cells": [{"cell_type": "code"}]}           | cell 1 has no source
          {"nbformat": 4, "cells": [], "metadata": {"kernelspec": {"language": "python"}}} | python notebook
          """)
  void aBrokenNotebookIsRefusedWithItsFault(String text, String fault) throws IOException {
    Path file = Files.writeString(folder.resolve("broken.ipynb"), text);
    assertThatThrownBy(() -> Notebook.read(file))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("broken.ipynb", fault);
  }

  @Test
  void onlyAPagesJavaBlocksAreCode() throws IOException {
    String page =
        "# T\n\n```java\nint a;\n```\n\n```sh\nls\n```\n\n- item\n  ```java\n  a + 1\n  ```\n\nEnd\n";
    Notebook notebook = Notebook.read(Files.writeString(folder.resolve("page.md"), page));
    assertThat(notebook.cells())
        .map(NotebookCell::source)
        .containsExactly("# T", "int a;", "```sh\nls\n```\n\n- item", "a + 1", "End");
    assertThat(notebook.codeCells()).hasSize(2);
  }
}
