package org.varlab.internal.typed;

import java.util.Map;
import org.varlab.internal.sheet.Sheet;

/**
 * Cells in which to look for tables: a text file, a worksheet, or a matrix under its comments.
 *
 * @param subject the name of the file, sheet or variable, which may say what it holds
 * @param rescaled the columns that a script has scaled, whose headings may name the old unit, each
 *     with its factor if it has one, or NaN
 * @param fault why the cells cannot be relied on, or empty
 * @param incidental whether it is one of a script's matrices, of which many hold no network
 */
public record Grid(
    Sheet sheet, String subject, Map<Integer, Double> rescaled, String fault, boolean incidental) {
  public static Grid of(Sheet sheet) {
    String name = sheet.name();
    String subject =
        name.endsWith("]")
            ? name.substring(name.lastIndexOf(" [") + 1)
            : name.replaceFirst("\\.\\w+$", "");
    return new Grid(sheet, subject, Map.of(), "", false);
  }
}
