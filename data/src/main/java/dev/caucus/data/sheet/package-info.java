/** Reads and writes Excel workbooks. */
@NullMarked
package dev.caucus.data.sheet;

import org.jspecify.annotations.NullMarked;
