/** The entry point of the {@code caucus} program. */
@NullMarked
package dev.caucus.app;

import org.jspecify.annotations.NullMarked;
