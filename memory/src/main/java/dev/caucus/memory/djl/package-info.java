/**
 * Connects the memory to the Deep Java Library. It needs {@code ai.djl:api}, which the rest of the
 * module does not, and works with any engine.
 */
@NullMarked
package dev.caucus.memory.djl;

import org.jspecify.annotations.NullMarked;
