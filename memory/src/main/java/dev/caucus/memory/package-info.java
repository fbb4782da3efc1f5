/** The exemplar memory. */
@NullMarked
package dev.caucus.memory;

import org.jspecify.annotations.NullMarked;
