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
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import dev.caucus.data.text.JsonLine.JsonValue;
import java.io.IOException;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntSupplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads one JSON object a line. Its keys are the columns, and one that a line lacks is a gap. */
public final class JsonLinesReader {
  private static final int SAMPLE_LINES = 500;
  private static final int SAMPLE_CHARACTERS = 200_000;
  private static final Pattern OBJECT = Pattern.compile("(?s)\\{\\s*([\"'][^\"']*[\"']\\s*:.*)?");

  private static final Pattern RECORDS_UNDER_KEY =
      Pattern.compile("\"(\\w{1,40})\"\\s*:\\s*\\[\\s*\\{");
  private static final Pattern PANDAS_COLUMNS =
      Pattern.compile(
          "\\{\\s*\"[^\"]*\"\\s*:\\s*(\\{\\s*\"\\d+\"\\s*:|\\[\\s*\"[^]]*]\\s*,\\s*\"index\")");
  private static final Pattern FRACTION = Pattern.compile("\\d\\.\\d|\\d[eE]-\\d");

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
    table.refuseDocument();
    int notes = request.notes().size();
    boolean whole = table.scanKeys(SAMPLE_LINES, SAMPLE_CHARACTERS);
    try {
      Optional<ParsedTable> first = table.readRows();
      if (first.isPresent()) {
        return first.get();
      }
    } catch (UserException refusal) {
      if (whole) {
        throw refusal;
      }
    }
    // The top of the file may have lacked a key or a list, so now all of it decides.
    request.notes().subList(notes, request.notes().size()).clear();
    table.scanKeys(Integer.MAX_VALUE, Long.MAX_VALUE);
    return table
        .readRows()
        .orElseThrow(() -> new UserException(file.name() + " has changed while it was read"));
  }

  /** Names the usual layouts of a whole table in one JSON object. */
  private void refuseDocument() throws IOException {
    List<String> sample = request.input().sample();
    try (LineCursor lines = file.lines()) {
      boolean spansLines = lines.next() && lines.text().strip().equals("{");
      if (file.isJsonArray() || (!spansLines && lines.next() && !lines.text().isBlank())) {
        return;
      }
    }
    String top = String.join("", sample);
    Matcher records = RECORDS_UNDER_KEY.matcher(top);
    if (records.find()) {
      throw UserException.of(
          "%s is one JSON object, with its rows under the key '%s'; take them out with jq -c '.%2$s[]'",
          file.name(), records.group(1));
    }
    if (PANDAS_COLUMNS.matcher(top).lookingAt()) {
      throw UserException.of(
          "%s is one JSON object of columns, as pandas writes; save it with orient='records'",
          file.name());
    }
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
        fractions.set(column, elements.stream().anyMatch(FRACTION.asPredicate()));
      }
    }
  }

  /** Learns from one more line, and tells whether it has a new key or a new kind of list. */
  private boolean learnsFrom(JsonLine line) {
    IntSupplier known =
        () ->
            keys.size()
                + lists.cardinality()
                + listsOfNumbers.cardinality()
                + fractions.cardinality();
    int before = known.getAsInt();
    line.values()
        .forEach(
            (key, value) -> {
              if (value.elements() != null || !keys.containsKey(key)) {
                addKey(key, value);
              }
            });
    return known.getAsInt() > before;
  }

  /** Empty if a line shows that the columns were judged wrongly. */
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
    var schema =
        new TableSchema(request, columns, roles, NumberNotation.POINT, rowLines::place, list);
    FeatureCollector flat = new FeatureCollector(schema);
    ListColumn vectors = list == Columns.NONE ? null : new ListColumn(schema);
    LabelCollector labels = new LabelCollector(schema);
    try (LineCursor lines = file.lines()) {
      for (int row = 0; ; row++) {
        JsonLine line = next(lines);
        if (line == null) {
          break;
        }
        if (learnsFrom(line)) {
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
    vectors.add(Objects.requireNonNullElse(value.elements(), List.<String>of()));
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
