package org.varlab.lab.system;

/** Keeps text as text in HTML. */
public final class Markup {
  private Markup() {}

  /** Escapes for an element or a quoted attribute. */
  public static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
