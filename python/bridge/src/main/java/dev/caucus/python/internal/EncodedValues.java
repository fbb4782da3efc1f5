package dev.caucus.python.internal;

import dev.caucus.memory.Codec;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.MemoryView;
import dev.caucus.memory.StorageException;
import dev.caucus.memory.internal.state.Catalog;
import java.nio.file.Path;

/** The codec for values that Python has encoded. Python names it when it sees the first ones. */
public final class EncodedValues implements Codec<byte[]> {
  private volatile String name = Catalog.UNDECIDED_CODEC;

  /** Takes the name of the codec of the memory in a folder, if there is a memory. */
  public void nameAfter(Path folder) {
    try (MemoryView<byte[]> found = ExemplarMemory.builder(Codec.bytes()).openReadOnly(folder)) {
      name = found.codecName();
    } catch (StorageException failure) {
      if (failure.reason() != StorageException.Reason.NOT_A_MEMORY) {
        throw failure;
      }
    }
  }

  public void rename(String other) {
    name = other;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public byte[] encode(byte[] value) {
    return value;
  }

  @Override
  public byte[] decode(byte[] bytes) {
    return bytes;
  }
}
