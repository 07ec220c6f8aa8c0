package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.varlab.BadInputException;
import org.varlab.course.Course;
import org.varlab.lab.notebook.Handout;
import org.varlab.lab.notebook.Notebook;
import org.varlab.lab.notebook.NotebookFiles;
import org.varlab.lab.system.SafeFiles;

/**
 * A notebook that came back.
 *
 * @param name its path in the student's folder
 * @param lesson what it is a copy of, if anything
 * @param fault why it could not be read, in which case it has no cells; else empty
 */
record ReturnedCopy(String name, Notebook notebook, Optional<Lesson> lesson, String fault) {
  static ReturnedCopy read(Path file, String name, Syllabus syllabus) {
    String stem = NotebookFiles.nameOf(file);
    Notebook notebook = Notebook.parse("{\"nbformat\": 4, \"cells\": []}");
    String fault = "";
    try {
      notebook = Notebook.read(file).withoutOutputs();
    } catch (BadInputException e) {
      fault = String.valueOf(e.getMessage()).replace(file.toString(), name);
    } catch (IOException e) {
      fault = SafeFiles.explain(e);
    }
    return new ReturnedCopy(name, notebook, syllabus.lessonOf(notebook, stem), fault);
  }

  boolean isOf(String lessonName) {
    return lesson.filter(found -> found.name().equals(lessonName)).isPresent();
  }

  /** The ID that its handout was made for, or empty if it records none. */
  String madeFor() {
    return notebook.recorded(Handout.STUDENT).strip();
  }

  /** The seed of the ID that it records, and then the seed in its cell. */
  LongStream seeds() {
    OptionalLong recorded =
        madeFor().isEmpty() ? OptionalLong.empty() : OptionalLong.of(Course.seedOf(madeFor()));
    return LongStream.concat(recorded.stream(), Handout.seedIn(notebook).stream()).distinct();
  }
}
