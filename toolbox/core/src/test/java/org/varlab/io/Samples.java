package org.varlab.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.varlab.grid.Network;
import org.varlab.internal.cases.CaseLibrary;
import org.varlab.internal.sheet.Source;

/** Small valid files, and a reader that keeps its notices and knows of no folder or server. */
final class Samples {
  static final String FEEDER =
      """
      From,To,Name,R (ohm),X (ohm),P (kW),Q (kvar)
      1,2,Mill Road,0.42,0.31,310.5,140
      2,3,Dairy,0.87,0.55,1250,610.25
      3,4,School,1.15,0.62,95,41.5
      2,5,Quarry,0.64,0.48,820,655
      5,6,Pump House,1.32,0.71,180.75,120
      5,7,Hill Farm,2.05,0.93,64,22
      """;

  /** Thirteen lines, so that what a test appends is on line 14. */
  static final String MATPOWER =
      """
      function mpc = three
      mpc.version = '2';
      mpc.baseMVA = 10;
      mpc.bus = [
        1 3 0 0 0 0 1 1 0 11 1 1.1 0.9;
        2 1 800 300 0 0 1 1 0 11 1 1.1 0.9;  % in kW
        3 2 400 100 0 0 1 1 0 11 1 1.1 0.9;
      ];
      mpc.gen = [1 0 0 Inf -Inf 1 10 1 10 0; 3 0.2 0 1 -1 1 10 1 10 0];
      mpc.branch = [
        1 2 1.21 2.42 0 0 0 0 0 0 1 -360 360
        2 3 0.605 1.21 0 5 0 0 1.05 2 1 -360 360
      ];
      """;

  final List<String> notices = new ArrayList<>();
  final CaseReader reader =
      new CaseReader(new CaseLibrary(Map.of("VARLAB_OFFLINE", "1"), "")).notices(this::keep);

  /**
   * The sample case is left in kW and ohms, so that tests can convert it, and every load says so.
   */
  private void keep(String notice) {
    if (!notice.matches("three\\.\\w+: .* left in kW.*")) {
      notices.add(notice);
    }
  }

  static Source source(String fileName, String text) {
    return new Source(fileName, text.getBytes(UTF_8));
  }

  static String bundledText(String folder, String fileName) {
    return new String(Source.bundled(folder, fileName).bytes(), UTF_8);
  }

  /** The reader with options as the command line writes them. */
  CaseReader with(String options) {
    CaseReader changed = reader;
    String[] words = options.strip().split("[ =]+", -1);
    for (int i = 0; i + 1 < words.length; i += 2) {
      String[] values = words[i + 1].split(",", -1);
      changed =
          switch (words[i]) {
            case "--base-kv" -> changed.baseKv(Double.parseDouble(values[0]));
            case "--base-mva" -> changed.baseMva(Double.parseDouble(values[0]));
            case "--units" -> changed.units(values[0], values[1]);
            case "--columns" -> changed.columns(words[i + 1]);
            case "--slack" -> changed.slack(values);
            case "--open" -> changed.open(Stream.of(values).mapToInt(Integer::parseInt).toArray());
            default -> throw new AssertionError(words[i]);
          };
    }
    return changed;
  }

  Network read(String fileName, String text) {
    return reader.read(source(fileName, text));
  }

  /** Options, written as for {@link #with}, as the calls that a message recommends. */
  static String asCalls(String options) {
    return "Cases.reader()"
        + options
            .replaceAll("--columns=(\\S+) ?", ".columns(\"$1\")")
            .replaceAll("--units (\\w+),(\\w+) ?", ".units(\"$1\", \"$2\")")
            .replaceAll("--slack (\\w+) ?", ".slack(\"$1\")")
            .replace("--base-kv KV", ".baseKv(KV)");
  }
}
