package org.varlab.lab.kernel;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps what an interaction's function shows and prints in one call, in order. */
final class Capture implements Frontend {
  private static final int MOST_PRINTED_BYTES = 20_000;

  private final List<Output> parts = new ArrayList<>();
  private final Map<String, Integer> places = new HashMap<>();
  private final ByteArrayOutputStream printed = new ByteArrayOutputStream();

  synchronized List<Output> parts() {
    flush();
    return List.copyOf(parts);
  }

  @Override
  public synchronized void print(boolean isError, byte[] bytes, int offset, int length) {
    // One byte more than is kept tells that there was more.
    printed.write(bytes, offset, Math.min(length, MOST_PRINTED_BYTES + 1 - printed.size()));
  }

  @Override
  public synchronized void display(Output output, @Nullable String id) {
    flush();
    if (id != null) {
      places.put(id, parts.size());
    }
    parts.add(output);
  }

  @Override
  public synchronized void update(Output output, String id) {
    Integer place = places.get(id);
    if (place != null) {
      parts.set(place, output);
    }
  }

  @Override
  public void progress(String text, double fraction) {
    // The last result stays in view until the next is whole.
  }

  @Override
  public void endProgress() {
    // Nothing was shown.
  }

  private void flush() {
    if (printed.size() > 0) {
      String cut = printed.size() > MOST_PRINTED_BYTES ? "… (the rest is left out)" : "";
      parts.add(
          Output.text(
              printed.toString(StandardCharsets.UTF_8).replace("\r\n", "\n").stripTrailing()
                  + cut));
      printed.reset();
    }
  }
}
