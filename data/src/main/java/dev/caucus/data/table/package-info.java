/** A table, and what the readers of all formats share: columns, labels and limits. */
@NullMarked
package dev.caucus.data.table;

import org.jspecify.annotations.NullMarked;
