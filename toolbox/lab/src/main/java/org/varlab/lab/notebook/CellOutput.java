package org.varlab.lab.notebook;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.StringJoiner;
import org.varlab.lab.kernel.Output;

/** One output of a code cell: a view of its JSON. */
public final class CellOutput {
  private final JsonObject json;

  CellOutput(JsonObject json) {
    this.json = json;
  }

  private static CellOutput ofType(String type) {
    JsonObject json = new JsonObject();
    json.addProperty("output_type", type);
    return new CellOutput(json);
  }

  static CellOutput stream(String name, String text) {
    CellOutput output = ofType("stream");
    output.json.addProperty("name", name);
    output.json.add("text", Json.lines(text));
    return output;
  }

  static CellOutput display(Output shown) {
    CellOutput output = ofType("display_data");
    output.replace(shown);
    return output;
  }

  static CellOutput result(Output shown, int executionCount) {
    CellOutput output = ofType("execute_result");
    output.replace(shown);
    output.json.addProperty("execution_count", executionCount);
    return output;
  }

  static CellOutput error(List<String> lines) {
    CellOutput output = ofType("error");
    output.json.addProperty("ename", "CellError");
    output.json.addProperty("evalue", lines.get(0));
    output.json.add("traceback", new Gson().toJsonTree(lines));
    return output;
  }

  void replace(Output shown) {
    JsonObject data = new JsonObject();
    shown
        .data()
        .forEach(
            (type, content) -> {
              if (type.startsWith("text/") || type.endsWith("+xml")) {
                data.add(type, Json.lines(content));
              } else {
                data.addProperty(type, content);
              }
            });
    json.add("data", data);
    json.add("metadata", new Gson().toJsonTree(shown.metadata()));
  }

  JsonObject json() {
    return json;
  }

  public boolean isError() {
    return Json.text(json, "output_type").equals("error");
  }

  /** {@code stdout} or {@code stderr} for printed text, and otherwise empty. */
  public String streamName() {
    return Json.text(json, "name");
  }

  /** Its form of one MIME type, or empty. */
  public String data(String type) {
    return Json.text(Json.object(json, "data"), type);
  }

  /** The width at which its image should be shown, in CSS pixels, or empty. */
  public String imageWidth() {
    return Json.text(Json.object(Json.object(json, "metadata"), "image/png"), "width");
  }

  /** Its plain text, whatever its kind, without terminal colours. */
  public String text() {
    StringJoiner text = new StringJoiner("\n");
    if (json.get("traceback") instanceof JsonArray lines) {
      lines.forEach(line -> text.add(line.isJsonPrimitive() ? line.getAsString() : ""));
    } else {
      text.add(streamName().isEmpty() ? data("text/plain") : Json.text(json, "text"));
    }
    return text.toString().replaceAll("\u001b\\[[0-9;]*m", "");
  }
}
