package org.varlab.lab.kernel;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.varlab.internal.markup.Html;

/**
 * An interaction as the models of ipywidgets 8, which the front end draws: a box that holds a
 * control for each knob, and an output area. It keeps only the latest position and result.
 */
final class Widget {
  private static final String CONTROLS = "@jupyter-widgets/controls";

  /** Each model's state by its id. A model comes after those that it refers to. */
  private final Map<String, Map<String, Object>> models = new LinkedHashMap<>();

  private final Interaction interaction;
  private final List<String> controls = new ArrayList<>();
  private final List<Integer> position;
  private final String area;
  private final String box;
  private List<Integer> shown;

  Widget(Interaction interaction, List<Output> first) {
    this.interaction = interaction;
    shown = interaction.start();
    position = new ArrayList<>(shown);
    int longest =
        interaction.knobs().stream().mapToInt(knob -> knob.label().length()).max().orElse(0);
    String layout = add("@jupyter-widgets/base", "Layout", Map.of("width", "min(98%, 40em)"));
    String style =
        add(
            CONTROLS,
            "DescriptionStyle",
            Map.of(
                "_view_module",
                "@jupyter-widgets/base",
                "_view_name",
                "StyleView",
                "description_width",
                "min(45%, " + (longest + 2) + "ch)"));
    for (Knob<?> knob : interaction.knobs()) {
      Map<String, Object> state =
          new HashMap<>(
              Map.of(
                  "description",
                  literal(knob.label()),
                  "description_allow_html",
                  true,
                  "tooltip",
                  knob.label(),
                  "layout",
                  reference(layout),
                  "style",
                  reference(style)));
      state.putAll(setting(knob, knob.start()));
      if (knob.kind() != Knob.Kind.SWITCH) {
        state.put("_options_labels", knob.texts());
      }
      String name =
          switch (knob.kind()) {
            case SLIDER -> "SelectionSlider";
            case CHOICE -> "Dropdown";
            case SWITCH -> "Checkbox";
          };
      controls.add(add(CONTROLS, name, state));
    }
    area = add("@jupyter-widgets/output", "Output", result(first));
    box =
        add(
            CONTROLS,
            "VBox",
            Map.of(
                "children",
                Stream.concat(controls.stream(), Stream.of(area)).map(Widget::reference).toList()));
  }

  Map<String, Map<String, Object>> models() {
    return models;
  }

  /** What an output holds in order to show it. */
  Map<String, Object> view() {
    return Map.of("model_id", box, "version_major", 2, "version_minor", 0);
  }

  /**
   * Takes a control's new value, and returns the change: none, if the control has no such value.
   */
  Map<String, Object> move(String id, JsonObject state) {
    int k = controls.indexOf(id);
    if (k < 0) {
      return Map.of();
    }
    Knob<?> knob = interaction.knobs().get(k);
    int index = -1;
    if (knob.kind() == Knob.Kind.SWITCH
        && state.get("value") instanceof JsonPrimitive on
        && on.isBoolean()) {
      index = on.getAsBoolean() ? 1 : 0;
    } else if (state.get("index") instanceof JsonPrimitive number && number.isNumber()) {
      index = (int) Math.rint(number.getAsDouble());
    }
    if (index < 0 || index >= knob.texts().size()) {
      return Map.of();
    }
    position.set(k, index);
    return change(id, setting(knob, index));
  }

  /** If the knobs have moved since the last result, tells a model's id and its change. */
  void refresh(BiConsumer<String, Map<String, Object>> changes) {
    if (!position.equals(shown)) {
      shown = List.copyOf(position);
      changes.accept(area, change(area, result(interaction.at(shown))));
    }
  }

  private Map<String, Object> change(String id, Map<String, Object> change) {
    Objects.requireNonNull(models.get(id)).putAll(change);
    return change;
  }

  private static Map<String, Object> setting(Knob<?> knob, int index) {
    return knob.kind() == Knob.Kind.SWITCH ? Map.of("value", index == 1) : Map.of("index", index);
  }

  private static Map<String, Object> result(List<Output> parts) {
    return Map.of("outputs", parts.stream().map(Widget::output).toList());
  }

  /** A picture whose height is known keeps its room while it loads, so the page does not jump. */
  private static Map<String, Object> output(Output part) {
    Map<String, Object> size =
        Map.of("image/png", Map.of("width", part.width(), "height", part.height()));
    return Map.of(
        "output_type",
        "display_data",
        "data",
        part.data(),
        "metadata",
        part.width() == 0 ? Map.of() : size);
  }

  private String add(String module, String name, Map<String, Object> own) {
    String version = module.endsWith("/output") ? "1.0.0" : "2.0.0";
    Map<String, Object> state =
        new HashMap<>(
            Map.of(
                "_model_module",
                module,
                "_model_module_version",
                version,
                "_model_name",
                name + "Model",
                "_view_module",
                module,
                "_view_module_version",
                version,
                "_view_name",
                name + "View"));
    state.putAll(own);
    String id = UUID.randomUUID().toString();
    models.put(id, state);
    return id;
  }

  /** The front end looks for formulae in a label, but never across the edge of an element. */
  private static String literal(String label) {
    return Html.escape(label)
        .replace("$", "<span>&#36;</span>")
        .replace("\\", "<span>&#92;</span>");
  }

  private static String reference(String id) {
    return "IPY_MODEL_" + id;
  }
}
