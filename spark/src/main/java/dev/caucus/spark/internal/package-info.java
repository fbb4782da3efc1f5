/**
 * The stages of a selection on Spark. Not supported API. What travels is written by Java's
 * serialization even where Spark uses Kryo, which cannot write records itself.
 */
@NullMarked
package dev.caucus.spark.internal;

import org.jspecify.annotations.NullMarked;
