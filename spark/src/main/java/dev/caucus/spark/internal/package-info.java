/**
 * The stages of a selection on Spark. Not supported API. Records that travel are marked for Java's
 * serialization, as Kryo cannot write them.
 */
@NullMarked
package dev.caucus.spark.internal;

import org.jspecify.annotations.NullMarked;
