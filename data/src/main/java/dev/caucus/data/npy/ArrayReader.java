package dev.caucus.data.npy;

import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;

/** Reads features or labels from one array, and a data set from a {@code .npy} file. */
public final class ArrayReader {
  private ArrayReader() {}

  public static boolean recognises(ReadRequest request) {
    return request.input().hasMagic("\\x93NUMPY");
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    Path file = request.file();
    boolean namesLabel = request.options().columns().label() != null;
    if (namesLabel && !request.wantsFeatures()) {
      throw UserException.of("%s has no columns; leave out %s", file, Setting.LABEL_COLUMN);
    }
    NpyArray array = NpyArray.open(file);
    SubsetWriter writer =
        (rows, target, leftOut) -> AtomicFiles.write(target, out -> array.writeRows(rows, out));
    if (!request.wantsFeatures()) {
      return ParsedTable.ofLabels(labels(array, array.name()), writer);
    }
    if (!namesLabel && request.wantsLabels()) {
      throw UserException.of(
          "%s holds no labels; pass %s FILE, or name a column with %s",
          file, Setting.LABEL_FILE, Setting.LABEL_COLUMN);
    }
    Columns columns = columnsOf(array);
    Columns.Roles roles = columns.assign(request, new BitSet(), column -> false, column -> false);
    if (roles.labelWidth() > 1) {
      throw UserException.of(
          "%s: %s takes one column of an array; save the argmax of one-hot labels",
          file, Setting.LABEL_COLUMN);
    }
    Labels labels =
        request.wantsLabels()
            ? labels(array, roles.label(), columns.describe(roles.label()))
            : null;
    float[][] features = features(request, array, columns, roles.features());
    return ParsedTable.ofVectors(request, features, labels, writer);
  }

  /** Reads an array that holds one label a row. */
  static Labels labels(NpyArray array, String source) throws IOException {
    if (array.columns() != 1) {
      throw UserException.of(
          "%s must hold one label a row, but is %s; if it is one-hot, save its argmax(axis=1)",
          array.name(), array);
    }
    return labels(array, 0, source);
  }

  private static Labels labels(NpyArray array, int column, String source) throws IOException {
    SizeLimits.check(array.name(), array.rows(), array.type().bytes() / Float.BYTES);
    Labels labels =
        new Labels(source, Labels.Evidence.STATED, row -> array.name() + ", row " + row);
    for (String text : array.texts(column)) {
      labels.add(text, array.type().isText());
    }
    return labels;
  }

  static Columns columnsOf(NpyArray array) {
    SizeLimits.check(array.name(), array.rows(), array.columns());
    if (array.columns() == 0 || array.shape().length == 0) {
      throw UserException.of("%s has no rows of features: it is %s", array.name(), array);
    }
    return new Columns(array.name(), Collections.nCopies(array.columns(), ""));
  }

  static float[][] features(ReadRequest request, NpyArray array, Columns columns, int[] wanted)
      throws IOException {
    return array.floatRows(
        wanted,
        request.options().values().allowGapsInVectors(),
        column ->
            Message.of(
                "; fix it, leave the column out with %s %s, or treat NaN as a missing value"
                    + " with %s",
                Setting.IGNORED_COLUMNS, columns.reference(column), Setting.GAPS));
  }
}
