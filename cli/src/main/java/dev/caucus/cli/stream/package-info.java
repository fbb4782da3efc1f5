/** {@code caucus stream}: one pass over the data in small batches. */
@NullMarked
package dev.caucus.cli.stream;

import org.jspecify.annotations.NullMarked;
