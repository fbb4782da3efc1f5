package dev.caucus.spark.internal;

import dev.caucus.core.LabelEncoding;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.util.CollationFactory;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BooleanType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;

/** The names of the columns that are read, and of the one that is added. */
public record InputColumns(String id, String label, String features, String rank) {

  /** Refuses a schema that does not fit, and returns the result's. */
  public StructType check(StructType schema) {
    require(schema, id, type -> IdType.of(type).isPresent(), "whole numbers");
    require(
        schema,
        label,
        type ->
            type instanceof NumericType
                || type instanceof StringType
                || type instanceof BooleanType,
        "numbers or text");
    require(
        schema,
        features,
        type ->
            type.equals(SQLDataTypes.VectorType())
                || (type instanceof ArrayType array
                    && List.of(DataTypes.FloatType, DataTypes.DoubleType)
                        .contains(array.elementType())),
        "arrays of floats or doubles, or ML vectors");
    if (Stream.of(schema.fieldNames()).anyMatch(rank::equalsIgnoreCase)) {
      throw new IllegalArgumentException(
          "the data has a column '" + rank + "' already; name another for the ranks");
    }
    return schema.add(rank, DataTypes.IntegerType, false);
  }

  private static void require(
      StructType schema, String name, Predicate<DataType> fits, String wanted) {
    if (!List.of(schema.fieldNames()).contains(name)) {
      throw new IllegalArgumentException(
          "the data has no column '"
              + name
              + "'; it has "
              + String.join(", ", schema.fieldNames()));
    }
    if (!fits.test(schema.apply(name).dataType())) {
      throw new IllegalArgumentException(
          "the column '%s' is %s, and must hold %s"
              .formatted(name, schema.apply(name).dataType().simpleString(), wanted));
    }
  }

  /** A name is taken literally, dots and all. */
  static Column named(Dataset<?> data, String name) {
    return data.col("`" + name.replace("`", "``") + "`");
  }

  IdType idType(Dataset<?> data) {
    return IdType.of(data.schema().apply(id).dataType()).orElseThrow();
  }

  Column idAsLong(Dataset<?> data) {
    return idType(data).toLong(named(data, id));
  }

  /** Gives two labels equal keys if they are equal, once trimmed, in their column's collation. */
  Function<String, Object> collationKey(Dataset<?> data) {
    int collation =
        data.schema().apply(label).dataType() instanceof StringType text
            ? text.collationId()
            : CollationFactory.UTF8_BINARY_COLLATION_ID;
    return label ->
        ByteBuffer.wrap(
            CollationFactory.getCollationKeyBytes(
                UTF8String.fromString(LabelEncoding.normalize(label)), collation));
  }

  JavaRDD<ParsedBlock> read(Dataset<?> data) {
    IdType ids = idType(data);
    boolean numeric = data.schema().apply(label).dataType() instanceof NumericType;
    return plain(data)
        .queryExecution()
        .toRdd()
        .toJavaRDD()
        .mapPartitions(rows -> ParsedBlock.parse(rows, ids, numeric));
  }

  /** The id as a long, the label as text, and the features as floats. */
  private Dataset<Row> plain(Dataset<?> data) {
    Column values = named(data, features);
    boolean vectors = data.schema().apply(features).dataType().equals(SQLDataTypes.VectorType());
    return data.select(
        idAsLong(data),
        named(data, label).cast(DataTypes.StringType),
        vectors
            ? functions.when(
                values.isNotNull(),
                org.apache.spark.ml.functions.vector_to_array(values, "float32"))
            : values.cast(DataTypes.createArrayType(DataTypes.FloatType)));
  }
}
