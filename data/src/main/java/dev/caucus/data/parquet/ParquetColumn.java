package dev.caucus.data.parquet;

import dev.caucus.data.table.CellText;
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
  enum Meaning {
    FRACTION,
    WHOLE,
    UNSIGNED,
    DECIMAL,
    BOOLEAN,
    STRING,
    /** Dates, pictures and other bytes. */
    OTHER
  }

  private final ColumnDescriptor descriptor;
  private final PrimitiveTypeName type;
  private final Meaning meaning;
  private final boolean alone;

  /** Takes whether it is the only leaf of its field. */
  ParquetColumn(ColumnDescriptor descriptor, boolean alone) {
    this.descriptor = descriptor;
    this.alone = alone;
    type = descriptor.getPrimitiveType().getPrimitiveTypeName();
    meaning = meaningOf(type, descriptor.getPrimitiveType().getLogicalTypeAnnotation());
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

  private static Meaning meaningOf(
      PrimitiveTypeName type, @Nullable LogicalTypeAnnotation logical) {
    if (logical instanceof DecimalLogicalTypeAnnotation) {
      return Meaning.DECIMAL;
    }
    if (logical instanceof IntLogicalTypeAnnotation whole) {
      return whole.isSigned() ? Meaning.WHOLE : Meaning.UNSIGNED;
    }
    if (logical instanceof StringLogicalTypeAnnotation
        || logical instanceof EnumLogicalTypeAnnotation) {
      return Meaning.STRING;
    }
    if (logical != null) {
      return logical instanceof Float16LogicalTypeAnnotation ? Meaning.FRACTION : Meaning.OTHER;
    }
    return switch (type) {
      case FLOAT, DOUBLE -> Meaning.FRACTION;
      case INT32, INT64 -> Meaning.WHOLE;
      case BOOLEAN -> Meaning.BOOLEAN;
      default -> Meaning.OTHER;
    };
  }

  ColumnDescriptor descriptor() {
    return descriptor;
  }

  Meaning meaning() {
    return meaning;
  }

  String name() {
    return alone && !isFlat() ? descriptor.getPath()[0] : String.join(".", descriptor.getPath());
  }

  boolean isFlat() {
    return descriptor.getMaxRepetitionLevel() == 0;
  }

  boolean isNumber() {
    return meaning != Meaning.BOOLEAN && meaning != Meaning.STRING && meaning != Meaning.OTHER;
  }

  boolean isListOfNumbers() {
    return alone && !isFlat() && isNumber();
  }

  /** NaN for null. */
  double number(ColumnCursor cursor) {
    if (cursor.isNull()) {
      return Double.NaN;
    }
    ColumnReader value = cursor.value();
    if (meaning == Meaning.FRACTION) {
      return switch (type) {
        case FLOAT -> value.getFloat();
        case DOUBLE -> value.getDouble();
        default ->
            HalfFloats.toFloat(
                value.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN).getShort());
      };
    }
    return meaning == Meaning.WHOLE ? (double) whole(value) : Double.parseDouble(text(cursor));
  }

  /** Empty for null, and with every digit of a whole number. */
  String text(ColumnCursor cursor) {
    if (cursor.isNull()) {
      return "";
    }
    ColumnReader value = cursor.value();
    return switch (meaning) {
      case FRACTION ->
          type == PrimitiveTypeName.DOUBLE
              ? Double.toString(number(cursor))
              : Float.toString((float) number(cursor));
      case WHOLE -> Long.toString(whole(value));
      case UNSIGNED ->
          type == PrimitiveTypeName.INT32
              ? Integer.toUnsignedString(value.getInteger())
              : Long.toUnsignedString(value.getLong());
      case DECIMAL -> decimal(value).toString();
      case BOOLEAN -> Boolean.toString(value.getBoolean());
      case STRING, OTHER -> CellText.trim(value.getBinary().toStringUsingUTF8());
    };
  }

  /** Old writers leave strings unmarked, so plain bytes can be labels if an option says so. */
  boolean canBeLabel() {
    return isFlat() && (meaning != Meaning.OTHER || type == PrimitiveTypeName.BINARY);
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
