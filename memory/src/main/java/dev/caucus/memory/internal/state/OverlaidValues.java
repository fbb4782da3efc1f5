package dev.caucus.memory.internal.state;

import java.io.IOException;
import java.util.List;
import java.util.Map;

/**
 * A commit's values, and on top of them some that are not stored yet.
 *
 * @param base gives up one pin when these values are released
 */
record OverlaidValues(PinnedCommit base, Map<Long, byte[]> pending) implements StoredValues {
  @Override
  public byte[] read(long id) throws IOException {
    byte[] own = pending.get(id);
    return own != null ? own.clone() : base.values().read(id);
  }

  @Override
  public int checksum(long id) {
    byte[] own = pending.get(id);
    return own != null ? Checksums.of(own) : base.values().checksum(id);
  }

  @Override
  public List<String> fileProblems() {
    return base.values().fileProblems();
  }

  @Override
  public void release() {
    base.close();
  }
}
