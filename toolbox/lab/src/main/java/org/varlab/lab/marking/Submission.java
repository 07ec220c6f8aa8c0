package org.varlab.lab.marking;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What one person handed in. */
record Submission(
    Sender sender, List<Path> folders, List<ReturnedCopy> copies, List<String> notes) {
  /** What named the files. */
  enum Origin {
    FOLDER,
    MOODLE,
    CANVAS
  }

  /**
   * What the files' names say of a person.
   *
   * @param name the name or ID; empty under anonymous marking
   * @param number Moodle's participant number, or Canvas's ID of the user
   * @param label what to call the person if the class list does not have them
   */
  record Sender(Origin origin, String name, String number, String label) {}

  Submission(Sender sender) {
    this(sender, new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
  }
}
