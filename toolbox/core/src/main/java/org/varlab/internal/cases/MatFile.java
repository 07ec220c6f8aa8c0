package org.varlab.internal.cases;

import java.io.IOException;
import java.util.List;
import java.util.stream.IntStream;
import org.varlab.BadInputException;
import org.varlab.internal.matlab.BeyondLimit;
import org.varlab.internal.matlab.Matrix;
import org.varlab.internal.matlab.Workspace;
import org.varlab.internal.sheet.Source;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Char;
import us.hebi.matlab.mat.types.Sources;
import us.hebi.matlab.mat.types.Sparse;
import us.hebi.matlab.mat.types.Struct;

/** Reads the matrices, texts and structures of a MAT-file of version 5 to 7. */
final class MatFile {
  /** A case's tables are one structure deep. Deeper ones hold results and options. */
  private static final int DEPTH = 1;

  private final Workspace variables = new Workspace();

  private MatFile() {}

  static Workspace read(Source source) {
    MatFile file = new MatFile();
    try (var bytes = Sources.wrap(MatFileSizes.unpacked(source));
        var mat = Mat5.newReader(bytes).disableSubsystemProcessing().readMat()) {
      mat.getEntries().forEach(entry -> file.add(entry.getName(), entry.getValue(), 0));
    } catch (BadInputException e) {
      throw e;
    } catch (BeyondLimit e) {
      throw new BadInputException(source.fileName() + ": " + e.getMessage(), e);
    } catch (IOException | RuntimeException e) {
      // The library reports a damaged file by many kinds of exception.
      throw new BadInputException(
          source.fileName() + " is not a readable MAT-file. Save it again with save -v7.", e);
    }
    return file.variables;
  }

  private void add(String name, Array array, int depth) {
    if (array instanceof Struct struct && struct.getNumElements() == 1 && depth < DEPTH) {
      struct
          .getFieldNames()
          .forEach(field -> add(name + "." + field, struct.get(field), depth + 1));
    } else if (array instanceof Char text) {
      variables.put(
          name,
          IntStream.range(0, text.getNumRows()).mapToObj(row -> text.getRow(row).strip()).toList());
    } else if (array instanceof us.hebi.matlab.mat.types.Cell cell) {
      variables.put(
          name,
          IntStream.range(0, cell.getNumElements()).mapToObj(i -> textOf(cell.get(i))).toList());
    } else if (array instanceof us.hebi.matlab.mat.types.Matrix numbers
        && !(array instanceof Sparse)
        && array.getNumDimensions() == 2) {
      Matrix matrix = matrix(numbers);
      variables.put(name, matrix);
      if (matrix.size() > 0) {
        variables.literals().put(name, new Workspace.Literal(matrix, List.of(), true));
      }
    }
  }

  private static String textOf(Array array) {
    return array instanceof Char text && text.getNumRows() == 1 ? text.getRow(0) : "";
  }

  private static Matrix matrix(us.hebi.matlab.mat.types.Matrix numbers) {
    Matrix real = new Matrix(numbers.getNumRows(), numbers.getNumCols());
    Matrix imaginary = numbers.isComplex() ? new Matrix(real.rows, real.columns) : null;
    for (int i = 0; i < real.size(); i++) {
      real.set(i % real.rows, i / real.rows, numbers.getDouble(i));
      if (imaginary != null) {
        imaginary.set(i % real.rows, i / real.rows, numbers.getImaginaryDouble(i));
      }
    }
    return imaginary == null ? real : Matrix.complex(real, imaginary);
  }
}
