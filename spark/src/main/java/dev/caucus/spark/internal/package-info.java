/** The stages of a selection on Spark. They move rows, and core does the arithmetic. */
@NullMarked
package dev.caucus.spark.internal;

import org.jspecify.annotations.NullMarked;
