package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.sheet.Spelling;

/** Names the rows of plans that list a device in each row, so that they read like any others. */
final class DeviceLists {
  private DeviceLists() {}

  /** Changes the rows in place, if they are such a list. */
  static void name(List<List<String>> rows) {
    List<Integer> filled = new ArrayList<>();
    for (int r = 0; r < rows.size() && filled.size() < 2; r++) {
      if (!rows.get(r).isEmpty()) {
        filled.add(r);
      }
    }
    if (filled.size() == 2 && isByBus(rows.get(filled.get(0)))) {
      rows.replaceAll(row -> isNumbered(row) ? renamed(row, "size at bus " + row.get(0)) : row);
    } else if (filled.size() == 2 && isInPairs(rows, filled.get(1))) {
      joinPairs(rows, filled.get(1));
    }
  }

  /** Buses down the side, and a size under each solution. */
  private static boolean isByBus(List<String> header) {
    List<Kind> others =
        header.stream().skip(1).map(DeviceLists::kind).filter(kind -> kind.weight() > 0).toList();
    boolean ofSizes =
        others.isEmpty() || (others.equals(List.of(Kind.SIZES)) && header.size() == 2);
    return ofSizes
        && SideHeadings.isBus(header.get(0))
        && kind(header.get(0)) == Kind.SITES
        && header.stream().noneMatch(PrintedNumbers::isData);
  }

  /** "Bus" and "Size" under each solution, with the claims named down the side. */
  private static boolean isInPairs(List<List<String>> rows, int headerAt) {
    List<String> header = rows.get(headerAt);
    boolean pairs = header.size() > 2 && header.size() % 2 == 1;
    for (int c = 1; pairs && c < header.size(); c += 2) {
      List<Kind> kinds = List.of(kind(header.get(c)), kind(header.get(c + 1)));
      pairs =
          kinds.contains(Kind.SITES)
              && kinds.contains(Kind.SIZES)
              && header.get(c).equals(header.get(1))
              && header.get(c + 1).equals(header.get(2));
    }
    return pairs
        && rows.stream()
            .skip(headerAt + 1)
            .anyMatch(row -> !row.isEmpty() && kind(row.get(0)) == Kind.CLAIM);
  }

  private static void joinPairs(List<List<String>> rows, int headerAt) {
    String label = rows.get(headerAt).get(1) + " / " + rows.get(headerAt).get(2);
    rows.set(headerAt, List.of());
    boolean first = true;
    for (int r = 0; r < rows.size(); r++) {
      List<String> row = rows.get(r);
      if (row.isEmpty()) {
        continue;
      }
      boolean device =
          r > headerAt && (row.get(0).isEmpty() || isNumbered(row) || kind(row.get(0)).isPlan());
      List<String> joined =
          new ArrayList<>(
              List.of(
                  !device
                      ? row.get(0)
                      : first ? (isNumbered(row) ? "" : row.get(0) + " ") + label : ""));
      first &= !device;
      for (int c = 1; c < row.size(); c += 2) {
        List<String> pair = row.subList(c, Math.min(c + 2, row.size()));
        joined.add(
            String.join(
                device ? " / " : " ",
                pair.stream().filter(cell -> !Spelling.isBlank(cell)).toList()));
      }
      rows.set(r, joined);
    }
  }

  private static boolean isNumbered(List<String> row) {
    return !row.isEmpty() && row.get(0).matches("\\d{1,9}");
  }

  private static List<String> renamed(List<String> row, String name) {
    List<String> copy = new ArrayList<>(row);
    copy.set(0, name);
    return copy;
  }

  private static Kind kind(String text) {
    return Label.of(text).kind();
  }
}
