/** Reads and writes Excel workbooks. */
@NullMarked
package dev.caucus.app.data.sheet;

import org.jspecify.annotations.NullMarked;
