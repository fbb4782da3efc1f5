package dev.caucus.data.npy;

import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.LabelFile;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SizeLimits;
import dev.caucus.data.table.SourceFile;
import dev.caucus.data.table.TableFormat;
import java.io.IOException;
import java.nio.file.Path;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads a data set from NumPy's files, and from safetensors. */
public final class ArrayTable {
  private static final Set<String> FEATURE_NAMES = Set.of("x", "features", "data", "embeddings");

  private ArrayTable() {}

  public static ParsedTable readNpy(ReadRequest request) throws IOException {
    NpyArray array = NpyArray.open(request.file());
    if (request.labelled() && request.options().labelColumn() == null) {
      throw new UserException(
          request.file()
              + " holds no labels; pass --labels FILE, or name a column with --label-column");
    }
    SourceFile origin = originOf(request.file(), array);
    Columns columns = columnsOf(array);
    Columns.Roles roles = columns.assign(request, new BitSet(), column -> false, column -> false);
    if (roles.labelWidth() > 1) {
      throw new UserException(
          request.file()
              + ": --label-column takes one column of an array; save the argmax of one-hot labels");
    }
    Labels labels =
        request.labelled() ? labels(array, roles.label(), columns.describe(roles.label())) : null;
    return ParsedTable.ofVectors(request, features(request, array, columns, roles), labels, origin);
  }

  public static ParsedTable readArchive(ReadRequest request, TableFormat format)
      throws IOException {
    Path file = request.file();
    try (ArrayArchive archive = ArrayArchive.open(file, format)) {
      ArrayChooser choice = new ArrayChooser(file, archive);
      String name = request.options().featureArray();
      if (name == null) {
        name =
            choice.of(
                "features",
                "--array",
                ArrayTable::isMatrix,
                n -> FEATURE_NAMES.contains(CellText.fold(n)));
        request.note("the features are the array " + CellText.quote(name));
      }
      NpyArray array = archive.array(name);
      Columns columns = columnsOf(array);
      Labels labels =
          request.labelled() ? labelsIn(request, choice, array.rows(), array.name()) : null;
      Columns.Roles roles =
          columns.assign(request.withoutLabels(), new BitSet(), column -> false, column -> false);
      return ParsedTable.ofVectors(
          request,
          features(request, array, columns, roles),
          labels,
          originOf(file, format, array.rows()));
    }
  }

  /** Reads a file of labels that is an archive. */
  public static LabelFile readLabels(ReadRequest request, TableFormat format, int rows)
      throws IOException {
    try (ArrayArchive archive = ArrayArchive.open(request.file(), format)) {
      Labels labels = labelsIn(request, new ArrayChooser(request.file(), archive), rows, "");
      return new LabelFile(labels, originOf(request.file(), format, rows));
    }
  }

  private static SourceFile originOf(Path file, TableFormat format, int total) throws IOException {
    return new SourceFile(
        file,
        format,
        (rows, out) -> {
          try (ArrayArchive again = ArrayArchive.open(file, format)) {
            return again.writeRows(total, rows, out);
          }
        });
  }

  private static SourceFile originOf(Path file, NpyArray array) throws IOException {
    return new SourceFile(
        file,
        TableFormat.NPY,
        (rows, out) -> {
          array.writeRows(rows, out);
          return List.of();
        });
  }

  /** Reads an array that holds one label a row. */
  private static Labels labels(NpyArray array, String source) throws IOException {
    if (array.columns() != 1) {
      throw new UserException(
          "%s must hold one label a row, but is %s; if it is one-hot, save its argmax(axis=1)"
              .formatted(array.name(), array));
    }
    return labels(array, 0, source);
  }

  private static Labels labels(NpyArray array, int column, String source) throws IOException {
    SizeLimits.check(array.name(), array.rows(), array.type().bytes() / Float.BYTES);
    Labels labels = new Labels(source, false, row -> array.name() + ", row " + row);
    for (String text : array.texts(column)) {
      labels.add(text, array.type().isText());
    }
    return labels;
  }

  private static Labels labelsIn(
      ReadRequest request, ArrayChooser choice, int rows, String features) throws IOException {
    String name = request.options().labelColumn();
    if (name == null && choice.archive.names().size() == 1 && !features.isEmpty()) {
      throw new UserException(
          request.file() + " holds one array, and no labels; pass --labels FILE");
    }
    if (name == null) {
      name =
          choice.of(
              "labels",
              "--label-column",
              array ->
                  array.columns() == 1 && array.rows() == rows && !array.name().equals(features),
              n -> Columns.isLabelName(n) || n.equalsIgnoreCase("y"));
    }
    return labels(choice.archive.array(name), "the array " + CellText.quote(name));
  }

  private static Columns columnsOf(NpyArray array) {
    SizeLimits.check(array.name(), array.rows(), array.columns());
    if (array.columns() == 0 || array.shape().length == 0) {
      throw new UserException(array.name() + " has no rows of features: it is " + array);
    }
    return new Columns(array.name(), Collections.nCopies(array.columns(), ""));
  }

  private static float[][] features(
      ReadRequest request, NpyArray array, Columns columns, Columns.Roles roles)
      throws IOException {
    return array.floatRows(
        roles.features(),
        request.options().allowsGapsInVectors(),
        column ->
            "; mend it, leave the column out with --ignore "
                + columns.reference(column)
                + ", or take NaN as a gap with --gaps");
  }

  private static boolean isMatrix(NpyArray array) {
    return array.shape().length > 1 && array.columns() > 1 && array.type().isNumber();
  }

  /**
   * Picks an archive's array for a purpose: the one with a usual name, or the only one that fits.
   */
  private static final class ArrayChooser {
    private final Path file;
    private final ArrayArchive archive;
    private final Map<String, NpyArray> readable = new LinkedHashMap<>();
    private @Nullable UserException unreadable;

    ArrayChooser(Path file, ArrayArchive archive) throws IOException {
      this.file = file;
      this.archive = archive;
      if (archive.names().containsAll(List.of("format", "shape", "data"))) {
        throw new UserException(
            file + " is a SciPy sparse matrix; save its .toarray(), or LIBSVM text");
      }
      for (String name : archive.names()) {
        try {
          readable.put(name, archive.array(name));
        } catch (UserException problem) {
          // It matters only if no other array will do.
          unreadable = problem;
        }
      }
    }

    String of(String purpose, String option, Predicate<NpyArray> fits, Predicate<String> usual) {
      List<String> fitting =
          readable.entrySet().stream()
              .filter(entry -> fits.test(entry.getValue()))
              .map(Map.Entry::getKey)
              .toList();
      List<String> named = archive.names().stream().filter(usual).toList();
      List<String> both = named.stream().filter(fitting::contains).toList();
      for (List<String> candidates : List.of(both, named, fitting)) {
        if (candidates.size() == 1) {
          return candidates.get(0);
        }
      }
      if (fitting.isEmpty() && unreadable != null) {
        throw unreadable;
      }
      List<String> arrays =
          readable.entrySet().stream()
              .map(entry -> CellText.quote(entry.getKey()) + " (" + entry.getValue() + ")")
              .toList();
      throw new UserException(
          "%s: cannot tell which array holds the %s; name it with %s, from %s"
              .formatted(file, purpose, option, String.join(", ", arrays)));
    }
  }

  public static LabelFile readLabels(ReadRequest request) throws IOException {
    if (request.options().labelColumn() != null) {
      throw new UserException(request.file() + " has no columns; leave out --label-column");
    }
    NpyArray array = NpyArray.open(request.file());
    return new LabelFile(labels(array, array.name()), originOf(request.file(), array));
  }
}
