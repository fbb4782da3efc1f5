package dev.caucus.data.text;

import dev.caucus.core.LabelEncoding;
import dev.caucus.core.internal.LabelText;
import dev.caucus.data.column.FeatureCollector;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.column.TableSchema;
import dev.caucus.data.input.InputFile;
import dev.caucus.data.input.LineCursor;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.input.TextFile;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads Weka's ARFF, with dense or sparse rows, and KEEL's dialect of it. */
public final class ArffReader {
  private static final Set<String> NUMERIC_TYPES = Set.of("numeric", "real", "integer");

  private final ReadRequest request;
  private final LineCursor lines;
  private final List<Attribute> attributes = new ArrayList<>();
  // KEEL names the features and the label.
  private final List<String> inputs = new ArrayList<>();
  private final List<String> outputs = new ArrayList<>();
  private boolean weighted;

  /**
   * @param values the declared values of a nominal attribute, and none for any other
   * @param omitted what a sparse row means by leaving the attribute out
   */
  private record Attribute(String name, boolean numeric, Set<String> values, String omitted) {
    FeatureCollector.Declared declared() {
      return numeric
          ? FeatureCollector.Declared.NUMBERS
          : values.isEmpty()
              ? FeatureCollector.Declared.NOTHING
              : FeatureCollector.Declared.NOMINAL;
    }
  }

  private ArffReader(ReadRequest request, LineCursor lines) {
    this.request = request;
    this.lines = lines;
  }

  public static boolean recognises(ReadRequest request) throws IOException {
    return request.wantsFeatures()
        && (InputFile.extensionOf(request.file()).equals("arff")
            || hasHeader(request.input().text()));
  }

  private static boolean hasHeader(TextFile file) throws IOException {
    try (LineCursor lines = file.lines()) {
      while (lines.next()) {
        String line = LabelText.trim(lines.text());
        if (!line.isEmpty() && !line.startsWith("%")) {
          return line.matches("(?is)@(relation|attribute)\\s.*");
        }
      }
    }
    return false;
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    TextFile file = request.input().text();
    try (LineCursor lines = file.lines()) {
      return new ArffReader(request, lines).read(file);
    }
  }

  private ParsedTable read(TextFile file) throws IOException {
    readHeader();
    Columns columns = new Columns(file.name(), attributes.stream().map(Attribute::name).toList());
    Columns.Roles roles = roles(columns);
    Set<String> classes =
        roles.labelWidth() == 1 ? attributes.get(roles.label()).values() : Set.of();
    Set<String> absent = new LinkedHashSet<>(classes);
    RowLines rowLines = new RowLines(file);
    Message advice = Message.of("or quote values that contain a comma");
    var schema =
        new TableSchema(
            request, columns, roles, NumberNotation.POINT, rowLines::place, Columns.NONE);
    RowCollector rows = new RowCollector(schema, rowLines, advice);
    rows.declare(column -> attributes.get(column).declared());
    while (lines.next()) {
      ArffScanner scanner = new ArffScanner(lines);
      if (scanner.atEnd()) {
        continue;
      }
      TextRecord cells = scanner.take('{') ? sparseRow(scanner) : denseRow(scanner);
      String label = classes.isEmpty() ? "" : LabelEncoding.normalize(cells.get(roles.label()));
      boolean declared = classes.contains(label);
      if (declared && !label.equals("?")) {
        cells.quoted().set(roles.label());
      }
      rows.add(cells);
      absent.remove(label);
      if (!classes.isEmpty() && !declared && !CellText.meansMissing(label)) {
        throw lines.refusal(
            CellText.quote(label)
                + " is not a declared value of "
                + columns.describe(roles.label()));
      }
    }
    if (weighted) {
      request.warn("the rows' weights are not used: every row has one vote");
    }
    if (!absent.isEmpty()) {
      request.note(
          "of %s declared classes, these have no row: %s",
          classes.size(), CellText.quoteAll(absent));
    }
    return rows.finish(new TextCopy(file, rowLines));
  }

  private Columns.Roles roles(Columns columns) {
    BitSet unused = new BitSet();
    if (!inputs.isEmpty()) {
      unused.set(0, columns.size());
      unused.andNot(columns.findAll(inputs, "@inputs"));
    }
    unused.or(columns.findAll(outputs, "@outputs"));
    if (request.wantsLabels()
        && request.options().columns().label() == null
        && !outputs.isEmpty()) {
      if (outputs.size() > 1) {
        throw UserException.of(
            "%s has %s @outputs, and a row needs one class; name one with %s",
            request.file(), outputs.size(), Setting.LABEL_COLUMN);
      }
      int[] features = columns.features(request, unused);
      return new Columns.Roles(columns.find(outputs.get(0), "@outputs"), 1, true, false, features);
    }
    Columns.Roles roles =
        columns.assign(request, unused, i -> !attributes.get(i).numeric(), i -> false);
    boolean nominal = roles.labelWidth() == 1 && !attributes.get(roles.label()).values().isEmpty();
    return nominal
        ? new Columns.Roles(roles.label(), 1, roles.stated(), false, roles.features())
        : roles;
  }

