package org.varlab;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Files that the project may not ship: MATPOWER's cases in the folder VARLAB_CASES, and reference
 * results beside that folder. A test that needs one is skipped without it, but fails in CI.
 */
public final class ReferenceData {
  private static final AtomicBoolean NOTED = new AtomicBoolean();

  private ReferenceData() {}

  /** A file such as {@code matpower/case14.m} or {@code reference/replays.csv}. */
  public static Path file(String name) {
    String cases = System.getenv("VARLAB_CASES");
    Path file = Path.of(cases == null ? "missing" : cases).toAbsolutePath().resolveSibling(name);
    boolean present = cases != null && Files.exists(file);
    if (!present && System.getenv("VARLAB_REQUIRE_REFERENCE") != null) {
      throw new AssertionError(name + " is required here, beside the folder VARLAB_CASES");
    }
    if (!present && NOTED.compareAndSet(false, true)) {
      System.out.println(
          "Note: tests against MATPOWER's cases and reference results are skipped, as VARLAB_CASES does not lead to them. See docs/architecture.md.");
    }
    assumeTrue(present, name + " is not beside the folder VARLAB_CASES");
    return file;
  }

  /** The rows of a plain comma-separated file, keyed by its header. */
  public static List<Map<String, String>> rows(String name) {
    try {
      List<String> lines = Files.readAllLines(file(name));
      String[] header = lines.get(0).split(",", -1);
      return lines.stream().skip(1).map(line -> row(header, line.split(",", -1))).toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Map<String, String> row(String[] header, String[] cells) {
    Map<String, String> row = new HashMap<>();
    for (int i = 0; i < cells.length; i++) {
      row.put(header[i], cells[i]);
    }
    return row;
  }
}
