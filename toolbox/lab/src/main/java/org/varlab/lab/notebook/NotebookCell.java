package org.varlab.lab.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** One cell of a notebook: a view of its JSON. */
public final class NotebookCell {
  private final JsonObject json;

  private NotebookCell(JsonObject json) {
    this.json = json;
  }

  static NotebookCell parse(JsonElement element, int number) {
    if (!(element instanceof JsonObject cell)
        || !Set.of("code", "markdown", "raw").contains(Json.text(cell, "cell_type"))) {
      throw new JsonParseException("cell " + number + " is not a code, markdown or raw cell");
    }
    if (!Json.isText(cell.get("source"))) {
      throw new JsonParseException("cell " + number + " has no source text");
    }
    return new NotebookCell(cell);
  }

  static NotebookCell of(String type, String source) {
    JsonObject json = new JsonObject();
    json.addProperty("cell_type", type);
    json.add("metadata", new JsonObject());
    NotebookCell cell = new NotebookCell(json);
    cell.setSource(source);
    return cell;
  }

  /** What marking needs of it: its ids, its role, and its text. */
  JsonObject outline() {
    JsonObject outline = of(Json.text(json, "cell_type"), "").json;
    outline.addProperty("id", id());
    if (metadata().has("nbgrader")) {
      outline.getAsJsonObject("metadata").add("nbgrader", metadata().get("nbgrader"));
    }
    outline.addProperty("source", source());
    return outline;
  }

  JsonObject json() {
    return json;
  }

  public boolean isCode() {
    return Json.text(json, "cell_type").equals("code");
  }

  public boolean isMarkdown() {
    return Json.text(json, "cell_type").equals("markdown");
  }

  public String source() {
    return Json.text(json, "source");
  }

  void setSource(String source) {
    json.add("source", Json.lines(source));
  }

  /** Its id, or empty in a notebook from before cells had one. */
  public String id() {
    return Json.text(json, "id");
  }

  /** Its part in marking. */
  public Grading grading() {
    return Grading.of(Json.object(metadata(), "nbgrader"), isCode());
  }

  /** Whether it is a check, or given code that the checks rely on. */
  boolean isLocked() {
    return grading().isCheck()
        || (!grading().isAnswer()
            && Json.text(Json.object(metadata(), "nbgrader"), "locked").equals("true"));
  }

  /** Keeps a student from deleting an answer or editing a check by accident, as nbgrader does. */
  void lockIfGraded() {
    if (grading().isAnswer() || grading().isCheck()) {
      metadata().addProperty("deletable", false);
    }
    if (grading().isCheck()) {
      metadata().addProperty("editable", false);
    }
  }

  List<String> tags() {
    List<String> tags = new ArrayList<>();
    if (metadata().get("tags") instanceof JsonArray array) {
      array.forEach(tag -> tags.add(tag.isJsonPrimitive() ? tag.getAsString() : ""));
    }
    return tags;
  }

  boolean hasTag(String tag) {
    return tags().contains(tag);
  }

  /** A picture that belonged to a solution goes with it. */
  void dropUnusedAttachments() {
    Json.object(json, "attachments")
        .keySet()
        .removeIf(name -> !source().replace("%20", " ").contains("attachment:" + name));
  }

  private JsonObject metadata() {
    return Json.object(json, "metadata");
  }

  /** A picture pasted into a Markdown cell, as a data URI. */
  public Optional<String> attachment(String name) {
    JsonObject forms = Json.object(Json.object(json, "attachments"), name);
    return forms.keySet().stream()
        .findFirst()
        .map(type -> "data:" + type + ";base64," + Json.text(forms, type));
  }

  /** Its place in the order of execution, or empty if it has not run. */
  public String executionCount() {
    return Json.text(json, "execution_count");
  }

  void setExecutionCount(int count) {
    json.addProperty("execution_count", count);
  }

  public List<CellOutput> outputs() {
    List<CellOutput> outputs = new ArrayList<>();
    if (json.get("outputs") instanceof JsonArray array) {
      for (JsonElement output : array) {
        if (output instanceof JsonObject object) {
          outputs.add(new CellOutput(object));
        }
      }
    }
    return outputs;
  }

  void add(CellOutput output) {
    json.getAsJsonArray("outputs").add(output.json());
  }

  void clear() {
    json.add("outputs", new JsonArray());
    json.add("execution_count", JsonNull.INSTANCE);
    metadata().remove("execution");
  }

  /** How a message names it: its number among all cells, and its first line. */
  public String describe(Notebook notebook) {
    String first = source().strip().lines().findFirst().orElse("");
    return "cell "
        + (notebook.cells().indexOf(this) + 1)
        + " ("
        + (first.length() > 60 ? first.substring(0, 57) + "..." : first)
        + ")";
  }
}
