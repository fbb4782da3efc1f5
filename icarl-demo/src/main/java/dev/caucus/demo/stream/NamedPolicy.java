package dev.caucus.demo.stream;

import dev.caucus.memory.Embedder;
import dev.caucus.memory.StreamPolicy;
import java.util.Locale;

/** The policies that a run can be given by name. */
public enum NamedPolicy {
  ELECTED("Elected"),
  BALANCED("Balanced reservoir"),
  RESERVOIR("Reservoir");

  private final String title;

  NamedPolicy(String title) {
    this.title = title;
  }

  /** The name in files. */
  String id() {
    return name().toLowerCase(Locale.ROOT);
  }

  static String titleOf(String id) {
    return valueOf(id.toUpperCase(Locale.ROOT)).title;
  }

  StreamPolicy<byte[]> create(Embedder<byte[]> embedder) {
    return switch (this) {
      case ELECTED -> StreamPolicy.elected(embedder);
      case BALANCED -> StreamPolicy.balancedReservoir();
      case RESERVOIR -> StreamPolicy.reservoir();
    };
  }
}
