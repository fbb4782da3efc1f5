package dev.caucus.memory.internal.state;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The voters who approve of an exemplar, as a Rice code of the gaps between them. That takes about
 * two bits more than a gap's own, and for a dense set it is a plain bitmap.
 *
 * @param code as docs/storage-format.md describes it; never modified
 */
public record Supporters(byte[] code) {
  public static final Supporters NONE = new Supporters(new byte[0]);

  /** Takes ascending voters. */
  public static Supporters of(int[] voters) {
    if (voters.length == 0) {
      return NONE;
    }
    int meanGap = (voters[voters.length - 1] + 1) / voters.length;
    int lowBits = Integer.SIZE - 1 - Integer.numberOfLeadingZeros(meanGap);
    BitSet bits = BitSet.valueOf(new long[] {lowBits});
    int at = Byte.SIZE;
    int previous = -1;
    for (int voter : voters) {
      int gap = voter - previous - 1;
      at += gap >> lowBits;
      bits.set(at++);
      for (int bit = 0; bit < lowBits; bit++) {
        bits.set(at++, (gap >> bit & 1) == 1);
      }
      previous = voter;
    }
    return new Supporters(bits.toByteArray());
  }

  /** The voters, ascending. */
  public IntStream stream() {
    IntStream.Builder voters = IntStream.builder();
    BitSet bits = BitSet.valueOf(code);
    int voter = -1;
    for (int at = Byte.SIZE, stop; (stop = bits.nextSetBit(at)) >= 0; at = stop + 1 + code[0]) {
      int gap = (stop - at) << code[0];
      for (int bit = 0; bit < code[0]; bit++) {
        gap |= bits.get(stop + 1 + bit) ? 1 << bit : 0;
      }
      voter += gap + 1;
      voters.add(voter);
    }
    return voters.build();
  }
}
