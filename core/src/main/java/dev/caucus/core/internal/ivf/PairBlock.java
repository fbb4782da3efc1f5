package dev.caucus.core.internal.ivf;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Pairs to compare: each query with each reference. Both are ascending positions, and may be views
 * of a larger array.
 */
public record PairBlock(IntBuffer queries, IntBuffer references) {
  public static PairBlock of(int[] queries, int[] references) {
    return new PairBlock(IntBuffer.wrap(queries), IntBuffer.wrap(references));
  }

  /** Cuts it into blocks with at most so many queries and references. */
  List<PairBlock> cut(int mostQueries, int mostReferences) {
    List<PairBlock> parts = new ArrayList<>();
    for (IntBuffer some : cut(references, mostReferences)) {
      cut(queries, mostQueries).forEach(part -> parts.add(new PairBlock(part, some)));
    }
    return parts;
  }

  static List<IntBuffer> cut(IntBuffer all, int most) {
    List<IntBuffer> parts = new ArrayList<>();
    for (int from = 0; from < all.limit(); from += most) {
      parts.add(all.slice(from, Math.min(most, all.limit() - from)));
    }
    return parts;
  }
}
