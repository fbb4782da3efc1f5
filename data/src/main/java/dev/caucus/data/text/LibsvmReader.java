package dev.caucus.data.text;

import dev.caucus.core.internal.LabelText;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.input.InputFile;
import dev.caucus.data.input.LineCursor;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Reads LIBSVM text: a label, then {@code index:value} pairs. Indices start at 0 or at 1. */
public final class LibsvmReader {
  private static final Set<String> EXTENSIONS = Set.of("libsvm", "svm", "svmlight");
  private static final Pattern ROW_START =
      Pattern.compile("[^\\s;\"]+\\s+(qid:\\d+\\s+)?\\d+:[^\\s:;,]+(\\s+\\d+:.*)?");
  private static final Pattern RANGE = Pattern.compile("\\d{1,7}(-\\d{1,7})?");

  private final ReadRequest request;
  private final RowLines rowLines;
  private final BitSet ignored = new BitSet();
  private final BitSet seen = new BitSet();
  private final List<SparseRow> rows = new ArrayList<>();
  private float[] scratch = new float[64];
  private int width;
  private boolean zeroBased;

  /** Rows stay sparse until the end, so a file that is too wide is refused before it takes room. */
  private record SparseRow(BitSet indices, float[] values) {}

  private LibsvmReader(ReadRequest request, TextFile file) {
    this.request = request;
    rowLines = new RowLines(file);
    if (request.wantsLabels() && request.options().columns().label() != null) {
      throw UserException.of(
          "%s is LIBSVM text, whose labels come first; leave out %s",
          file.name(), Setting.LABEL_COLUMN);
    }
    for (String reference : request.options().columns().ignored()) {
      if (!RANGE.matcher(reference).matches()) {
        throw UserException.of(
            "%s is LIBSVM text, so %s takes indices, not %s",
            file.name(), Setting.IGNORED_COLUMNS, CellText.quote(reference));
      }
      int[] ends =
          Arrays.stream(reference.split("-")).mapToInt(Integer::parseInt).sorted().toArray();
      ignored.set(ends[0], ends[ends.length - 1] + 1);
    }
  }

  public static boolean recognises(ReadRequest request) throws IOException {
    return request.wantsFeatures()
        && (EXTENSIONS.contains(InputFile.extensionOf(request.file()))
            || (request.options().layout().separator() == null
                && hasPairs(request.input().sample())));
  }

  private static boolean hasPairs(List<String> sample) {
    List<String> rows =
        sample.stream()
            .map(LibsvmReader::uncommented)
            .filter(row -> row.contains(" ") || row.contains("\t"))
            .toList();
    return 2 * rows.stream().filter(row -> ROW_START.matcher(row).matches()).count() > rows.size();
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    TextFile file = request.input().text();
    LibsvmReader table = new LibsvmReader(request, file);
    Labels labels = new Labels("the first field", Labels.Evidence.STATED, table.rowLines::place);
    try (LineCursor lines = file.lines()) {
      while (lines.next()) {
        StringTokenizer fields = new StringTokenizer(uncommented(lines.text()));
        if (fields.hasMoreTokens()) {
          table.rowLines.add(lines.number(), lines.number());
          String label = fields.nextToken();
          if (request.wantsLabels()) {
            labels.add(table.checked(label), false);
          }
          table.addRow(fields, label.contains(":") ? label : "");
        }
      }
    }
    return ParsedTable.ofVectors(
        request,
        table.features(),
        request.wantsLabels() ? labels : null,
        new TextCopy(file, table.rowLines));
  }

  private String checked(String label) {
    if (label.contains(":")) {
      throw UserException.of(
          "%s: the label is missing before %s; add it, or pass %s",
          place(), CellText.quote(label), Setting.LABEL_FILE);
    }
    if (label.contains(",")) {
      throw UserException.of(
          "%s: %s is several labels, and a row must have one", place(), CellText.quote(label));
    }
    return label;
  }

  private void addRow(StringTokenizer pairs, String firstPair) {
    seen.clear();
    if (!firstPair.isEmpty()) {
      addPair(firstPair);
    }
    while (pairs.hasMoreTokens()) {
      addPair(pairs.nextToken());
    }
    width = Math.max(width, seen.length());
    zeroBased |= seen.get(0);
    SizeLimits.check(request.file(), rows.size() + 1L, width - 1L);
    int[] indices = seen.stream().toArray();
    float[] values = new float[indices.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = scratch[indices[i]];
    }
    rows.add(new SparseRow(seen.get(0, seen.length()), values));
  }

  private void addPair(String pair) {
    if (pair.startsWith("qid:")) {
      return;
    }
    int colon = pair.indexOf(':');
    if (colon < 1 || !pair.chars().limit(colon).allMatch(digit -> digit >= '0' && digit <= '9')) {
      throw UserException.of("%s: expected index:value, found %s", place(), CellText.quote(pair));
    }
    int index = colon > 9 ? Integer.MAX_VALUE : Integer.parseInt(pair, 0, colon, 10);
    if (index > SizeLimits.COLUMNS) {
      throw SizeLimits.exceeded(place(), SizeLimits.COLUMNS, "columns, at " + CellText.quote(pair));
    }
    if (seen.get(index)) {
      throw UserException.of("%s: index %s appears twice", place(), index);
    }
    seen.set(index);
    if (index >= scratch.length) {
      scratch = Arrays.copyOf(scratch, 2 * index);
    }
    String text = pair.substring(colon + 1);
    scratch[index] = NumberNotation.POINT.parse(text);
    if (!Float.isFinite(scratch[index]) && !ignored.get(index)) {
      throw UserException.of(
          "%s, index %s: %s; fix it, or leave the feature out with %s %2$s",
          place(), index, NumberNotation.POINT.problemWith(text), Setting.IGNORED_COLUMNS);
    }
  }

  /** Lets go of each sparse row as its dense one is made. */
  private float[][] features() {
    int[] kept = IntStream.range(zeroBased ? 0 : 1, width).filter(i -> !ignored.get(i)).toArray();
    if (kept.length == 0 && !rows.isEmpty()) {
      throw new UserException(request.file() + " has no index:value pairs left for features");
    }
    int[] columnOfIndex = new int[width];
    Arrays.fill(columnOfIndex, Columns.NONE);
    IntStream.range(0, kept.length).forEach(column -> columnOfIndex[kept[column]] = column);
    float[][] features = new float[rows.size()][];
    for (int row = features.length - 1; row >= 0; row--) {
      SparseRow sparse = rows.remove(row);
      features[row] = new float[kept.length];
      int[] indices = sparse.indices().stream().toArray();
      for (int i = 0; i < indices.length; i++) {
        int column = columnOfIndex[indices[i]];
        if (column != Columns.NONE) {
          features[row][column] = sparse.values()[i];
        }
      }
    }
    return features;
  }

  private String place() {
    return rowLines.place(rows.size());
  }

  private static String uncommented(String line) {
    int comment = line.indexOf('#');
    return LabelText.trim(comment < 0 ? line : line.substring(0, comment));
  }
}
