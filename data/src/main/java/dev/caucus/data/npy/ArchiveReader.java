package dev.caucus.data.npy;

import dev.caucus.data.input.SplitName;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.apache.commons.io.function.IOFunction;
import org.jspecify.annotations.Nullable;

/** Picks the features and the labels among an archive's arrays, and reads them. */
final class ArchiveReader {
  private static final Set<String> FEATURE_NAMES = Set.of("x", "features", "data", "embeddings");

  private final ReadRequest request;
  private final ArrayArchive archive;
  private final Map<String, NpyArray> readable = new LinkedHashMap<>();
  private @Nullable UserException unreadable;

  private ArchiveReader(ReadRequest request, ArrayArchive archive) throws IOException {
    this.request = request;
    this.archive = archive;
    if (archive.names().containsAll(List.of("format", "shape", "data"))) {
      throw UserException.of(
          "%s is a SciPy sparse matrix; save its .toarray(), or LIBSVM text", request.file());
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

  static ParsedTable read(ReadRequest request, IOFunction<Path, ArrayArchive> opener)
      throws IOException {
    try (ArrayArchive archive = opener.apply(request.file())) {
      ArchiveReader reader = new ArchiveReader(request, archive);
      if (!request.wantsFeatures()) {
        int rows = request.expectedRows();
        return ParsedTable.ofLabels(reader.labels(rows, ""), writer(request, opener, rows, ""));
      }
      String name = reader.featureName();
      NpyArray array = archive.array(name);
      Columns columns = ArrayReader.columnsOf(array);
      Labels labels = request.wantsLabels() ? reader.labels(array.rows(), name) : null;
      int[] wanted = columns.features(request, new BitSet());
      float[][] features = ArrayReader.features(request, array, columns, wanted);
      return ParsedTable.ofVectors(
          request, features, labels, writer(request, opener, array.rows(), SplitName.of(name)));
    }
  }

  /** Cuts down the arrays that are as long as the features, but not those of another split. */
  private static SubsetWriter writer(
      ReadRequest request, IOFunction<Path, ArrayArchive> opener, int total, String split) {
    BiPredicate<String, NpyArray> cuts =
        (name, array) ->
            array.rows() == total
                && (split.isEmpty() || List.of("", split).contains(SplitName.of(name)));
    return (rows, target, leftOut) -> {
      try (ArrayArchive again = opener.apply(request.file())) {
        AtomicFiles.write(target, out -> again.writeRows(cuts, rows, out, leftOut));
      }
    };
  }

  private String featureName() {
    String name = request.options().columns().featureArray();
    if (name == null) {
      name =
          choose(
              "features",
              Setting.FEATURE_ARRAY,
              SplitName.TRAINING,
              array -> array.shape().length > 1 && array.columns() > 1 && array.type().isNumber(),
              each -> FEATURE_NAMES.contains(CellText.fold(each)));
      request.note("the features are the array %s", CellText.quote(name));
    }
    return name;
  }

  /** Takes the name of the features' array, which is empty if they are in another file. */
  private Labels labels(int rows, String features) throws IOException {
    String name = request.options().columns().label();
    if (name == null && archive.names().size() == 1 && request.wantsFeatures()) {
      throw UserException.of(
          "%s holds one array, and no labels; pass %s FILE", request.file(), Setting.LABEL_FILE);
    }
    if (name == null) {
      name =
          choose(
              "labels",
              Setting.LABEL_COLUMN,
              SplitName.of(features),
              array ->
                  array.columns() == 1
                      && array.rows() == rows
                      && !array.equals(readable.get(features)),
              each -> Columns.isLabelName(each) || each.equalsIgnoreCase("y"));
    }
    return ArrayReader.labels(archive.array(name), "the array " + CellText.quote(name));
  }

  /** The array with a usual name, or else the only one that fits, or the only one of a split. */
  private String choose(
      String purpose,
      Setting setting,
      String split,
      Predicate<NpyArray> fits,
      Predicate<String> usual) {
    List<String> fitting =
        readable.keySet().stream().filter(name -> fits.test(readable.get(name))).toList();
    List<String> named = archive.names().stream().filter(usual).toList();
    List<String> both = named.stream().filter(fitting::contains).toList();
    List<String> ofSplit =
        fitting.stream().filter(name -> SplitName.of(name).equals(split)).toList();
    for (List<String> candidates : List.of(both, named, fitting, ofSplit)) {
      if (candidates.size() == 1) {
        return candidates.get(0);
      }
    }
    if (fitting.isEmpty() && unreadable != null) {
      throw unreadable;
    }
    List<String> arrays = new ArrayList<>();
    readable.forEach((name, array) -> arrays.add(CellText.quote(name) + " (" + array + ")"));
    throw UserException.of(
        "%s: cannot tell which array holds the %s; name it with %s, from %s",
        request.file(), purpose, setting, String.join(", ", arrays));
  }
}
