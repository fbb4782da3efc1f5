package dev.caucus.data.text;

import dev.caucus.data.column.FeatureGrid;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SizeLimits;
import dev.caucus.data.table.TableFormat;
import java.io.IOException;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** Reads Weka's ARFF, with dense or sparse rows, and KEEL's dialect of it. */
final class ArffTable {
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
    FeatureGrid.Declared declared() {
      return numeric
          ? FeatureGrid.Declared.NUMBERS
          : values.isEmpty() ? FeatureGrid.Declared.NOTHING : FeatureGrid.Declared.NOMINAL;
    }
  }

  private ArffTable(ReadRequest request, LineCursor lines) {
    this.request = request;
    this.lines = lines;
  }

  static boolean recognises(TextFile file) throws IOException {
    try (LineCursor lines = file.lines()) {
      while (lines.next()) {
        String line = CellText.trim(lines.text());
        if (!line.isEmpty() && !line.startsWith("%")) {
          return line.matches("(?is)@(relation|attribute)\\s.*");
        }
      }
    }
    return false;
  }

  static ParsedTable read(ReadRequest request, TextFile file) throws IOException {
    try (LineCursor lines = file.lines()) {
      return new ArffTable(request, lines).read(file);
    }
  }

  private ParsedTable read(TextFile file) throws IOException {
    readHeader();
    Columns columns = new Columns(file.name(), attributes.stream().map(Attribute::name).toList());
    Columns.Roles roles = roles(columns);
    Set<String> classes =
        roles.labelWidth() == 1 ? attributes.get(roles.label()).values() : Set.of();
    Set<String> absent = new LinkedHashSet<>(classes);
    RowSpans spans = new RowSpans(file);
    RowCollector rows = new RowCollector(request, spans, columns, roles, NumberNotation.POINT);
    rows.declare(column -> attributes.get(column).declared());
    while (lines.next()) {
      ArffScanner scanner = new ArffScanner(lines);
      if (scanner.atEnd()) {
        continue;
      }
      TextRecord cells = scanner.take('{') ? sparseRow(scanner) : denseRow(scanner);
      String label = classes.isEmpty() ? "" : composed(cells.get(roles.label()));
      boolean declared = classes.contains(label);
      if (declared && !label.equals("?")) {
        cells.quoted().set(roles.label());
      }
      rows.add(cells, ", or quote values that contain a comma");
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
          "of %s declared classes, these have no row: %s"
              .formatted(
                  classes.size(),
                  CellText.list(absent.stream().map(CellText::quote).toList(), ", ", 12)));
    }
    return rows.finish(spans.origin(TableFormat.ARFF));
  }

  private Columns.Roles roles(Columns columns) {
    BitSet unused = new BitSet();
    if (!inputs.isEmpty()) {
      unused.set(0, columns.size());
      unused.andNot(columns.findAll(inputs, "@inputs"));
    }
    unused.or(columns.findAll(outputs, "@outputs"));
    if (request.labelled() && request.options().labelColumn() == null && !outputs.isEmpty()) {
      if (outputs.size() > 1) {
        throw new UserException(
            "%s has %s @outputs, and a row needs one class; name one with --label-column"
                .formatted(request.file(), outputs.size()));
      }
      int[] features =
          columns
              .assign(request.withoutLabels(), unused, column -> false, column -> false)
              .features();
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
        SizeLimits.check(request.file().toString(), 0, attributes.size());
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
        values.add(composed(value));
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

  private static String composed(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFC);
  }
}
