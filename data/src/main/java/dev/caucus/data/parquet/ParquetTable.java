package dev.caucus.data.parquet;

import dev.caucus.data.column.FeatureGrid;
import dev.caucus.data.column.LabelColumns;
import dev.caucus.data.column.ListColumn;
import dev.caucus.data.column.NumberNotation;
import dev.caucus.data.io.UserException;
import dev.caucus.data.parquet.ParquetColumn.Meaning;
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SizeLimits;
import dev.caucus.data.table.SourceFile;
import dev.caucus.data.table.TableFormat;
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
public final class ParquetTable {
  /** So many columns are read side by side: their part of a row is one line of the cache. */
  private static final int SIDE_BY_SIDE = 16;

  private final ReadRequest request;
  private final ParquetSource source;
  private final List<ParquetColumn> leaves;
  private final Columns columns;
  private final int rows;

  private ParquetTable(ReadRequest request, ParquetSource source) {
    this.request = request;
    this.source = source;
    SizeLimits.check(request.file().toString(), source.rows(), 1);
    rows = (int) source.rows();
    leaves = ParquetColumn.allOf(source.schema());
    columns =
        new Columns(request.file().toString(), leaves.stream().map(ParquetColumn::name).toList());
  }

  public static ParsedTable read(ReadRequest request) throws IOException {
    return ParquetSource.read(request.file(), source -> new ParquetTable(request, source).read());
  }

  private ParsedTable read() throws IOException {
    if (rows <= 0) {
      throw request.noRows();
    }
    Path file = request.file();
    SourceFile origin =
        new SourceFile(
            file, TableFormat.PARQUET, (wanted, out) -> ParquetCopy.write(file, wanted, out));
    int list =
        ListColumn.choose(
            request,
            columns,
            where(ParquetColumn::isListOfNumbers),
            where(leaf -> leaf.meaning() == Meaning.FRACTION));
    BitSet unused =
        where(
            leaf ->
                !leaf.isFlat()
                    || leaf.meaning() == Meaning.OTHER
                    || leaf.name().matches("__index_level_\\d+__"));
    BitSet text =
        where(leaf -> leaf.meaning() == Meaning.STRING || leaf.meaning() == Meaning.BOOLEAN);
    if (list != Columns.NONE) {
      SizeLimits.check(file.toString(), rows, source.values(list) / rows);
      Labels labels = readLabels(ListColumn.rolesBeside(request, columns, list, unused));
      return readList(list).finish(labels, origin);
    }
    Columns.Roles roles = columns.assign(request, unused, text::get, text::get);
    ListColumn.noteUnused(request, columns, roles, unused);
    SizeLimits.check(file.toString(), rows, roles.features().length);
    return readFlat(roles.features()).finish(roles, readLabels(roles), origin);
  }

  private @Nullable Labels readLabels(Columns.Roles roles) {
    List<ColumnCursor> cursors = new ArrayList<>();
    for (int column : roles.labelColumns()) {
      if (!leaves.get(column).canBeLabel()) {
        throw new UserException(
            "%s: %s holds lists, dates or bytes, and a row needs one class; check --label-column"
                .formatted(request.file(), columns.describe(column)));
      }
      cursors.add(cursor(column));
    }
    LabelColumns labels = new LabelColumns(request, columns, roles, this::place);
    for (int row = 0; row < rows && !cursors.isEmpty(); row++) {
      labels.add(
          column -> leaves.get(column).text(cursors.get(column - roles.label())),
          !leaves.get(roles.label()).isNumber());
      cursors.forEach(ColumnCursor::advance);
    }
    return labels.labels();
  }

  private ListColumn readList(int column) {
    ListColumn vectors = new ListColumn(request, columns, column, this::place);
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

  private FeatureGrid readFlat(int[] features) {
    FeatureGrid grid =
        new FeatureGrid(request, columns, features, NumberNotation.POINT, this::place);
    IntStream.range(0, rows).forEach(row -> grid.addRow());
    for (int from = 0; from < features.length; from += SIDE_BY_SIDE) {
      int[] some =
          Arrays.copyOfRange(features, from, Math.min(features.length, from + SIDE_BY_SIDE));
      ColumnCursor[] cursors =
          IntStream.of(some).mapToObj(this::cursor).toArray(ColumnCursor[]::new);
      for (int row = 0; row < rows; row++) {
        for (int i = 0; i < some.length; i++) {
          ParquetColumn leaf = leaves.get(some[i]);
          if (leaf.isNumber()) {
            grid.setNumber(row, from + i, leaf.number(cursors[i]));
          } else {
            grid.setText(row, from + i, leaf.text(cursors[i]));
          }
          cursors[i].advance();
        }
      }
    }
    IntStream.range(0, features.length)
        .filter(i -> leaves.get(features[i]).isNumber())
        .forEach(i -> grid.declare(i, FeatureGrid.Declared.NUMBERS));
    return grid;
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

  private String place(int row) {
    return request.file() + ", row " + row;
  }
}
