package dev.caucus.data.parquet;

import dev.caucus.core.internal.LabelText;
import dev.caucus.data.column.ListColumn;
import dev.caucus.data.table.HalfFloats;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteOrder;
import java.util.HexFormat;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.EnumLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.StringLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.jspecify.annotations.Nullable;

/** A column of a Parquet file, and how its values read as numbers or text. */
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

  /** How a row's values are laid out. */
  enum Shape {
    FLAT,
    LIST,
    /** A list among other fields of a struct. */
    INNER_LIST,
    /** Spark ML's, of whose leaves this column has the last. */
    VECTOR,
    /** The bytes of a picture or a sound, before its path. */
    MEDIA,
    /** A part of a map, of a list of structs or of a sparse array. */
    OTHER
  }

  private final String name;
  private final Shape shape;
  private final int leaf;
  private final ColumnDescriptor descriptor;
  private final PrimitiveTypeName type;
  private final ValueKind kind;
  private float[] buffer = new float[0];

  ParquetColumn(String name, Shape shape, int leaf, ColumnDescriptor descriptor) {
    this.name = name;
    this.shape = shape;
    this.leaf = leaf;
    this.descriptor = descriptor;
    type = descriptor.getPrimitiveType().getPrimitiveTypeName();
    kind = kindOf(type, descriptor.getPrimitiveType().getLogicalTypeAnnotation());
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

  /** The number of its leaf in the schema. */
  int leaf() {
    return leaf;
  }

  Shape shape() {
    return shape;
  }

  ValueKind kind() {
    return kind;
  }

  String name() {
    return name;
  }

  boolean isFlat() {
    return descriptor.getMaxRepetitionLevel() == 0;
  }

  boolean isNumber() {
    return kind != ValueKind.BOOLEAN && kind != ValueKind.STRING && kind != ValueKind.OTHER;
  }

  boolean isText() {
    return isFlat() && kind == ValueKind.STRING;
  }

  boolean isListOfNumbers() {
    return !isFlat() && shape != Shape.OTHER && isNumber();
  }

  /** Whether it holds bytes of which the file does not say what they mean. */
  boolean isBytes() {
    return isFlat()
        && (type == PrimitiveTypeName.BINARY || type == PrimitiveTypeName.FIXED_LEN_BYTE_ARRAY)
        && descriptor.getPrimitiveType().getLogicalTypeAnnotation() == null;
  }

  /** Adds the list of the row at hand, and moves on. */
  void addList(ColumnCursor cursor, ListColumn vectors) {
    float[] list = buffer;
    int length = 0;
    boolean startsWithNull = cursor.isNull();
    do {
      list = vectors.grown(list, length);
      list[length++] = (float) number(cursor);
      cursor.advance();
    } while (cursor.continuesRow());
    buffer = list;
    // A list that is null or empty is stored as one null.
    vectors.add(list, startsWithNull && length == 1 ? 0 : length);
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
    return kind == ValueKind.SIGNED ? (double) cursor.whole() : Double.parseDouble(text(cursor));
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
      case SIGNED -> Long.toString(cursor.whole());
      case UNSIGNED ->
          type == PrimitiveTypeName.INT32
              ? Integer.toUnsignedString(value.getInteger())
              : Long.toUnsignedString(value.getLong());
      case DECIMAL -> decimal(cursor).toString();
      case BOOLEAN -> Boolean.toString(value.getBoolean());
      case STRING -> LabelText.trim(value.getBinary().toStringUsingUTF8());
      case OTHER -> textOrHex(value.getBinary());
    };
  }

  /** Bytes that are no text would fall together if they were decoded or trimmed. */
  private static String textOrHex(Binary bytes) {
    String text = bytes.toStringUsingUTF8();
    String trimmed = LabelText.trim(text);
    return text.isEmpty()
            || (!trimmed.isEmpty() && text.chars().noneMatch(c -> c < ' ' || c == 0xfffd))
        ? trimmed
        : "0x" + HexFormat.of().formatHex(bytes.getBytes());
  }

  /** Old writers leave strings unmarked, so plain bytes can be labels. */
  boolean canBeLabel() {
    return isBytes() || (isFlat() && (kind != ValueKind.OTHER || type == PrimitiveTypeName.BINARY));
  }

  private BigDecimal decimal(ColumnCursor cursor) {
    int scale =
        ((DecimalLogicalTypeAnnotation) descriptor.getPrimitiveType().getLogicalTypeAnnotation())
            .getScale();
    return type == PrimitiveTypeName.INT32 || type == PrimitiveTypeName.INT64
        ? BigDecimal.valueOf(cursor.whole(), scale)
        : new BigDecimal(new BigInteger(cursor.value().getBinary().getBytes()), scale);
  }
}
