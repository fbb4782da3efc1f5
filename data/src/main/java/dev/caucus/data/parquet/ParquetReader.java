package dev.caucus.data.parquet;

import dev.caucus.data.column.EmbeddableColumns;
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
import dev.caucus.data.table.Columns;
import dev.caucus.data.table.Contents;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.SubsetWriter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the flat columns of a Parquet file or of shards, or their column of lists, and no more. */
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
    rows = source.rows();
    leaves = ParquetPart.guarded(source.first(), () -> ParquetFields.columnsOf(source.schema()));
    columns =
        new Columns(request.file().toString(), leaves.stream().map(ParquetColumn::name).toList());
  }

  /** A page header or the footer follows the mark, and both start with the same byte. */
  public static boolean recognises(ReadRequest request) {
    return request.input().hasMagic("PAR1\\x15");
  }

  public static ParsedTable read(ReadRequest request) {
    ParquetSource source =
        ParquetSource.of(request.file(), request.input().parts()).orElseThrow(request::noRows);
    return new ParquetReader(request, source).read();
  }

  private ParsedTable read() {
    Path file = request.file();
    SubsetWriter writer =
        (wanted, target, leftOut) ->
            AtomicFiles.create(
                target, partial -> ParquetCopy.write(source, wanted, partial, leftOut));
    ParquetRoles choice = new ParquetRoles(request, leaves, columns);
    int list = choice.list();
    if (list != Columns.NONE) {
      int leaf = leaves.get(list).leaf();
      SizeLimits.check(
          file, rows, source.parts().stream().mapToLong(part -> part.values(leaf)).sum() / rows);
    }
    Set<String> index =
        ParquetPart.guarded(source.first(), () -> PandasIndex.columns(source.metadata()));
    BitSet pictures =
        list == Columns.NONE && request.wantsFeatures() && !request.embeds()
            ? choice.pictures()
            : new BitSet();
    if (!pictures.isEmpty() && !choice.hasFlatFeatures()) {
      request.requireEmbedding();
      return ParsedTable.ofVectors(request, new float[0][], null, writer)
          .givingWayTo(
              new EmbeddableColumns(request, columns, pictures, new BitSet()).choose(() -> false));
    }
    Columns.Roles roles = choice.assign(list, index);
    TableSchema schema =
        new TableSchema(
            request, columns, roles, NumberNotation.POINT, row -> file + ", row " + row, list);
    if (list != Columns.NONE) {
      Labels labels = readLabels(schema);
      return readList(schema).finish(labels, writer);
    }
    if (request.embeds()
        && !IntStream.of(roles.features()).mapToObj(leaves::get).allMatch(ParquetColumn::isText)) {
      return ParsedTable.ofContents(rows, picturesIn(roles.features()), readLabels(schema), writer);
    }
    SizeLimits.check(file, rows, roles.features().length);
    FeatureCollector flat = readFlat(schema);
    flat.offerPictures(pictures);
    return flat.finish(readLabels(schema), writer);
  }

  private Contents picturesIn(int[] embedded) {
    if (embedded.length > 1 || !leaves.get(embedded[0]).isBytes()) {
      throw UserException.of(
          "%s: %s takes columns of text, or one of pictures, but got %s",
          request.file(), Setting.EMBEDDED_COLUMNS, columns.list(embedded));
    }
    request.note("the features come from the pictures in %s", columns.list(embedded));
    int leaf = leaves.get(embedded[0]).leaf();
    return new Contents.PictureRows(
        IntStream.range(0, rows).toArray(),
        row -> "row " + row,
        () -> new ParquetPictures(source.parts(), leaf));
  }

  private @Nullable Labels readLabels(TableSchema schema) {
    Columns.Roles roles = schema.roles();
    for (int column : roles.labelColumns()) {
      if (!leaves.get(column).canBeLabel()) {
        throw UserException.of(
            "%s: %s holds lists, dates or bytes, and a row needs one class; check %s",
            request.file(), columns.describe(column), Setting.LABEL_COLUMN);
      }
    }
    LabelCollector labels = new LabelCollector(schema);
    for (ParquetPart part :
        roles.label() == Columns.NONE ? List.<ParquetPart>of() : source.parts()) {
      part.read(
          open -> {
            List<ColumnCursor> cursors = List.of(cursors(open, roles.labelColumns()));
            for (int row = part.firstRow(); row < part.endRow(); row++) {
              labels.add(
                  column -> leaves.get(column).text(cursors.get(column - roles.label())),
                  !leaves.get(roles.label()).isNumber());
              cursors.forEach(ColumnCursor::advance);
            }
          });
    }
    return labels.labels();
  }

  private ListColumn readList(TableSchema schema) {
    ListColumn vectors = new ListColumn(schema);
    ParquetColumn list = leaves.get(schema.list());
    for (ParquetPart part : source.parts()) {
      part.read(
          open -> {
            IntStream partRows = IntStream.range(part.firstRow(), part.endRow());
            if (list.shape() == ParquetColumn.Shape.VECTOR) {
              SparkVectors spark = new SparkVectors(open, list);
              partRows.forEach(row -> spark.addTo(vectors, row, request.file()));
            } else {
              ColumnCursor cursor = open.cursor(list.leaf());
              partRows.forEach(row -> list.addList(cursor, vectors));
            }
          });
    }
    return vectors;
  }

  private FeatureCollector readFlat(TableSchema schema) {
    FeatureCollector flat = new FeatureCollector(schema);
    IntStream.range(0, rows).forEach(row -> flat.addRow());
    for (ParquetPart part : source.parts()) {
      part.read(open -> readFlat(part, open, schema.roles().features(), flat));
    }
    flat.declare(column -> leaves.get(column).isNumber() ? Declared.NUMBERS : Declared.NOTHING);
    return flat;
  }

  private void readFlat(
      ParquetPart part, ParquetPart.Open open, int[] features, FeatureCollector flat) {
    for (int from = 0; from < features.length; from += COLUMNS_AT_A_TIME) {
      int[] some =
          Arrays.copyOfRange(features, from, Math.min(features.length, from + COLUMNS_AT_A_TIME));
      ColumnCursor[] cursors = cursors(open, some);
      for (int row = part.firstRow(); row < part.endRow(); row++) {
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
  }

  private ColumnCursor[] cursors(ParquetPart.Open open, int[] some) {
    return IntStream.of(some)
        .mapToObj(column -> open.cursor(leaves.get(column).leaf()))
        .toArray(ColumnCursor[]::new);
  }
}
