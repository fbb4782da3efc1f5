package dev.caucus.core.internal.cells;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Kernel;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Lets two rows meet if either's home is among the other's probes. A pair counts for both, which
 * takes half as many probes as if each row had to find its neighbours itself.
 */
public record CellSearch(Cells cells, float[][] rows, Kernel kernel, Workers workers) {
  /** So many probes are held for all rows at once, at 2 bytes each. */
  private static final int HELD_PROBES = 32;

  /** So many visits are sorted by cell at a time. */
  private static final int MOST_VISITS = 1 << 22;

  private static final int ROUTED_AT_ONCE = 1 << 18;

  /** The probes of some consecutive rows. */
  private record Routes(char[] cells, int firstRow, int probes) {
    int rows() {
      return cells.length / probes;
    }
  }

  /** Positions sorted by cell, and where those of each cell start, for the cells from one on. */
  private record ByCell(int[] positions, int[] starts, int firstCell) {
    IntBuffer of(int cell) {
      int from = starts[cell - firstCell];
      return IntBuffer.wrap(positions).slice(from, starts[cell - firstCell + 1] - from);
    }
  }

  public void run(BlockSearch search, int probes, String stage) {
    int held = Math.min(probes, Math.min(HELD_PROBES, Integer.MAX_VALUE / rows.length));
    Routes nearest = routeAll(held);
    ByCell members =
        sort(nearest, 0, 1, 0, cells.count(), count(nearest, 0, 1), new int[rows.length]);
    LongConsumer progress = workers.stage(stage, (long) rows.length * probes);
    // At home the limits fall most, so that goes first.
    search.search(
        IntStream.range(0, cells.count())
            .mapToObj(cell -> new Block(members.of(cell), members.of(cell)))
            .toList(),
        progress);
    visit(search, nearest, 1, members, progress);
    int step = Math.max(1, 8 * MOST_VISITS / probes);
    for (int from = 0; held < probes && from < rows.length; from += step) {
      float[][] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + step));
      visit(
          search,
          new Routes(cells.route(some, probes, kernel, workers), from, probes),
          held,
          members,
          progress);
    }
  }

  private Routes routeAll(int probes) {
    char[] all = new char[rows.length * probes];
    LongConsumer progress = workers.stage("Sorting rows into cells", rows.length);
    for (int from = 0; from < rows.length; from += ROUTED_AT_ONCE) {
      float[][] some = Arrays.copyOfRange(rows, from, Math.min(rows.length, from + ROUTED_AT_ONCE));
      cells.route(cells.quantiser().of(some), probes, all, from * probes, kernel, workers);
      progress.accept(some.length);
    }
    return new Routes(all, 0, probes);
  }

  /** Sends the rows to their probes from a rank on, a range of cells at a time. */
  private void visit(
      BlockSearch search, Routes routes, int fromRank, ByCell members, LongConsumer progress) {
    int[] counts = count(routes, fromRank, routes.probes());
    int room = (int) Math.min(IntStream.of(counts).asLongStream().sum(), MOST_VISITS);
    int[] buffer = new int[Math.max(room, IntStream.of(counts).max().orElseThrow())];
    for (int from = 0, to = 0; from < counts.length; from = to) {
      for (long size = 0; to < counts.length && size + counts[to] <= buffer.length; to++) {
        size += counts[to];
      }
      ByCell visitors = sort(routes, fromRank, routes.probes(), from, to, counts, buffer);
      search.search(
          IntStream.range(from, to)
              .mapToObj(cell -> new Block(visitors.of(cell), members.of(cell)))
              .toList(),
          progress);
    }
  }

  private int[] count(Routes routes, int fromRank, int toRank) {
    int[] counts = new int[cells.count()];
    for (int first = 0; first < routes.cells().length; first += routes.probes()) {
      for (int rank = fromRank; rank < toRank; rank++) {
        counts[routes.cells()[first + rank]]++;
      }
    }
    return counts;
  }

  private static ByCell sort(
      Routes routes, int fromRank, int toRank, int fromCell, int toCell, int[] counts, int[] into) {
    int[] starts = new int[toCell - fromCell + 1];
    for (int cell = fromCell; cell < toCell; cell++) {
      starts[cell - fromCell + 1] = starts[cell - fromCell] + counts[cell];
    }
    int[] next = starts.clone();
    for (int row = 0, rows = routes.rows(); row < rows; row++) {
      for (int rank = fromRank; rank < toRank; rank++) {
        int cell = routes.cells()[row * routes.probes() + rank];
        if (cell >= fromCell && cell < toCell) {
          into[next[cell - fromCell]++] = routes.firstRow() + row;
        }
      }
    }
    return new ByCell(into, starts, fromCell);
  }
}
