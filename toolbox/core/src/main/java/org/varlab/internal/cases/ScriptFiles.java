package org.varlab.internal.cases;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.varlab.BadInputException;
import org.varlab.internal.matlab.MatlabScript;
import org.varlab.internal.matlab.Neighbours;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.sheet.Faults;
import org.varlab.internal.sheet.Source;

/** The files that a script loads: those beside it, and then the cases that have names. */
final class ScriptFiles implements Neighbours {
  private static final int MOST_LOADED = 20;

  private final CaseLibrary library;
  private final Source script;
  private final Consumer<String> notices;

  /** Every file so far, shared with the scripts that they are, since those may load each other. */
  private final List<String> loaded;

  ScriptFiles(CaseLibrary library, Source script, Consumer<String> notices) {
    this(library, script, notices, new ArrayList<>());
  }

  private ScriptFiles(
      CaseLibrary library, Source script, Consumer<String> notices, List<String> loaded) {
    this.library = library;
    this.script = script;
    this.notices = notices;
    this.loaded = loaded;
  }

  Workspace evaluate(String text) {
    return MatlabScript.evaluate(script.fileName(), text, this, notices);
  }

  @Override
  public boolean hasCase(String name) {
    return CaseLibrary.isPublicName(name) || beside(name + ".m") != null;
  }

  @Override
  public Case loadCase(String name) {
    count(name);
    for (String extension : List.of("", ".mat", ".m")) {
      Path file = beside(name + extension);
      if (file != null) {
        return caseIn(Source.of(file));
      }
    }
    String stem = name.replaceFirst("\\.m(at)?$", "");
    if (!CaseLibrary.isPublicName(stem)) {
      throw new BadInputException("there is no case " + Faults.quote(name) + " beside this file.");
    }
    return library.open(stem, sources -> caseIn(sources.get(0)), notices);
  }

  private Case caseIn(Source source) {
    Workspace variables =
        source.isMatFile()
            ? MatFile.read(source)
            : new ScriptFiles(library, source, notices, loaded).evaluate(source.text(notices));
    String prefix = MatpowerReader.prefixIn(source.fileName(), variables, notices);
    if (prefix == null) {
      throw new BadInputException(source.fileName() + " is not a MATPOWER case.");
    }
    MatpowerReader.requireTables(source.fileName(), variables, prefix);
    return new Case(variables, prefix);
  }

  @Override
  public String loadText(String fileName) {
    count(fileName);
    Path file = beside(fileName);
    if (file == null) {
      throw new BadInputException(
          "there is no file " + Faults.quote(fileName) + " beside this one.");
    }
    return Source.of(file).text(notices);
  }

  private void count(String name) {
    loaded.add(name);
    if (loaded.size() > MOST_LOADED) {
      throw new BadInputException(
          "more than the limit of 20 files are loaded, or a case loads itself.");
    }
  }

  private @Nullable Path beside(String fileName) {
    Path folder = script.folder();
    try {
      Path file = folder == null ? null : folder.resolve(fileName);
      return file != null && Files.isRegularFile(file) ? file : null;
    } catch (InvalidPathException e) {
      return null;
    }
  }
}
