package dev.caucus.data.parquet;

import dev.caucus.core.internal.LabelText;
import dev.caucus.data.table.HalfFloats;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** A leaf of a Parquet schema, and how its values read as numbers or text. */
final class ParquetColumn {
  /** What the values mean. */
  enum ValueKind {
    FLOATING,
    SIGNED,
    UNSIGNED,
    DECIMAL,
    BOOLEAN,
    STRING,
    /** Dates, pictures and other bytes. */
    OTHER
  }

  private final ColumnDescriptor descriptor;
  private final PrimitiveTypeName type;
  private final ValueKind kind;
  private final boolean onlyLeaf;

  /** Takes whether it is the only leaf of its field. */
  ParquetColumn(ColumnDescriptor descriptor, boolean onlyLeaf) {
    this.descriptor = descriptor;
    this.onlyLeaf = onlyLeaf;
    type = descriptor.getPrimitiveType().getPrimitiveTypeName();
    kind = kindOf(type, descriptor.getPrimitiveType().getLogicalTypeAnnotation());
  }

  static List<ParquetColumn> allOf(MessageType schema) {
    List<ColumnDescriptor> leaves = schema.getColumns();
    Map<String, Long> sizes =
        leaves.stream()
            .collect(Collectors.groupingBy(leaf -> leaf.getPath()[0], Collectors.counting()));
    return leaves.stream()
        .map(leaf -> new ParquetColumn(leaf, sizes.getOrDefault(leaf.getPath()[0], 0L) == 1))
        .toList();
  }

  private static ValueKind kindOf(PrimitiveTypeName type, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof DecimalLogicalTypeAnnotation) {
      return ValueKind.DECIMAL;
    }
    if (logical instanceof IntLogicalTypeAnnotation whole) {
      return whole.isSigned() ? ValueKind.SIGNED : ValueKind.UNSIGNED;
    }
    if (logical instanceof StringLogicalTypeAnnotation
        || logical instanceof EnumLogicalTypeAnnotation) {
      return ValueKind.STRING;
    }
    if (logical != null) {
      return logical instanceof Float16LogicalTypeAnnotation ? ValueKind.FLOATING : ValueKind.OTHER;
    }
    return switch (type) {
      case FLOAT, DOUBLE -> ValueKind.FLOATING;
      case INT32, INT64 -> ValueKind.SIGNED;
      case BOOLEAN -> ValueKind.BOOLEAN;
      default -> ValueKind.OTHER;
    };
  }

  ColumnDescriptor descriptor() {
    return descriptor;
  }

  ValueKind kind() {
    return kind;
  }

  String name() {
    return onlyLeaf && !isFlat() ? descriptor.getPath()[0] : String.join(".", descriptor.getPath());
  }

  boolean isFlat() {
    return descriptor.getMaxRepetitionLevel() == 0;
  }

  boolean isNumber() {
    return kind != ValueKind.BOOLEAN && kind != ValueKind.STRING && kind != ValueKind.OTHER;
  }

  boolean isListOfNumbers() {
    return onlyLeaf && !isFlat() && isNumber();
  }

  /** NaN for null. */
  double number(ColumnCursor cursor) {
    if (cursor.isNull()) {
      return Double.NaN;
    }
    ColumnReader value = cursor.value();
    if (kind == ValueKind.FLOATING) {
      return switch (type) {
        case FLOAT -> value.getFloat();
        case DOUBLE -> value.getDouble();
        default ->
            HalfFloats.toFloat(
                value.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort());
      };
    }
    return kind == ValueKind.SIGNED ? (double) whole(value) : Double.parseDouble(text(cursor));
  }

  /** Empty for null, and with every digit of a whole number. */
  String text(ColumnCursor cursor) {
    if (cursor.isNull()) {
      return "";
    }
    ColumnReader value = cursor.value();
    return switch (kind) {
      case FLOATING ->
          type == PrimitiveTypeName.DOUBLE
              ? Double.toString(number(cursor))
              : Float.toString((float) number(cursor));
      case SIGNED -> Long.toString(whole(value));
      case UNSIGNED ->
          type == PrimitiveTypeName.INT32
              ? Integer.toUnsignedString(value.getInteger())
              : Long.toUnsignedString(value.getLong());
      case DECIMAL -> decimal(value).toString();
      case BOOLEAN -> Boolean.toString(value.getBoolean());
      case STRING, OTHER -> LabelText.trim(value.getBinary().toStringUsingUTF8());
    };
  }

  /** Old writers leave strings unmarked, so plain bytes can be labels if an option says so. */
  boolean canBeLabel() {
    return isFlat() && (kind != ValueKind.OTHER || type == PrimitiveTypeName.BINARY);
  }

  private long whole(ColumnReader value) {
    return type == PrimitiveTypeName.INT32 ? value.getInteger() : value.getLong();
  }

  private BigDecimal decimal(ColumnReader value) {
    int scale =
        ((DecimalLogicalTypeAnnotation) descriptor.getPrimitiveType().getLogicalTypeAnnotation())
            .getScale();
    return type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64
        ? BigDecimal.valueOf(whole(value), scale)
        : new BigDecimal(new BigInteger(value.getBinary().getBytes()), scale);
  }
}
