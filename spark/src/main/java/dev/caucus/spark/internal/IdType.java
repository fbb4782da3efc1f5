package dev.caucus.spark.internal;

import java.math.BigDecimal;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;

/** How the ids of a column become longs in the same order, and how those are shown again. */
enum IdType {
  SIGNED,
  /** Decimals too long for a long, as which Spark reads Parquet's unsigned 64-bit integers. */
  UNSIGNED;

  private static final List<DataType> INTEGERS =
      List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);
  private static final int DIGITS_OF_A_LONG = 18;

  /** Empty unless the type holds whole numbers. */
  static Optional<IdType> of(DataType type) {
    if (type instanceof DecimalType decimal && decimal.scale() == 0) {
      return Optional.of(decimal.precision() > DIGITS_OF_A_LONG ? UNSIGNED : SIGNED);
    }
    return INTEGERS.contains(type) ? Optional.of(SIGNED) : Optional.empty();
  }

  /** Null for an id outside the range. */
  Column toLong(Column id) {
    Column lowest = functions.lit(BigDecimal.valueOf(Long.MIN_VALUE));
    return (this == SIGNED ? id : functions.try_add(id, lowest)).try_cast(DataTypes.LongType);
  }

  String show(long id) {
    return this == SIGNED ? Long.toString(id) : Long.toUnsignedString(id - Long.MIN_VALUE);
  }

  /** What a row lacks if {@link #toLong} gives null. */
  String wanted() {
    return this == SIGNED ? "id" : "id from 0 to 2^64 - 1";
  }
}
