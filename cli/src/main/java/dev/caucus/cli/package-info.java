/** The entry point of the {@code caucus} program. */
@NullMarked
package dev.caucus.cli;

import org.jspecify.annotations.NullMarked;
