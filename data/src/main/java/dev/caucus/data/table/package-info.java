/** What the readers of all formats share: their options, columns and labels, and their result. */
@NullMarked
package dev.caucus.data.table;

import org.jspecify.annotations.NullMarked;
