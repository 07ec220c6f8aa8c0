package org.varlab.internal.setup;

import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;

/**
 * Turns records into plain maps, lists, numbers and texts, and back. A component that the data
 * lacks is read as 0, false or empty, so a new component must mean "as before" at that value. A
 * class that is no record needs a {@link StandIn}.
 */
public final class DataTree {
  private static final String KIND = "kind";

  private DataTree() {}

  /** A record's components by name. One of a sealed interface also says which kind it is. */
  public static Map<String, Object> of(Record data) {
    Map<String, Object> tree = new LinkedHashMap<>();
    if (data instanceof Details) {
      tree.put(KIND, kind(data.getClass()));
    }
    for (RecordComponent part : data.getClass().getRecordComponents()) {
      try {
        tree.put(part.getName(), write(part.getAccessor().invoke(data)));
      } catch (ReflectiveOperationException e) {
        throw new IllegalStateException(e);
      }
    }
    return tree;
  }

  /** Reads what {@link #of} or {@link #ofLines} gave. */
  static <T> T read(Map<?, ?> tree, Class<T> type) {
    try {
      return type.cast(value(tree, type));
    } catch (ReflectiveOperationException | IllegalArgumentException | ClassCastException e) {
      Throwable cause = e.getCause() == null ? e : e.getCause();
      throw new BadInputException(
          "The recorded set-up is damaged, or is of a newer VarLab: " + cause.getMessage(), e);
    }
  }

  /**
   * A line for each map or list: its path, and then the names and values that it holds directly.
   */
  public static List<List<String>> lines(Map<String, Object> tree) {
    List<List<String>> lines = new ArrayList<>();
    addLines("setup", tree, lines);
    return lines;
  }

  /** The tree of these {@link #lines}, with texts for its numbers and maps for its lists. */
  public static Map<String, Object> ofLines(List<List<String>> lines) {
    Map<String, Map<String, Object>> nodes = new HashMap<>();
    for (List<String> line : lines) {
      Map<String, Object> node = new LinkedHashMap<>();
      for (int k = 2; k < line.size(); k += 2) {
        node.put(line.get(k - 1), line.get(k));
      }
      String path = line.get(0);
      int last = path.lastIndexOf('/');
      nodes.put(path, node);
      nodes
          .getOrDefault(path.substring(0, Math.max(0, last)), new HashMap<>())
          .put(path.substring(last + 1), node);
    }
    return nodes.getOrDefault("setup", Map.of());
  }

  /** The entries of a map, or a list's by their places from 1. Anything else has none. */
  static Map<String, Object> entries(@Nullable Object node) {
    Map<String, Object> entries = new LinkedHashMap<>();
    if (node instanceof Map<?, ?> map) {
      map.forEach((key, value) -> entries.put(key.toString(), value));
    } else if (node instanceof List<?> list) {
      list.forEach(value -> entries.put("" + (entries.size() + 1), value));
    }
    return entries;
  }

  static boolean isLeaf(Object value) {
    return !(value instanceof Map || value instanceof List);
  }

  private static void addLines(String path, Object node, List<List<String>> lines) {
    List<String> line = new ArrayList<>(List.of(path));
    lines.add(line);
    entries(node)
        .forEach(
            (key, value) -> {
              if (isLeaf(value)) {
                line.addAll(List.of(key, value.toString()));
              } else if (!entries(value).isEmpty()) {
                addLines(path + "/" + key, value, lines);
              }
            });
  }

  private static Object write(Object given) {
    Object value = StandIn.of(given);
    if (value instanceof Record data) {
      return of(data);
    }
    if (value instanceof List<?> list) {
      return list.stream().map(DataTree::write).toList();
    }
    if (value instanceof Map) {
      Map<String, Object> map = entries(value);
      map.replaceAll((key, each) -> write(each));
      return map;
    }
    // JSON has no number for an absent limit.
    return value instanceof Double number && !Double.isFinite(number)
        ? value.toString()
        : value instanceof Enum<?> constant ? constant.name() : value;
  }

  private static Object value(@Nullable Object data, Type type)
      throws ReflectiveOperationException {
    if (type instanceof ParameterizedType generic) {
      Type[] arguments = generic.getActualTypeArguments();
      Map<String, Object> values = entries(data);
      for (Map.Entry<String, Object> entry : values.entrySet()) {
        entry.setValue(value(entry.getValue(), arguments[arguments.length - 1]));
      }
      return generic.getRawType().equals(List.class) ? List.copyOf(values.values()) : values;
    }
    Class<?> wanted = StandIn.TYPES.getOrDefault(type, (Class<?>) type);
    Map<String, Object> parts = entries(data);
    if (wanted == Details.class) {
      return value(data, named(parts.get(KIND), wanted.getPermittedSubclasses(), DataTree::kind));
    }
    if (!wanted.isRecord()) {
      return leaf(data == null ? "" : data.toString(), wanted);
    }
    List<Object> values = new ArrayList<>();
    for (RecordComponent part : wanted.getRecordComponents()) {
      values.add(value(parts.get(part.getName()), part.getGenericType()));
    }
    Class<?>[] types =
        Arrays.stream(wanted.getRecordComponents())
            .map(RecordComponent::getType)
            .toArray(Class<?>[]::new);
    Object made = wanted.getDeclaredConstructor(types).newInstance(values.toArray());
    return made instanceof StandIn standIn ? standIn.original() : made;
  }

  private static Object leaf(String text, Class<?> type) {
    if (type == String.class) {
      return text;
    }
    if (type == boolean.class) {
      return Boolean.valueOf(text);
    }
    if (type.isEnum()) {
      return named(text, type.getEnumConstants(), constant -> ((Enum<?>) constant).name());
    }
    double number = text.isEmpty() ? 0 : Double.parseDouble(text);
    return type == int.class || type == Integer.class ? (Object) (int) number : (Object) number;
  }

  private static <T> T named(@Nullable Object name, T[] choices, Function<T, String> nameOf) {
    return Arrays.stream(choices)
        .filter(choice -> nameOf.apply(choice).equals(name))
        .findAny()
        .orElseThrow(() -> new IllegalArgumentException("\"" + name + "\" is not known."));
  }

  private static String kind(Class<?> type) {
    return type.getSimpleName().replace("Details", "").toLowerCase(Locale.ROOT);
  }
}
