package dev.caucus.core.internal.ballots;

import java.util.Arrays;

/**
 * An immutable subset of {@code 0..universe-1}, in the smallest of three forms: a list of its
 * members, a bitmap, or a list of the few that are missing. So a class in which nobody approves and
 * one in which everybody does both take linear space.
 */
public final class IndexSet {
  private static final int[] NO_INDICES = {};
  private static final long[] NO_WORDS = {};
  // The bits that decoding flips, to list the one or the other.
  private static final long MEMBERS = 0;
  private static final long MISSING = -1;

  public static final IndexSet EMPTY = new IndexSet(0, 0, NO_INDICES, NO_WORDS);

  private final int universe;
  private final int size;
  private final int[] listed;
  private final long[] words;

  private IndexSet(int universe, int size, int[] listed, long[] words) {
    this.universe = universe;
    this.size = size;
    this.listed = listed;
    this.words = words;
  }

  /** Takes distinct members in any order, and may keep their array. */
  static IndexSet of(int universe, int[] members) {
    if (members.length > 0 && members.length <= universe / Integer.SIZE) {
      Arrays.sort(members);
      return new IndexSet(universe, members.length, members, NO_WORDS);
    }
    Accumulator set = new Accumulator(universe);
    for (int member : members) {
      set.add(member);
    }
    return set.build();
  }

  public int size() {
    return size;
  }

  /** Whether {@link #copyMissingTo} is the shorter way to go through it. */
  public boolean isMostlyFull() {
    return words.length > 0 ? size > universe - size : listsMissing();
  }

  /** Whether both it and its complement are so large that a table sums it faster than a list. */
  public boolean isDense() {
    return words.length > 0 && smallerSide() > universe / Integer.SIZE;
  }

  /** Its size or that of its complement, whichever is less. */
  public int smallerSide() {
    return Math.min(size, universe - size);
  }

  /** The bitmap of a dense set, which must not be changed. */
  long[] bitmap() {
    return words;
  }

  private boolean listsMissing() {
    return words.length == 0 && listed.length != size;
  }

  /** Writes the missing indices of a mostly full set, ascending, and returns their count. */
  public int copyMissingTo(int[] into) {
    if (words.length > 0) {
      return decode(words, MISSING, universe, into);
    }
    System.arraycopy(listed, 0, into, 0, listed.length);
    return listed.length;
  }

  /** Writes the members, ascending, and returns their count. */
  public int copyTo(int[] into) {
    if (words.length > 0) {
      return decode(words, MEMBERS, universe, into);
    }
    if (!listsMissing()) {
      System.arraycopy(listed, 0, into, 0, size);
      return size;
    }
    int from = 0;
    for (int gap = 0; gap <= listed.length; gap++) {
      int to = gap < listed.length ? listed[gap] : universe;
      for (int index = from; index < to; index++) {
        into[index - gap] = index;
      }
      from = to + 1;
    }
    return size;
  }

  private static int decode(long[] words, long flipped, int universe, int[] into) {
    int count = 0;
    for (int w = 0; w < words.length; w++) {
      long inside = w == words.length - 1 ? -1L >>> -universe : -1L;
      for (long word = (words[w] ^ flipped) & inside; word != 0; word &= word - 1) {
        into[count++] = w * Long.SIZE + Long.numberOfTrailingZeros(word);
      }
    }
    return count;
  }

  /** Collects distinct indices in any order, and builds one set. */
  public static final class Accumulator {
    private final int universe;
    private int size;
    private int[] listed = NO_INDICES;
    private long[] words = NO_WORDS;

    public Accumulator(int universe) {
      this.universe = universe;
    }

    public void add(int index) {
      if (words.length == 0 && size == listed.length) {
        grow();
      }
      if (words.length == 0) {
        listed[size] = index;
      } else {
        words[index >>> 6] |= 1L << index;
      }
      size++;
    }

    private void grow() {
      if (size < universe / Integer.SIZE) {
        listed = Arrays.copyOf(listed, Math.max(4, 2 * size));
        return;
      }
      words = new long[(universe + Long.SIZE - 1) / Long.SIZE];
      for (int index : listed) {
        words[index >>> 6] |= 1L << index;
      }
      listed = NO_INDICES;
    }

    public IndexSet build() {
      if (size == 0) {
        return EMPTY;
      }
      if (words.length == 0) {
        int[] members = Arrays.copyOf(listed, size);
        Arrays.sort(members);
        return new IndexSet(universe, size, members, NO_WORDS);
      }
      if (universe - size > universe / Integer.SIZE) {
        return new IndexSet(universe, size, NO_INDICES, words);
      }
      int[] missing = new int[universe - size];
      decode(words, MISSING, universe, missing);
      return new IndexSet(universe, size, missing, NO_WORDS);
    }
  }
}
