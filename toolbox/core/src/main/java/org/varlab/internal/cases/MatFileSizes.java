package org.varlab.internal.cases;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Objects;
import java.util.zip.InflaterInputStream;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Source;

/**
 * Unpacks a MAT-file and checks the sizes that it declares. The library believes them, so a few
 * bytes could otherwise ask it for gigabytes or nest without end.
 */
final class MatFileSizes {
  private static final int HEADER = 128;
  private static final int MAX_BYTES = 64 << 20;
  private static final int MAX_NESTING = 50;
  private static final int MAX_ARRAYS = 500_000;
  private static final int MATRIX = 14;
  private static final int COMPRESSED = 15;
  private static final int SPARSE_CLASS = 5;
  private static final int LAST_PLAIN_CLASS = 15;

  private final String fileName;
  private final ByteOrder order;
  private int arrays;

  private MatFileSizes(String fileName, ByteOrder order) {
    this.fileName = fileName;
    this.order = order;
  }

  /** The file with nothing compressed. A damaged one may throw any exception. */
  static byte[] unpacked(Source source) throws IOException {
    byte[] bytes = source.bytes();
    ByteOrder order = bytes[HEADER - 2] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
    ByteBuffer in = ByteBuffer.wrap(bytes).order(order);
    if (in.getShort(HEADER - 4) == 0x0200) {
      throw new BadInputException(
          source.fileName()
              + " is a MAT-file of version 7.3, which VarLab does not read. Save it again with save -v7.");
    }
    return new MatFileSizes(source.fileName(), order).unpack(bytes);
  }

  private byte[] unpack(byte[] bytes) throws IOException {
    ByteBuffer in = ByteBuffer.wrap(bytes).order(order).position(HEADER);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    byte[] header = Arrays.copyOf(bytes, HEADER);
    Arrays.fill(header, HEADER - 12, HEADER - 4, (byte) 0); // the place of objects' data, now moved
    out.write(header);
    while (in.remaining() >= 8) {
      int start = in.position();
      boolean compressed = in.getInt() == COMPRESSED;
      int size = in.getInt();
      in.position(Math.addExact(in.position(), Objects.checkIndex(size, in.remaining() + 1)));
      try (InputStream element =
          compressed
              ? new InflaterInputStream(new ByteArrayInputStream(bytes, start + 8, size))
              : new ByteArrayInputStream(bytes, start, size + 8)) {
        byte[] tag = element.readNBytes(8);
        int length = ByteBuffer.wrap(tag).order(order).getInt(4);
        if (length < 0 || length > MAX_BYTES - out.size()) {
          throw new BadInputException(
              fileName + ", once unpacked, is larger than the limit of 64 MB for a MAT-file.");
        }
        byte[] content = element.readNBytes(length);
        if (content.length < length || ByteBuffer.wrap(tag).order(order).getInt() != MATRIX) {
          throw new IOException("an element is cut short, or is no array");
        }
        checkArray(ByteBuffer.wrap(content).order(order), 0);
        out.write(tag);
        out.write(content);
      }
    }
    return out.toByteArray();
  }

  /** An array is its flags, its dimensions, its name, and then numbers or further arrays. */
  private void checkArray(ByteBuffer in, int depth) throws IOException {
    if (depth > MAX_NESTING || ++arrays > MAX_ARRAYS) {
      throw new BadInputException(
          fileName + " has more than the limit of 500,000 arrays, or nests them deeper than 50.");
    }
    int kind = 0;
    for (int part = 0; in.remaining() >= 8; part++) {
      int type = in.getInt();
      boolean small = type >>> 16 != 0;
      if (type >>> 16 > 4) {
        throw new IOException("a short element declares more than four bytes");
      }
      int size = small ? 4 : in.getInt();
      ByteBuffer content = in.slice(in.position(), size).order(order);
      in.position(Math.min(in.limit(), in.position() + (small ? 4 : (size + 7) / 8 * 8)));
      if (part == 0) {
        kind = content.getInt() & 0xFF;
      } else if (part == 1 && kind != SPARSE_CLASS && kind <= LAST_PLAIN_CLASS) {
        double elements = 1;
        while (content.remaining() >= 4) {
          int extent = content.getInt();
          elements *= Objects.checkIndex(extent, MAX_BYTES);
        }
        if (elements > in.limit()) {
          throw new IOException("an array declares more elements than it holds");
        }
      } else if (type == MATRIX) {
        checkArray(content, depth + 1);
      }
    }
    if (in.hasRemaining()) {
      throw new IOException("an array ends within a tag, whose size the library would believe");
    }
  }
}
