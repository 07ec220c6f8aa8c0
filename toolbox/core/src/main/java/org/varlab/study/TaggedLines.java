package org.varlab.study;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.zip.CRC32;

/** The text of a saved file: lines of tab-separated fields, closed by a checksum of them all. */
final class TaggedLines {
  /** A file that was cut short or changed. */
  static final class DamagedException extends Exception {
    private static final long serialVersionUID = 1L;

    DamagedException(String reason) {
      super(reason);
    }
  }

  private final StringBuilder text = new StringBuilder();

  void add(Object... fields) {
    text.append(
            Arrays.stream(fields)
                .map(field -> escape(field.toString()))
                .collect(Collectors.joining("\t")))
        .append('\n');
  }

  byte[] sealed() {
    return (text + seal(text.toString()) + "\n").getBytes(StandardCharsets.UTF_8);
  }

  /**
   * The lines before the checksum. Line ends and a byte-order mark that a copy added do no harm.
   */
  static List<List<String>> read(byte[] bytes) throws DamagedException {
    String all =
        new String(bytes, StandardCharsets.UTF_8)
            .replace("\r\n", "\n")
            .replaceFirst("^\\uFEFF", "")
            .stripTrailing();
    String body = all.substring(0, all.lastIndexOf('\n') + 1);
    String last = all.substring(body.length());
    if (body.isEmpty() || !last.equals(seal(body))) {
      throw new DamagedException(
          last.matches("end\t[0-9a-f]{8}")
              ? "its checksum does not match"
              : "it has no closing checksum");
    }
    List<List<String>> lines = new ArrayList<>();
    body.lines()
        .forEach(
            line ->
                lines.add(Arrays.stream(line.split("\t", -1)).map(TaggedLines::unescape).toList()));
    return lines;
  }

  private static String seal(String body) {
    CRC32 crc = new CRC32();
    crc.update(body.getBytes(StandardCharsets.UTF_8));
    return String.format(Locale.ROOT, "end\t%08x", crc.getValue());
  }

  private static String escape(String field) {
    return field.replace("%", "%25").replace("\t", "%09").replace("\n", "%0A").replace("\r", "%0D");
  }

  private static String unescape(String field) {
    return field.replace("%0D", "\r").replace("%0A", "\n").replace("%09", "\t").replace("%25", "%");
  }
}
