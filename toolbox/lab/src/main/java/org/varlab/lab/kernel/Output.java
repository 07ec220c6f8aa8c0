package org.varlab.lab.kernel;

import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Map;

/**
 * One thing shown, in each of its forms.
 *
 * @param data its forms by MIME type; images in Base64
 * @param width the width at which to show its image, in CSS pixels; 0 for the image's own
 */
public record Output(Map<String, String> data, int width) {
  static Output text(String text) {
    return new Output(Map.of("text/plain", text), 0);
  }

  static Output of(String type, String content, String text) {
    return new Output(Map.of(type, content, "text/plain", text), 0);
  }

  /** Its plain-text form. */
  public String text() {
    return data.getOrDefault("text/plain", "");
  }

  /** What Jupyter's protocol and its files both call the output's metadata. */
  public Map<String, Object> metadata() {
    return width == 0 ? Map.of() : Map.of("image/png", Map.of("width", width));
  }

  /** The height that goes with {@link #width}, from the sizes in the header of its PNG. */
  int height() {
    if (width == 0) {
      return 0;
    }
    ByteBuffer header =
        ByteBuffer.wrap(
            Base64.getDecoder().decode(data.getOrDefault("image/png", "").substring(0, 32)));
    return width * header.getInt(20) / header.getInt(16);
  }
}
