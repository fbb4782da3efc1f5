/** {@code caucus stream}: one pass over the data in small batches. */
@NullMarked
package dev.caucus.app.command.stream;

import org.jspecify.annotations.NullMarked;
