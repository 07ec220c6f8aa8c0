package org.varlab.internal.typed;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Sheet.Row;
import org.varlab.internal.sheet.Unit;
import org.varlab.internal.units.ReaderCalls;

/** Columns as the user names them, such as {@code -,from,to,R,X+bus,P,Q}. */
final class GivenColumns {
  private final String text;
  private final List<List<ColumnLabel>> groups;

  private GivenColumns(String text, List<List<ColumnLabel>> groups) {
    this.text = text;
    this.groups = groups;
  }

  static GivenColumns parse(String text) {
    List<List<ColumnLabel>> groups = new ArrayList<>();
    for (String group : text.split("\\+", -1)) {
      groups.add(Stream.of(group.split(",", -1)).map(name -> label(name.strip())).toList());
    }
    return new GivenColumns(text, groups);
  }

  private static ColumnLabel label(String name) {
    ColumnLabel label =
        name.equals("-") ? new ColumnLabel(Field.SKIPPED, Unit.NONE, name) : ColumnLabel.of(name);
    if (name.equals("?")) {
      throw new BadInputException(
          "Replace each ? by the name of its column, or by - to skip it. The names are "
              + names()
              + ".");
    }
    if (!label.isKnown() || label.unit() == Unit.OTHER) {
      throw new BadInputException(
          Faults.quote(name)
              + " is not the name of a column. The names are "
              + names()
              + ", where - skips a column; + starts the next table.");
    }
    return label;
  }

  /** Labels a block from a reading such as {@code from,to,R,X} of its filled columns. */
  static void label(Block block, String reading) {
    apply(
        block,
        parse(reading).groups.stream().flatMap(List::stream).toList(),
        block.filledColumns());
  }

  /** Labels the blocks that the groups fit, and marks those that a lone dash skips. */
  void label(List<Block> blocks) {
    Map<Block, List<ColumnLabel>> plan = inOrder(blocks);
    plan = plan == null ? inAnyOrder(blocks) : plan;
    if (plan == null) {

      throw new BadInputException(
          blocks.get(0).name()
              + ": "
              + ReaderCalls.columns(text)
              + " does not fit the tables. Name every column, with - for one to skip; from, to and bus must hold bus numbers.");
    }

    plan.forEach(
        (block, labels) -> {
          if (labels.stream().allMatch(label -> label.field() == Field.SKIPPED)) {
            block.skipped = true;
          } else {
            apply(block, labels, Objects.requireNonNull(places(block, labels)));
            block.given = true;
          }
        });
  }

  /** Several groups may share a block, in which tables stand side by side. */
  private @Nullable Map<Block, List<ColumnLabel>> inOrder(List<Block> blocks) {
    Map<Block, List<ColumnLabel>> plan = new LinkedHashMap<>();
    int next = 0;
    for (Block block : blocks) {
      List<ColumnLabel> labels = new ArrayList<>();
      for (int g = next; g < groups.size() && !plan.containsKey(block); g++) {
        labels.addAll(groups.get(g));
        boolean skip = labels.size() == 1 && labels.get(0).field() == Field.SKIPPED;
        if (skip || places(block, labels) != null) {
          plan.put(block, labels);
          next = g + 1;
        }
      }
    }
    return next == groups.size() ? plan : null;
  }

  /** Here a group may also leave out the last columns of its table. */
  private @Nullable Map<Block, List<ColumnLabel>> inAnyOrder(List<Block> blocks) {
    Map<Block, List<ColumnLabel>> plan = new LinkedHashMap<>();
    for (List<ColumnLabel> group : groups) {
      Map<Block, List<ColumnLabel>> fitting = new LinkedHashMap<>();
      for (Block block : blocks) {
        List<ColumnLabel> padded = new ArrayList<>(group);
        while (padded.size() < block.filledColumns().size()) {
          padded.add(
              new ColumnLabel(
                  Field.UNKNOWN,
                  Unit.NONE,
                  block.ownHeading(block.filledColumns().get(padded.size()))));
        }
        if (!plan.containsKey(block) && places(block, padded) != null) {
          fitting.put(block, padded);
        }
      }
      if (fitting.values().stream().anyMatch(labels -> labels.size() == group.size())) {
        fitting.values().removeIf(labels -> labels.size() > group.size());
      }
      if (fitting.size() != 1) {
        return null;
      }
      plan.putAll(fitting);
    }
    return plan;
  }

  /** The columns that the labels name, with or without the empty ones; null if they do not fit. */
  private static @Nullable List<Integer> places(Block block, List<ColumnLabel> labels) {
    List<Integer> filled = block.filledColumns();
    if (filled.isEmpty()) {
      return null;
    }
    int last = filled.get(filled.size() - 1);
    List<Integer> places =
        labels.size() == filled.size()
            ? filled
            : IntStream.rangeClosed(last - labels.size() + 1, last).boxed().toList();
    if (places.get(0) < 0 || places.get(0) > filled.get(0)) {
      return null;
    }
    List<Field> fields = labels.stream().map(ColumnLabel::field).toList();
    List<Row> rows = block.plainRows();
    for (int i = 0; i < fields.size(); i++) {
      int column = places.get(i);
      boolean key =
          fields.get(i) == Field.FROM || fields.get(i) == Field.TO || fields.get(i) == Field.BUS;
      if (key
          && 2 * rows.stream().filter(row -> Values.rough(row.cell(column)) % 1 > 0).count()
              > rows.size()) {
        return null;
      }
    }
    return places;
  }

  /** A column keeps the unit of a heading that names the same thing. */
  private static void apply(Block block, List<ColumnLabel> labels, List<Integer> places) {
    List<ColumnLabel> all =
        new ArrayList<>(Collections.nCopies(places.get(places.size() - 1) + 1, ColumnLabel.NONE));
    for (int i = 0; i < labels.size(); i++) {
      ColumnLabel label = labels.get(i);
      ColumnLabel heading = block.label(places.get(i));
      boolean alike =
          heading.field() == label.field() || (heading.unit().isPower() && label.field().isPower());
      all.set(
          places.get(i),
          label.unit() == Unit.NONE && alike && heading.unit().isStated()
              ? label.in(heading.unit())
              : label);
    }
    block.labels = all;
  }

  static String names() {
    return String.join(
        ", ", Stream.of(Field.values()).map(field -> field.code).distinct().toList());
  }
}
