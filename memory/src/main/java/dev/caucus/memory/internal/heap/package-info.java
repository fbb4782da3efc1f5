/** The store on the heap. */
@NullMarked
package dev.caucus.memory.internal.heap;

import org.jspecify.annotations.NullMarked;
