package dev.caucus.memory.internal.state;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Collections;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;

/** The limits on what commits carry: text that survives UTF-8, and little of it. */
public final class CommitMetadata {
  /** The key of the number of samples that streams have offered. */
  public static final String POSITION = "caucus.stream.position";

  /** The key of the accuracy of the last approximate ballots. */
  public static final String APPROXIMATE = "caucus.ballots.approximate";

  private static final int MAX_BYTES = 64 << 10;

  private CommitMetadata() {}

  public static SortedMap<String, String> update(
      Map<String, String> old, Set<String> removed, Map<String, String> set) {
    SortedMap<String, String> metadata = new TreeMap<>(old);
    metadata.keySet().removeAll(removed);
    metadata.putAll(set);
    long bytes = 0;
    for (Map.Entry<String, String> entry : metadata.entrySet()) {
      String text = entry.getKey() + "=" + entry.getValue();
      if (!UTF_8.newEncoder().canEncode(text)) {
        throw new IllegalArgumentException(
            "the metadata '" + entry.getKey() + "' has half of a surrogate pair");
      }
      bytes += text.getBytes(UTF_8).length - 1;
    }
    if (bytes > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the metadata would take " + bytes + " bytes, and the limit is " + MAX_BYTES);
    }
    return Collections.unmodifiableSortedMap(metadata);
  }
}
