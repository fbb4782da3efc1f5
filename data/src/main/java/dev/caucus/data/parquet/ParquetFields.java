package dev.caucus.data.parquet;

import dev.caucus.data.parquet.ParquetColumn.Shape;
import dev.caucus.data.table.Columns;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.schema.GroupType;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.Type;

/** Finds a table's columns among the nested fields of its schema. */
final class ParquetFields {
  /** A list beside one of these holds a sparse array's values, which mean nothing alone. */
  private static final Set<String> SPARSE_PLACES = Set.of("indices", "rowIndices");

  private final List<ColumnDescriptor> leaves;
  private final List<ParquetColumn> columns = new ArrayList<>();
  private int leaf;

  private ParquetFields(MessageType schema) {
    leaves = schema.getColumns();
  }

  static List<ParquetColumn> columnsOf(MessageType schema) {
    ParquetFields fields = new ParquetFields(schema);
    schema.getFields().forEach(field -> fields.visit(field, field.getName(), Shape.LIST));
    return fields.columns;
  }

  /** Takes the shape that the field has if it is a list. */
  private void visit(Type field, String name, Shape ofList) {
    int count = leavesIn(field);
    if (count == 1 && leaves.get(leaf).getMaxRepetitionLevel() > 0) {
      add(name, ofList);
    } else if (field.isPrimitive()) {
      add(name, Shape.FLAT);
    } else if (field.isRepetition(Type.Repetition.REPEATED)) {
      for (int i = 0; i < count; i++) {
        add(String.join(".", leaves.get(leaf).getPath()), Shape.OTHER);
      }
    } else if (count == SparkVectors.FIELDS.size() && SparkVectors.isVector(field)) {
      leaf += count - 1;
      add(name, Shape.VECTOR);
    } else if (isMedia(field.asGroupType())) {
      add(name + Columns.PICTURE_BYTES, Shape.MEDIA);
      add(name + ".path", Shape.FLAT);
    } else {
      GroupType group = field.asGroupType();
      boolean sparse = SPARSE_PLACES.stream().anyMatch(group::containsField);
      for (Type child : group.getFields()) {
        visit(child, name + "." + child.getName(), sparse ? Shape.OTHER : Shape.INNER_LIST);
      }
    }
  }

  /** Hugging Face stores a picture or a sound as a file's bytes and its path. */
  private static boolean isMedia(GroupType group) {
    return group.getFields().stream().map(Type::getName).toList().equals(List.of("bytes", "path"))
        && group.getFields().stream()
            .allMatch(
                field -> field.isPrimitive() && !field.isRepetition(Type.Repetition.REPEATED));
  }

  private void add(String name, Shape shape) {
    columns.add(new ParquetColumn(name, shape, leaf, leaves.get(leaf)));
    leaf++;
  }

  private static int leavesIn(Type field) {
    return field.isPrimitive()
        ? 1
        : field.asGroupType().getFields().stream().mapToInt(ParquetFields::leavesIn).sum();
  }
}
