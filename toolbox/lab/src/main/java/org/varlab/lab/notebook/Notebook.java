package org.varlab.lab.notebook;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.varlab.BadInputException;
import org.varlab.lab.system.SafeFiles;

/** A Jupyter notebook of format 4. Whatever VarLab does not use in it is kept as it was. */
public final class Notebook {
  private final JsonObject json;
  private final List<NotebookCell> cells = new ArrayList<>();

  private Notebook(JsonObject json) {
    this.json = json;
    if (!Json.text(json, "nbformat").equals("4")) {
      throw new JsonParseException("it does not declare nbformat 4");
    }
    if (!(json.get("cells") instanceof JsonArray array)) {
      throw new JsonParseException("it has no list of cells");
    }
    for (JsonElement cell : array) {
      cells.add(NotebookCell.parse(cell, cells.size() + 1));
    }
  }

  /** Reads a notebook, or a Markdown page whose Java blocks become the code cells. */
  public static Notebook read(Path file) throws IOException {
    try {
      String text = Files.readString(file).replaceFirst("^\uFEFF", "");
      if (isMarkdown(file)) {
        return of(MarkdownCells.split(text));
      }
      Notebook notebook = new Notebook(Json.parseObject(text));
      notebook.requireJava(file);
      return notebook;
    } catch (JsonParseException | CharacterCodingException e) {
      String reason = e instanceof JsonParseException ? e.getMessage() : "it is not UTF-8 text";
      throw new BadInputException(
          file + " is not a notebook: " + reason + ". Give an .ipynb file as Jupyter saves it.", e);
    } catch (StackOverflowError e) {
      throw new BadInputException(file + " cannot be read: its Markdown is nested too deeply.", e);
    }
  }

  /** A notebook from text that is known to be one. */
  public static Notebook parse(String text) {
    return new Notebook(Json.parseObject(text));
  }

  static boolean isMarkdown(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".md");
  }

  static Notebook of(List<NotebookCell> cells) {
    Notebook notebook =
        new Notebook(
            Json.parseObject(
                """
                {"nbformat": 4, "nbformat_minor": 4, "cells": [], "metadata": {
                  "kernelspec": {"name": "varlab", "display_name": "VarLab", "language": "java"},
                  "language_info": {"name": "java"}}}
                """));
    notebook.cells.addAll(cells);
    return notebook;
  }

  private void requireJava(Path file) {
    String language = Json.text(Json.object(metadata(), "kernelspec"), "language");
    if (!language.isEmpty() && !language.equalsIgnoreCase("java")) {
      throw new BadInputException(
          file + " is a " + language + " notebook. VarLab runs Java notebooks.");
    }
  }

  /** Its cells in order. Changes to the list and to the cells are changes to the notebook. */
  public List<NotebookCell> cells() {
    return cells;
  }

  List<NotebookCell> codeCells() {
    return cells.stream().filter(NotebookCell::isCode).toList();
  }

  /** The case that its committed outputs come from, if that is not bundled. */
  Optional<String> neededCase() {
    return Optional.of(Json.text(Json.object(metadata(), "varlab"), "needs"))
        .filter(name -> !name.isEmpty());
  }

  /** About how many seconds it takes by its own account, or 0 if it does not say. */
  public double statedSeconds() {
    double seconds = Json.number(Json.object(metadata(), "varlab"), "seconds");
    return Double.isNaN(seconds) ? 0 : seconds;
  }

  /** What a handout records under one of {@link Handout}'s keys, or else empty text. */
  public String recorded(String key) {
    return Json.text(Json.object(metadata(), "varlab"), key);
  }

  /** The metadata that are VarLab's own, to be added to. */
  JsonObject ownMetadata() {
    JsonObject metadata = metadata();
    JsonObject own = Json.object(metadata, "varlab");
    metadata.add("varlab", own);
    json.add("metadata", metadata);
    return own;
  }

  /** A copy with no outputs. */
  public Notebook withoutOutputs() {
    Notebook copy = new Notebook(toJson().deepCopy());
    copy.codeCells().forEach(NotebookCell::clear);
    // Jupyter can save the widgets' results here, and those may be a lesson's answers.
    copy.metadata().remove("widgets");
    return copy;
  }

  /** Its text, laid out as Jupyter saves it. */
  public String text() {
    return Json.format(toJson());
  }

  void write(Path file) throws IOException {
    SafeFiles.write(file, text());
  }

  private JsonObject metadata() {
    return Json.object(json, "metadata");
  }

  private JsonObject toJson() {
    JsonArray array = new JsonArray();
    cells.forEach(cell -> array.add(cell.json()));
    JsonObject whole = new JsonObject();
    json.entrySet().forEach(member -> whole.add(member.getKey(), member.getValue()));
    whole.add("cells", array);
    return whole;
  }
}
