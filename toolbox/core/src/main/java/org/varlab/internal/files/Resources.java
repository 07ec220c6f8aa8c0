package org.varlab.internal.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Optional;

/** Files packed in the jar, by their path from its root. */
public final class Resources {
  private Resources() {}

  /** A file that may be absent. */
  public static Optional<byte[]> find(String path) {
    try (InputStream in = Resources.class.getResourceAsStream("/" + path)) {
      return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A file that the build always packs. */
  public static byte[] bytes(String path) {
    return find(path).orElseThrow(() -> new IllegalStateException(path + " is not in the jar."));
  }

  /** The same, as UTF-8 text. */
  public static String text(String path) {
    return new String(bytes(path), UTF_8);
  }
}
