package org.varlab.lab.marking;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.varlab.BadInputException;
import org.varlab.lab.notebook.NotebookFiles;

/**
 * One student's folder of returned work. {@link BulkDownload} also reads archives and class lists.
 *
 * @param id the folder's name, which is the seed of the student's handouts
 * @param notebooks the notebooks in it and below it
 */
public record Student(String id, Path folder, List<Path> notebooks) {
  /** The students in a folder, which may also hold the folder that marks are written to. */
  public static List<Student> allIn(Path returned, Path out) throws IOException {
    if (!Files.isDirectory(returned)) {
      throw new BadInputException("There is no folder " + returned + ".");
    }
    List<Student> students = new ArrayList<>();
    try (BulkDownload download = new BulkDownload(new Syllabus(), null, notice -> {})) {
      for (Examinee examinee : download.students(returned, out)) {
        Path folder = examinee.folders().get(0);
        if (!folder.startsWith(returned)) {
          throw new BadInputException(
              "The work of %s is in no folder. Mark it with \"varlab mark\"."
                  .formatted(examinee.id()));
        }
        students.add(
            new Student(String.valueOf(folder.getFileName()), folder, NotebookFiles.below(folder)));
      }
    }
    return students;
  }

  /** The notebooks that are a lesson by their name. */
  public List<Path> notebooksNamed(String lesson) {
    return notebooks.stream().filter(file -> NotebookFiles.nameOf(file).equals(lesson)).toList();
  }

  /** The same student, without the notebooks that have one of these names. */
  Examinee without(Set<String> names, Syllabus syllabus) {
    Path root = folder.toAbsolutePath().normalize();
    List<ReturnedCopy> copies =
        notebooks.stream()
            .filter(file -> !names.contains(NotebookFiles.nameOf(file)))
            .map(
                file ->
                    ReturnedCopy.read(
                        file,
                        root.relativize(file.toAbsolutePath().normalize()).toString(),
                        syllabus))
            .toList();
    Submission.Sender sender = new Submission.Sender(Submission.Origin.FOLDER, id, "", id);
    return new Examinee(
        id,
        "",
        true,
        false,
        List.of(new Submission(sender, List.of(folder), copies, List.of())),
        List.of());
  }
}
