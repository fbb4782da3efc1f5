package dev.caucus.data.parquet;

import dev.caucus.data.column.FeatureCollector;
import dev.caucus.data.column.FeatureCollector.Declared;
import dev.caucus.data.column.LabelCollector;
import dev.caucus.data.column.ListColumn;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.column.TableSchema;
import dev.caucus.data.input.SizeLimits;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.parquet.ParquetColumn.ValueKind;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads a Parquet file's flat columns, or its column of lists, and nothing else of it. */
public final class ParquetReader {
  /** So many columns are read side by side: their part of a row is one line of the cache. */
  private static final int COLUMNS_AT_A_TIME = 16;

  private final ReadRequest request;
  private final ParquetSource source;
  private final List<ParquetColumn> leaves;
  private final Columns columns;
  private final int rows;

  private ParquetReader(ReadRequest request, ParquetSource source) {
    this.request = request;
    this.source = source;
    SizeLimits.check(request.file(), source.rows(), 1);
    rows = (int) source.rows();
    leaves = ParquetColumn.allOf(source.schema());
    columns =
        new Columns(request.file().toString(), leaves.stream().map(ParquetColumn::name).toList());
  }

  /** A page header or the footer follows the mark, and both start with the same byte. */
  public static boolean recognises(ReadRequest request) {
    return request.input().hasMagic("PAR1\\x15");
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    return ParquetSource.read(request.file(), source -> new ParquetReader(request, source).read());
  }

  private ParsedTable read() throws IOException {
    if (rows <= 0) {
      throw request.noRows();
    }
    Path file = request.file();
    SubsetWriter writer =
        (wanted, target, leftOut) ->
            AtomicFiles.create(target, partial -> ParquetCopy.write(file, wanted, partial));
    int list =
        ListColumn.choose(
            request,
            columns,
            where(ParquetColumn::isListOfNumbers),
            where(leaf -> leaf.kind() == ValueKind.FLOATING));
    BitSet unused =
        where(
            leaf ->
                !leaf.isFlat()
                    || leaf.kind() == ValueKind.OTHER
                    || leaf.name().matches("__index_level_\\d+__"));
    BitSet text =
        where(leaf -> leaf.kind() == ValueKind.STRING || leaf.kind() == ValueKind.BOOLEAN);
    if (list != Columns.NONE) {
      SizeLimits.check(file, rows, source.values(list) / rows);
    }
    Columns.Roles roles = ListColumn.assignRoles(request, columns, list, unused, text);
    TableSchema schema =
        new TableSchema(
            request, columns, roles, NumberNotation.POINT, row -> file + ", row " + row);
    if (list != Columns.NONE) {
      Labels labels = readLabels(schema);
      return readList(schema, list).finish(labels, writer);
    }
    SizeLimits.check(file, rows, roles.features().length);
    return readFlat(schema).finish(readLabels(schema), writer);
  }

  private @Nullable Labels readLabels(TableSchema schema) {
    Columns.Roles roles = schema.roles();
    List<ColumnCursor> cursors = new ArrayList<>();
    for (int column : roles.labelColumns()) {
      if (!leaves.get(column).canBeLabel()) {
        throw UserException.of(
            "%s: %s holds lists, dates or bytes, and a row needs one class; check %s",
            request.file(), columns.describe(column), Setting.LABEL_COLUMN);
      }
      cursors.add(cursor(column));
    }
    LabelCollector labels = new LabelCollector(schema);
    for (int row = 0; row < rows && !cursors.isEmpty(); row++) {
      labels.add(
          column -> leaves.get(column).text(cursors.get(column - roles.label())),
          !leaves.get(roles.label()).isNumber());
      cursors.forEach(ColumnCursor::advance);
    }
    return labels.labels();
  }

  private ListColumn readList(TableSchema schema, int column) {
    ListColumn vectors = new ListColumn(schema, column);
    ParquetColumn leaf = leaves.get(column);
    ColumnCursor cursor = cursor(column);
    float[] buffer = new float[0];
    for (int row = 0; row < rows; row++) {
      int length = 0;
      boolean startsWithNull = cursor.isNull();
      do {
        buffer = vectors.grown(buffer, length);
        buffer[length++] = (float) leaf.number(cursor);
        cursor.advance();
      } while (cursor.continuesRow());
      // A list that is null or empty is stored as one null.
      vectors.add(buffer, startsWithNull && length == 1 ? 0 : length);
    }
    return vectors;
  }

  private FeatureCollector readFlat(TableSchema schema) {
    int[] features = schema.roles().features();
    FeatureCollector flat = new FeatureCollector(schema);
    IntStream.range(0, rows).forEach(row -> flat.addRow());
    for (int from = 0; from < features.length; from += COLUMNS_AT_A_TIME) {
      int[] some =
          Arrays.copyOfRange(features, from, Math.min(features.length, from + COLUMNS_AT_A_TIME));
      ColumnCursor[] cursors =
          IntStream.of(some).mapToObj(this::cursor).toArray(ColumnCursor[]::new);
      for (int row = 0; row < rows; row++) {
        for (int i = 0; i < some.length; i++) {
          ParquetColumn leaf = leaves.get(some[i]);
          if (leaf.isNumber()) {
            flat.setNumber(row, from + i, leaf.number(cursors[i]));
          } else {
            flat.setText(row, from + i, leaf.text(cursors[i]));
          }
          cursors[i].advance();
        }
      }
    }
    flat.declare(column -> leaves.get(column).isNumber() ? Declared.NUMBERS : Declared.NOTHING);
    return flat;
  }

  private ColumnCursor cursor(int column) {
    return source.cursor(column, leaves.get(column).descriptor());
  }

  private BitSet where(Predicate<ParquetColumn> test) {
    BitSet found = new BitSet();
    IntStream.range(0, leaves.size())
        .filter(column -> test.test(leaves.get(column)))
        .forEach(found::set);
    return found;
  }
}
