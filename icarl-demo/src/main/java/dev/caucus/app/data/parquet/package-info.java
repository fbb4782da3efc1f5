/** Reads and writes Parquet, with no Hadoop. */
@NullMarked
package dev.caucus.app.data.parquet;

import org.jspecify.annotations.NullMarked;
