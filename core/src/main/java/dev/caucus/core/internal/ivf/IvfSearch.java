package dev.caucus.core.internal.ivf;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Kernel;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Compares two rows if either's home is among the other's probes. A pair counts for both, which
 * takes half as many probes as if each row had to find its neighbours itself.
 */
public record IvfSearch(IvfIndex cells, float[][] rows, Kernel kernel, Workers workers) {
  /** So many probes are held for all rows at once, at 2 bytes each. */
  private static final int HELD_PROBES = 32;

  /** So many queries are sorted by cell at a time. */
  private static final int MOST_QUERIES = 1 << 22;

  private static final int PROBED_AT_ONCE = 1 << 18;

  /** The probes of some consecutive rows. */
  private record Probes(char[] cells, int firstRow, int probes) {
    int rows() {
      return cells.length / probes;
    }
  }

  /** Positions sorted by cell, and where those of each cell start, for the cells from one on. */
  private record InvertedLists(int[] positions, int[] starts, int firstCell) {
    IntBuffer of(int cell) {
      int from = starts[cell - firstCell];
      return IntBuffer.wrap(positions).slice(from, starts[cell - firstCell + 1] - from);
    }
  }

  public void run(BlockKnnSearch search, int probes, String stage) {
    int held = Math.min(probes, Math.min(HELD_PROBES, Integer.MAX_VALUE / rows.length));
    Probes nearest = probeAll(held);
    InvertedLists references =
        sort(nearest, 0, 1, 0, cells.count(), count(nearest, 0, 1), new int[rows.length]);
    LongConsumer progress = workers.stage(stage, (long) rows.length * probes);
    // At home the limits fall most, so that goes first.
    search.search(
        IntStream.range(0, cells.count())
            .mapToObj(cell -> new PairBlock(references.of(cell), references.of(cell)))
            .toList(),
        progress);
    searchProbes(search, nearest, 1, references, progress);
    int step = Math.max(1, 8 * MOST_QUERIES / probes);
    for (int from = 0; held < probes && from < rows.length; from += step) {
      float[][] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + step));
      searchProbes(
          search,
          new Probes(cells.probe(some, probes, kernel, workers), from, probes),
          held,
          references,
          progress);
    }
  }

  private Probes probeAll(int probes) {
    char[] all = new char[rows.length * probes];
    LongConsumer progress = workers.stage("Assigning rows to clusters", rows.length);
    for (int from = 0; from < rows.length; from += PROBED_AT_ONCE) {
      float[][] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + PROBED_AT_ONCE));
      char[] probed = cells.probe(some, probes, kernel, workers);
      System.arraycopy(probed, 0, all, from * probes, probed.length);
      progress.accept(some.length);
    }
    return new Probes(all, 0, probes);
  }

  /** Sends the rows to their probes from a rank on, a range of cells at a time. */
  private void searchProbes(
      BlockKnnSearch search,
      Probes probed,
      int fromRank,
      InvertedLists references,
      LongConsumer progress) {
    int[] counts = count(probed, fromRank, probed.probes());
    int room = (int) Math.min(IntStream.of(counts).asLongStream().sum(), MOST_QUERIES);
    int[] buffer = new int[Math.max(room, IntStream.of(counts).max().orElseThrow())];
    for (int from = 0, to = 0; from < counts.length; from = to) {
      for (long size = 0; to < counts.length && size + counts[to] <= buffer.length; to++) {
        size += counts[to];
      }
      InvertedLists queries = sort(probed, fromRank, probed.probes(), from, to, counts, buffer);
      search.search(
          IntStream.range(from, to)
              .mapToObj(cell -> new PairBlock(queries.of(cell), references.of(cell)))
              .toList(),
          progress);
    }
  }

  private int[] count(Probes probed, int fromRank, int toRank) {
    int[] counts = new int[cells.count()];
    for (int first = 0; first < probed.cells().length; first += probed.probes()) {
      for (int rank = fromRank; rank < toRank; rank++) {
        counts[probed.cells()[first + rank]]++;
      }
    }
    return counts;
  }

  private static InvertedLists sort(
      Probes probed, int fromRank, int toRank, int fromCell, int toCell, int[] counts, int[] into) {
    int[] starts = new int[toCell - fromCell + 1];
    for (int cell = fromCell; cell < toCell; cell++) {
      starts[cell - fromCell + 1] = starts[cell - fromCell] + counts[cell];
    }
    int[] next = starts.clone();
    for (int row = 0, rows = probed.rows(); row < rows; row++) {
      for (int rank = fromRank; rank < toRank; rank++) {
        int cell = probed.cells()[row * probed.probes() + rank];
        if (cell >= fromCell && cell < toCell) {
          into[next[cell - fromCell]++] = probed.firstRow() + row;
        }
      }
    }
    return new InvertedLists(into, starts, fromCell);
  }
}
