/**
 * An exemplar memory for class-incremental learning, on the heap or crash-safe on disk. Start at
 * {@link dev.caucus.memory.ExemplarMemory}.
 */
@NullMarked
package dev.caucus.memory;

import org.jspecify.annotations.NullMarked;