  private void readHeader() throws IOException {
    while (lines.next()) {
      ArffScanner scanner = new ArffScanner(lines);
      if (scanner.atEnd()) {
        continue;
      }
      String keyword = scanner.word().toLowerCase(Locale.ROOT);
      if (keyword.equals("@attribute")) {
        attributes.add(attribute(scanner));
        SizeLimits.check(request.file(), 0, attributes.size());
      } else if (keyword.matches("@(in|out)puts?")) {
        do {
          (keyword.startsWith("@in") ? inputs : outputs).add(scanner.word());
          scanner.take(',');
        } while (!scanner.atEnd() && inputs.size() + outputs.size() <= 2 * attributes.size());
      } else if (keyword.equals("@data") && !attributes.isEmpty()) {
        return;
      } else if (!keyword.equals("@relation")) {
        throw lines.refusal(
            "expected ARFF's @attribute lines and then @data, found "
                + CellText.quote(lines.text()));
      }
    }
    throw new UserException(request.file() + " has no @data line, and so no rows");
  }

  private Attribute attribute(ArffScanner scanner) {
    String name = scanner.word();
    if (scanner.take('{')) {
      Set<String> values = new LinkedHashSet<>();
      while (!scanner.take('}')) {
        String value = scanner.value();
        if (!scanner.take(',') && (scanner.atEnd() || (value.isEmpty() && !scanner.wasQuoted()))) {
          throw lines.refusal("the values of " + CellText.quote(name) + " must end with }");
        }
        values.add(LabelEncoding.normalize(value));
      }
      return new Attribute(name, false, values, values.stream().findFirst().orElse(""));
    }
    // KEEL puts a range after it.
    String type = scanner.word().toLowerCase(Locale.ROOT).replaceFirst("\\[.*", "");
    if (NUMERIC_TYPES.contains(type)) {
      return new Attribute(name, true, Set.of(), "0");
    }
    if (type.equals("string") || type.equals("date")) {
      return new Attribute(name, false, Set.of(), "");
    }
    throw lines.refusal(
        "%s has the type %s; expected numeric, string, date or a list of values, and quotes round a name with spaces"
            .formatted(CellText.quote(name), CellText.quote(type)));
  }

  private TextRecord denseRow(ArffScanner scanner) {
    List<String> values = new ArrayList<>(attributes.size());
    BitSet quoted = new BitSet();
    while (!scanner.atEnd() && !takeWeight(scanner)) {
      String value = scanner.value();
      quoted.set(values.size(), scanner.wasQuoted());
      values.add(value);
      if (!scanner.take(',') && scanner.take('}')) {
        throw lines.refusal("a } has no {; quote values that contain one");
      }
    }
    return new TextRecord(lines.number(), lines.number(), values, quoted);
  }

  private TextRecord sparseRow(ArffScanner scanner) {
    List<String> values = new ArrayList<>(attributes.size());
    attributes.forEach(attribute -> values.add(attribute.omitted()));
    BitSet given = new BitSet();
    BitSet quoted = new BitSet();
    while (!scanner.take('}')) {
      if (scanner.atEnd()) {
        throw lines.refusal("a sparse row must end with }");
      }
      String index = scanner.word();
      int column = index.matches("\\d{1,9}") ? Integer.parseInt(index) : values.size();
      if (column >= values.size() || given.get(column)) {
        throw lines.refusal(
            "expected an unused index from 0 to %s, found %s"
                .formatted(values.size() - 1, CellText.quote(index)));
      }
      given.set(column);
      values.set(column, scanner.value());
      quoted.set(column, scanner.wasQuoted());
      scanner.take(',');
    }
    scanner.take(',');
    if (!scanner.atEnd() && !takeWeight(scanner)) {
      throw lines.refusal("a sparse row must end with }");
    }
    return new TextRecord(lines.number(), lines.number(), values, quoted);
  }

  private boolean takeWeight(ArffScanner scanner) {
    if (!scanner.take('{')) {
      return false;
    }
    if (!NumberNotation.POINT.accepts(scanner.word()) || !scanner.take('}') || !scanner.atEnd()) {
      throw lines.refusal("only a weight, such as {2}, may follow a row's values");
    }
    weighted = true;
    return true;
  }
}
