/** The transformer, and what prepares its input. */
@NullMarked
package dev.caucus.embed.internal.model;

import org.jspecify.annotations.NullMarked;
