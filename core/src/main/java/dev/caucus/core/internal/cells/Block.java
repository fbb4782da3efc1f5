package dev.caucus.core.internal.cells;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Some rows that visit others: each visitor is to meet each member. Both are ascending positions,
 * and may be views of a larger array.
 */
public record Block(IntBuffer visitors, IntBuffer members) {
  public static Block of(int[] visitors, int[] members) {
    return new Block(IntBuffer.wrap(visitors), IntBuffer.wrap(members));
  }

  /** Cuts it into blocks with at most so many visitors and members. */
  List<Block> cut(int mostVisitors, int mostMembers) {
    List<Block> parts = new ArrayList<>();
    for (IntBuffer some : cut(members, mostMembers)) {
      cut(visitors, mostVisitors).forEach(part -> parts.add(new Block(part, some)));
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
