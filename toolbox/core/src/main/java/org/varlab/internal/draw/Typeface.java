package org.varlab.internal.draw;

import java.awt.Font;
import java.awt.FontFormatException;
import java.awt.GraphicsEnvironment;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;

/** DejaVu Sans from the class path, so that a plot looks the same on a system with no fonts. */
public final class Typeface {
  private static final String FOLDER = "/net/sf/jasperreports/fonts/dejavu/";
  private static final String FONT_LIST = "sun.awt.fontconfig";
  private static final Map<Boolean, Font> LOADED = new ConcurrentHashMap<>();

  private Typeface() {}

  /** Starts Java's fonts our way, before a library's chart asks for the system's. */
  public static void require() {
    var unused = of(false);
  }

  static Font of(boolean bold) {
    return LOADED.computeIfAbsent(bold, Typeface::load);
  }

  /** The author's font or our own, or the system's for a text that those lack letters for. */
  static Font of(@Nullable String family, boolean bold, String text) {
    int weight = bold ? Font.BOLD : Font.PLAIN;
    Font own = of(bold);
    Font wanted = family == null ? own : new Font(family, weight, 1);
    if (wanted.canDisplayUpTo(text) < 0) {
      return wanted;
    }
    boolean isOwn = own.canDisplayUpTo(text) < 0 || System.getProperty(FONT_LIST) != null;
    Font other = isOwn ? own : new Font(Font.SANS_SERIF, weight, 1);
    if (other.canDisplayUpTo(text) >= 0) {
      Painting.current().unwritable.add(text);
    }
    return other;
  }

  /** The families of the fonts on this computer. */
  public static List<String> families() {
    require();
    return System.getProperty(FONT_LIST) != null
        ? List.of()
        : List.of(
            GraphicsEnvironment.getLocalGraphicsEnvironment()
                .getAvailableFontFamilyNames(Locale.ROOT));
  }

  private static Font load(boolean bold) {
    try {
      try {
        return read(bold);
      } catch (IOException | RuntimeException | InternalError noSystemFonts) {
        declareNoSystemFonts();
        return read(bold);
      }
    } catch (IOException | RuntimeException | InternalError | LinkageError e) {
      throw new BadInputException(
          "Plots need Java's font library and a temporary folder, and one of them is missing. On"
              + " Debian or Ubuntu: apt install libfreetype6 libharfbuzz0b. On Alpine: apk add"
              + " freetype. Then start again; tables work without them.",
          e);
    }
  }

  private static Font read(boolean bold) throws IOException {
    String file = FOLDER + (bold ? "DejaVuSans-Bold.ttf" : "DejaVuSans.ttf");
    try (InputStream in = Objects.requireNonNull(Typeface.class.getResourceAsStream(file), file)) {
      return Font.createFont(Font.TRUETYPE_FONT, in);
    } catch (FontFormatException e) {
      throw new IOException(e);
    }
  }

  /** Java loads no font at all if it finds none on the system, unless it is given a list. */
  private static void declareNoSystemFonts() throws IOException {
    Path list = Files.createTempFile("varlab-fonts", ".properties");
    list.toFile().deleteOnExit();
    Files.writeString(list, "version=1\nsequence.allfonts=default\n");
    System.setProperty(FONT_LIST, list.toString());
  }
}
