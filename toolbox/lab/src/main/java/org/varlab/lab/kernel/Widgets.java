package org.varlab.lab.kernel;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;
import io.github.spencerpark.jupyter.messages.comm.CommCloseCommand;
import io.github.spencerpark.jupyter.messages.comm.CommMsgCommand;
import io.github.spencerpark.jupyter.messages.comm.CommOpenCommand;
import io.github.spencerpark.jupyter.messages.publish.PublishDisplayData;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The open widgets of a kernel, and its side of Jupyter's widget protocol, version 2.1. */
final class Widgets {
  static final String TARGET = "jupyter.widget";

  /** A front end with widgets opens this, to ask for all states when a page is loaded. */
  static final String CONTROL_TARGET = "jupyter.widget.control";

  private static final Gson GSON = new Gson();

  private final JupyterFrontend frontend;

  /** Each widget, with the id of the cell that made it; empty if the client gave none. */
  private final Map<Widget, String> open = Collections.synchronizedMap(new LinkedHashMap<>());

  private volatile String cell = "";
  private volatile boolean areDrawn;

  Widgets(JupyterFrontend frontend) {
    this.frontend = frontend;
  }

  /** Shows a widget, in an output that also serves a front end that has none. */
  void show(Interaction interaction, List<Output> first) {
    // Where widgets are drawn, nobody should wait for frames that will not be seen.
    Output still = Flipbook.of(interaction, first, Duration.ofSeconds(areDrawn ? 0 : 5));
    Widget widget = new Widget(interaction, first);
    open.put(widget, cell);
    widget
        .models()
        .forEach(
            (id, state) ->
                frontend.publish(
                    new CommOpenCommand(
                        id, TARGET, json(Map.of("state", state, "buffer_paths", List.of()))),
                    Map.of("version", "2.1.0")));
    DisplayData bundle = JupyterFrontend.bundle(still);
    bundle.putData("application/vnd.jupyter.widget-view+json", widget.view());
    frontend.publish(new PublishDisplayData(bundle));
  }

  /** Closes the widgets of a cell that runs again, and those of deleted cells. */
  void beginCell(Map<String, Object> requestMetadata) {
    cell = requestMetadata.get("cellId") instanceof String id ? id : "";
    List<?> deleted = requestMetadata.get("deletedCells") instanceof List<?> ids ? ids : List.of();
    for (Widget widget : all()) {
      String owner = open.getOrDefault(widget, "");
      if (!owner.isEmpty() && (owner.equals(cell) || deleted.contains(owner))) {
        close(widget);
      }
    }
  }

  void noteFrontEnd() {
    areDrawn = true;
  }

  /** The open models, as a {@code comm_info_reply} lists them. */
  Map<String, Object> comms() {
    Map<String, Object> comms = new HashMap<>();
    all()
        .forEach(
            widget ->
                widget
                    .models()
                    .keySet()
                    .forEach(id -> comms.put(id, Map.of("target_name", TARGET))));
    return comms;
  }

  /** Answers a message. A move is only noted here: {@link #refresh} computes its result. */
  void receive(String id, JsonObject data) {
    String method = data.get("method") instanceof JsonPrimitive name ? name.getAsString() : "";
    if (method.equals("request_states")) {
      frontend.publish(
          new CommMsgCommand(
              id,
              json(
                  Map.of(
                      "method", "update_states", "states", states(), "buffer_paths", List.of()))));
    }
    for (Widget widget : all()) {
      Map<String, Object> state = widget.models().get(id);
      if (state != null && method.equals("request_state")) {
        send("update", id, state);
      } else if (state != null
          && method.equals("update")
          && data.get("state") instanceof JsonObject change) {
        // The echo moves the control in every other window on this kernel.
        send("echo_update", id, widget.move(id, change));
      }
    }
  }

  /** Shows the result at the latest position of each widget that has moved. */
  void refresh() {
    all().forEach(widget -> widget.refresh((id, change) -> send("update", id, change)));
  }

  /** Closes the widget of which the front end has closed a model. */
  void closed(String id) {
    all().stream().filter(widget -> widget.models().containsKey(id)).forEach(this::close);
  }

  private void close(Widget widget) {
    open.remove(widget);
    widget
        .models()
        .keySet()
        .forEach(id -> frontend.publish(new CommCloseCommand(id, new JsonObject())));
  }

  private Map<String, Object> states() {
    Map<String, Object> states = new LinkedHashMap<>();
    for (Widget widget : all()) {
      widget
          .models()
          .forEach(
              (id, state) -> {
                Map<String, Object> model = new HashMap<>(Map.of("state", state));
                Stream.of("model_name", "model_module", "model_module_version")
                    .forEach(key -> model.put(key, state.get("_" + key)));
                states.put(id, model);
              });
    }
    return states;
  }

  private List<Widget> all() {
    return List.copyOf(open.keySet());
  }

  private void send(String method, String id, Map<String, Object> state) {
    frontend.publish(
        new CommMsgCommand(
            id, json(Map.of("method", method, "state", state, "buffer_paths", List.of()))));
  }

  private static JsonObject json(Map<String, Object> data) {
    return GSON.toJsonTree(data).getAsJsonObject();
  }
}
