package org.varlab.internal.printed;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.varlab.internal.printed.Label.Device;
import org.varlab.internal.printed.Label.Kind;
import org.varlab.internal.sheet.Spelling;
import org.varlab.internal.sheet.Unit;

/**
 * A row of a panel's body, with its name as completed by what stands beside and above it.
 *
 * @param group the heading that it shares with the rows around it
 */
record NamedRow(int index, String text, Label label, String group, Unit headingUnit) {
  /** The rows that hold something. */
  static List<NamedRow> in(Panel panel) {
    TurnedGrid grid = panel.grid;
    String corner = panel.heading(panel.labels);
    Unit overAll = Unit.in(corner).or(commonUnit(panel)).or(Unit.in(grid.caption));
    List<NamedRow> rows = new ArrayList<>();
    String section = "";
    String spanning = "";
    String stem = "";
    for (int r : panel.body) {
      String own = grid.text(r, panel.labels);
      String beside = Spelling.joined(texts(panel, r, panel.besideLabels));
      if (Spelling.joined(texts(panel, r, panel.values)).isEmpty()
          && !isBlankQuantity(Label.of(own))) {
        boolean heads = !(beside + own).isEmpty() && Label.of(own).kind() != Kind.CLAIM;
        section = heads ? Spelling.joined(List.of(beside, own)) : section;
        continue;
      }
      String bus =
          texts(panel, r, panel.busNumbers).stream()
              .filter(text -> !Spelling.isBlank(text))
              .collect(Collectors.joining("-"));
      spanning = beside.isEmpty() ? spanning : beside;
      stem = own.isEmpty() && !bus.isEmpty() ? stem : own;
      String text = bus.isEmpty() ? own : stem + " (bus " + bus + ")";
      Unit heading = Unit.in(spanning).or(Unit.in(section)).or(overAll);
      NamedRow row =
          new NamedRow(r, text, Label.of(text), spanning.isEmpty() ? section : spanning, heading);
      for (String context : List.of(spanning, section, corner)) {
        row = row.within(context, context.equals(beside));
      }
      if (!row.label.kind().isKnown() && Label.of(beside).kind().isKnown()) {
        row = row.named(beside, Label.of(beside));
      }
      rows.add(row.withUnit(Unit.in(Spelling.joined(texts(panel, r, panel.units)))));
    }
    return rows;
  }

  /** With no figures, "V1" is still a control, while "Capacitor sizes" heads those below. */
  private static boolean isBlankQuantity(Label label) {
    Kind kind = label.kind();
    return kind.isSetting()
        || kind == Kind.OPEN_LINES
        || (kind.isSizes() && label.unit() != Unit.NONE);
  }

  /** "6-9" under "Tap ratios" is a tap, and "Size" beside "Capacitor" a bank's. */
  private NamedRow within(String context, boolean adjacent) {
    if (context.isEmpty() || text.isEmpty()) {
      return this;
    }
    Label wider = Label.of(context + " " + text);
    boolean vague = !label.kind().isKnown() || text.matches("(?i)(bus|node)\\W*\\d+");
    if (vague && (wider.kind().isSetting() || (adjacent && wider.kind().isKnown()))) {
      return named(context + " " + text, wider.withUnit(label.unit().or(wider.unit())));
    }
    boolean tellsDevice =
        label.kind().isPlan()
            && wider.kind() == label.kind()
            && label.device() == Device.UNSAID
            && wider.device() != Device.UNSAID;
    return tellsDevice ? named(context + " " + text, wider.withUnit(label.unit())) : this;
  }

  private NamedRow withUnit(Unit inColumn) {
    boolean percentage = inColumn == Unit.PERCENT && label.kind().isClaim();
    return named(
        text, percentage ? label.as(Kind.SHOWN, "") : label.withUnit(label.unit().or(inColumn)));
  }

  private NamedRow named(String otherText, Label other) {
    return new NamedRow(index, otherText, other, group, headingUnit);
  }

  /** The unit that stands over every column of values, as in "Value (p.u.)". */
  private static Unit commonUnit(Panel panel) {
    List<Unit> over = panel.values.stream().map(panel::heading).map(Unit::in).distinct().toList();
    return over.size() == 1 ? over.get(0) : Unit.NONE;
  }

  private static List<String> texts(Panel panel, int row, List<Integer> columns) {
    return columns.stream().map(column -> panel.grid.text(row, column)).toList();
  }
}
