/** The {@code memory} command: a stored memory from the shell, through the library's public API. */
@NullMarked
package dev.caucus.cli.memory;

import org.jspecify.annotations.NullMarked;
