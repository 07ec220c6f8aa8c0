package org.varlab.internal.units;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The calls of the case reader that a message recommends, as a program would write them. */
public final class ReaderCalls {
  public static final String BASE_KV = ".baseKv(KV)";
  public static final String BASE_MVA = ".baseMva(MVA)";

  private ReaderCalls() {}

  public static String columns(String codes) {
    return call("columns", List.of(codes));
  }

  public static String units(Object impedance, Object power) {
    return call(
        "units",
        Stream.of(impedance, power).map(unit -> unit.toString().replace(".", "")).toList());
  }

  public static String slack(List<String> buses) {
    return call("slack", buses);
  }

  public static String open(List<Integer> lines) {
    return call("open", lines).replace("\"", "");
  }

  private static String call(String name, List<?> arguments) {
    return arguments.stream()
        .map(argument -> "\"" + argument + "\"")
        .collect(Collectors.joining(", ", "Cases.reader()." + name + "(", ")"));
  }
}
