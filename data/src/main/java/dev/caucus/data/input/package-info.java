/** A file before its format is known: its first bytes, its lines, and the limits on its size. */
@NullMarked
package dev.caucus.data.input;

import org.jspecify.annotations.NullMarked;
