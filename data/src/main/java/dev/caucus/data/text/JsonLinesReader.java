package dev.caucus.data.text;

import dev.caucus.core.internal.LabelText;
import dev.caucus.data.column.FeatureCollector;
import dev.caucus.data.column.LabelCollector;
import dev.caucus.data.column.ListColumn;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.column.TableSchema;
import dev.caucus.data.input.LineCursor;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import dev.caucus.data.text.JsonLine.JsonValue;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object a line. Its keys are the columns, and one that a line lacks is a gap. */
public final class JsonLinesReader {
  private static final int SAMPLE_LINES = 500;
  private static final int SAMPLE_CHARACTERS = 200_000;
  private static final Pattern OBJECT = Pattern.compile("(?s)\\{\\s*([\"'][^\"']*[\"']\\s*:.*)?");

  /** A blank line, a comment or a Markdown fence. */
  private static final Pattern SKIPPED = Pattern.compile("(?s)((//|#|```).*)?");

  private final ReadRequest request;
  private final TextFile file;
  // Each key's column, in the order in which they first appear.
  private final Map<String, Integer> keys = new LinkedHashMap<>();
  private final BitSet lists = new BitSet();
  private final BitSet listsOfNumbers = new BitSet();
  private final BitSet fractions = new BitSet();
  private final BitSet text = new BitSet();

  private JsonLinesReader(ReadRequest request, TextFile file) {
    this.request = request;
    this.file = file;
  }

  public static boolean recognises(ReadRequest request) throws IOException {
    List<String> lines =
        request.input().sample().stream()
            .map(LabelText::trim)
            .filter(line -> !SKIPPED.matcher(line).matches())
            .toList();
    // With a title on top, it is refused by that line, and not split at its commas.
    return lines.stream().limit(1).anyMatch(OBJECT.asMatchPredicate())
        || 2 * lines.stream().filter(OBJECT.asMatchPredicate()).count() > lines.size();
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    TextFile file = request.input().text();
    JsonLinesReader table = new JsonLinesReader(request, file);
    int notes = request.notes().size();
    boolean whole = table.scanKeys(SAMPLE_LINES, SAMPLE_CHARACTERS);
    ReadOptions.ColumnChoice choice = request.options().columns();
    List<String> named = new ArrayList<>(choice.ignored());
    Stream.of(choice.label(), choice.featureArray()).filter(Objects::nonNull).forEach(named::add);
    Optional<ParsedTable> first =
        whole || table.keys.keySet().containsAll(named) ? table.readRows() : Optional.empty();
    if (first.isPresent()) {
      return first.get();
    }
    // Only a file with a key that its top lacks is parsed twice.
    request.notes().subList(notes, request.notes().size()).clear();
    table.scanKeys(Integer.MAX_VALUE, Long.MAX_VALUE);
    return table
        .readRows()
        .orElseThrow(() -> new UserException(file.name() + " has changed while it was read"));
  }

  /** Learns the keys and their kinds from the top of the file, and tells if that was all of it. */
  private boolean scanKeys(int mostLines, long mostCharacters) throws IOException {
    long characters = 0;
    try (LineCursor lines = file.lines()) {
      for (int seen = 0; seen < mostLines && characters < mostCharacters; seen++) {
        JsonLine line = next(lines);
        if (line == null) {
          return true;
        }
        characters += lines.raw().length();
        line.values().forEach(this::addKey);
        SizeLimits.check(file.name(), seen + 1L, keys.size());
      }
    }
    return false;
  }

  private void addKey(String key, JsonValue value) {
    int column = keys.computeIfAbsent(key, unseen -> keys.size());
    List<String> elements = value.elements();
    if (elements == null) {
      text.set(
          column,
          text.get(column)
              || !(CellText.meansMissing(value.text()) || NumberNotation.isNumber(value.text())));
    } else if (!fractions.get(column)) {
      lists.set(column);
      if (elements.stream().anyMatch(NumberNotation::isNumber)) {
        listsOfNumbers.set(column);
        fractions.set(
            column,
            elements.stream()
                .anyMatch(each -> each.matches(".*\\d\\.\\d+(?i:e.*)?|[-\\d]+(?i:e)-\\d+")));
      }
    }
  }

  /** Empty if a line has a key that is not known. */
  private Optional<ParsedTable> readRows() throws IOException {
    if (keys.isEmpty()) {
      throw request.noRows();
    }
    List<String> names = List.copyOf(keys.keySet());
    Columns columns = new Columns(file.name(), names);
    int list = ListColumn.choose(request, columns, listsOfNumbers, fractions);
    BitSet unused = (BitSet) lists.clone();
    lists.stream()
        .filter(column -> column != list && Columns.isLabelName(names.get(column)))
        .forEach(unused::clear);
    Columns.Roles roles = ListColumn.assignRoles(request, columns, list, unused, text);
    RowLines rowLines = new RowLines(file);
    var schema = new TableSchema(request, columns, roles, NumberNotation.POINT, rowLines::place);
    FeatureCollector flat = new FeatureCollector(schema);
    ListColumn vectors = list == Columns.NONE ? null : new ListColumn(schema, list);
    LabelCollector labels = new LabelCollector(schema);
    try (LineCursor lines = file.lines()) {
      for (int row = 0; ; row++) {
        JsonLine line = next(lines);
        if (line == null) {
          break;
        }
        if (!keys.keySet().containsAll(line.values().keySet())) {
          return Optional.empty();
        }
        rowLines.add(lines.number(), lines.number());
        if (vectors != null) {
          addList(vectors, row, line.get(names.get(list)));
        } else {
          flat.addRow();
          for (int i = 0; i < roles.features().length; i++) {
            flat.setText(row, i, line.get(names.get(roles.features()[i])).cell());
          }
        }
        labels.add(
            column -> line.get(names.get(column)).cell(),
            roles.label() >= 0 && line.get(names.get(roles.label())).quoted());
      }
    }
    SubsetWriter writer = new TextCopy(file, rowLines);
    return Optional.of(
        vectors != null
            ? vectors.finish(labels.labels(), writer)
            : flat.finish(labels.labels(), writer));
  }

  private static void addList(ListColumn vectors, int row, JsonValue value) {
    if (value.elements() == null && !CellText.meansMissing(value.text())) {
      throw vectors.refusal(row, "%s is not a list", CellText.quote(value.text()));
    }
    List<String> elements = Objects.requireNonNullElse(value.elements(), List.of());
    float[] numbers = new float[elements.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = NumberNotation.POINT.parse(elements.get(i));
      if (Float.isNaN(numbers[i]) && !CellText.meansMissing(elements.get(i))) {
        throw vectors.refusal(
            row, "in element %s, %s", i, NumberNotation.POINT.problemWith(elements.get(i)));
      }
    }
    vectors.add(numbers, numbers.length);
  }

  private @Nullable JsonLine next(LineCursor lines) throws IOException {
    while (lines.next()) {
      String line =
          lines.number() <= request.options().layout().skippedLines()
              ? ""
              : LabelText.trim(lines.text());
      if (!SKIPPED.matcher(line).matches()) {
        return JsonLine.parse(lines, line);
      }
    }
    return null;
  }
}
