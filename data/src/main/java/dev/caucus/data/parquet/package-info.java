/** Reads and writes Parquet, with no Hadoop. */
@NullMarked
package dev.caucus.data.parquet;

import org.jspecify.annotations.NullMarked;
