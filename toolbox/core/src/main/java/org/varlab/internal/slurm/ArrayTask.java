package org.varlab.internal.slurm;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.varlab.BadInputException;

/** The program that each task of a job array runs. */
public final class ArrayTask {
  private ArrayTask() {}

  /** Takes the array's folder, this task's index, the number of tasks, and a number of threads. */
  public static void main(String[] arguments) throws IOException {
    List<?> runs;
    try (InputStream in = Files.newInputStream(Path.of(arguments[0], JobArray.RUNS))) {
      runs = (List<?>) Parcel.unpack(in);
    }
    int tasks = Integer.parseInt(arguments[2]);
    try {
      for (int i = Integer.parseInt(arguments[1]); i < runs.size(); i += tasks) {
        ((MissingRun) runs.get(i)).complete(Integer.parseInt(arguments[3]));
      }
    } catch (BadInputException | IOException | OutOfMemoryError e) {
      // The log's last line is quoted to the user.
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }
}
