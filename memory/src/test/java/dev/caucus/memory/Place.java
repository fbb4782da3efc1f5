package dev.caucus.memory;

import java.nio.file.Path;

/** The two stores, so that a test can run on both. */
enum Place {
  HEAP,
  FOLDER;

  <T> ExemplarMemory<T> open(MemoryBuilder<T> builder, Path folder) {
    return this == HEAP ? builder.onHeap() : builder.open(folder);
  }
}
