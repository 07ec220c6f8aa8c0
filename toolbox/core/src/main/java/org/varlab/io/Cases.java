package org.varlab.io;

import java.nio.file.Path;
import java.util.List;
import org.varlab.grid.Network;

/** Loads networks by name or from files. */
public final class Cases {
  private Cases() {}

  /** The network with this name, or in this file. */
  public static Network load(String nameOrPath) {
    boolean bundled =
        List.of("ieee14", "ieee30", "ieee57", "ieee118", "ieee300").contains(nameOrPath);
    Source source =
        bundled
            ? Source.bundled("networks", nameOrPath + "cdf.txt")
            : Source.of(Path.of(nameOrPath));
    Network network =
        CommonFormat.read(source, source.text(System.err::println), System.err::println);
    return bundled ? network.withName(nameOrPath) : network;
  }
}
