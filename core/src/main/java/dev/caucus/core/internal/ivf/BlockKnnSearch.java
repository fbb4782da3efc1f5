package dev.caucus.core.internal.ivf;

import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.ClassLayout;
import dev.caucus.core.internal.distance.ExactDistance;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import dev.caucus.core.internal.distance.TileBackend;
import dev.caucus.core.internal.distance.Vectors;
import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongConsumer;
import java.util.stream.IntStream;

/**
 * Offers the pairs of some blocks to both rows' lists. As in the exact search, a back end screens
 * them and the definition of distance decides, so the lists depend on the blocks alone.
 *
 * <p>A batch of blocks is one sweep: all its queries are the rows, and its references the columns.
 * Where only enemies count, references are sorted by class and stand twice in a row. A query's
 * enemies are then one range, from the end of its class round to its start.
 */
public final class BlockKnnSearch {
  /** Which pairs count. */
  public enum Pairs {
    ALL,
    ENEMIES,
    /** Only the distances matter, so a list that is full at 0 need not see its ties. */
    ENEMY_DISTANCES
  }

  private static final int FEWEST_IN_A_BATCH = 1024;
  private static final int FLOATS_A_LINE = 16;
  private static final int PREFETCHED = 128;

  private final float[][] rows;
  private final ClassLayout layout;
  private final KnnLists lists;
  private final TileBackend backend;
  private final Workers workers;
  private final Sketch sketch;
  private final int batchSize;
  // In the sketch's unit. Threads lower them without locks, as in a Sweep.
  private final float[] limits;
  private Pairs pairs = Pairs.ALL;

  /** The lists are by position. They hold the layout's row numbers, which break their ties. */
  public BlockKnnSearch(ClassLayout layout, KnnLists lists, TileBackend backend, Workers workers) {
    this.layout = layout;
    rows = layout.rows();
    this.lists = lists;
    this.backend = backend;
    this.workers = workers;
    sketch = Sketch.of(layout.centred(), backend.hostKernel(), workers);
    batchSize = Math.max(FEWEST_IN_A_BATCH, backend.batchFloats() / Math.max(128, rows[0].length));
    limits = new float[rows.length];
  }

  /** Begins a search, with each position's squared radius. */
  public void start(Pairs wanted, IntToDoubleFunction radius) {
    pairs = wanted;
    for (int position = 0; position < rows.length; position++) {
      double own = radius.applyAsDouble(position);
      lists.clear(position, own);
      limits[position] = own == 0 ? Float.NEGATIVE_INFINITY : sketch.limitFor(own);
    }
  }

  /** Searches all pairs, each of them about once. */
  public void searchAllPairs() {
    List<IntBuffer> parts =
        PairBlock.cut(IntBuffer.wrap(IntStream.range(0, rows.length).toArray()), batchSize / 4);

    for (int last = 0; last < parts.size(); last++) {
      IntBuffer queries = parts.get(last);
      search(
          parts.subList(0, last + 1).stream()
              .map(references -> new PairBlock(queries, references))
              .toList(),
          done -> {});
    }
  }

  /** Searches blocks, and counts their queries as they are done. */
  public void search(List<PairBlock> blocks, LongConsumer progress) {
    List<List<PairBlock>> batches = new ArrayList<>();
    int size = batchSize;
    for (PairBlock whole : blocks) {
      for (PairBlock block : whole.cut(batchSize / 2, batchSize / 4)) {
        int more = block.queries().limit() + columnsOf(block);
        if (size + more > batchSize) {
          batches.add(new ArrayList<>());
          size = 0;
        }
        batches.get(batches.size() - 1).add(block);
        size += more;
      }
    }
    boolean parallel = backend.runsBatchesInParallel();
    Workers withinBatch = Workers.silent(parallel ? 1 : workers.threads());
    long queries = blocks.stream().mapToLong(block -> block.queries().limit()).sum();
    (parallel ? workers : Workers.silent(1))
        .forEach(
            batches.size(),
            batch -> {
              new Batch(batches.get(batch)).run(withinBatch);
              progress.accept(
                  queries * (batch + 1) / batches.size() - queries * batch / batches.size());
            });
  }

  private int columnsOf(PairBlock block) {
    return block.references().limit() * (pairs == Pairs.ALL ? 1 : 2);
  }

  private final class Batch implements Sweep.PairConsumer, Vectors.VectorSource {
    private final int queries;
    private final int[] positions;
    private final Sweep sweep;

    @SuppressWarnings("UnusedVariable") // Without it, the JIT would drop the reads of prefetch.
    private float touched;

    Batch(List<PairBlock> blocks) {
      queries = blocks.stream().mapToInt(block -> block.queries().limit()).sum();
      int size = queries + blocks.stream().mapToInt(BlockKnnSearch.this::columnsOf).sum();
      positions = new int[size];
      sweep = new Sweep(new int[size], new int[size], new float[size], false);
      Arrays.fill(sweep.first(), queries, size, size);
      Arrays.fill(sweep.end(), queries, size, size);
      int row = 0;
      int column = queries;
      for (PairBlock block : blocks) {
        layOut(block, row, column);
        row += block.queries().limit();
        column += columnsOf(block);
      }
    }

    private void layOut(PairBlock block, int firstRow, int firstColumn) {
      int references = block.references().limit();
      block.queries().get(0, positions, firstRow, block.queries().limit());
      for (int at = 0; at < columnsOf(block); at += references) {
        block.references().get(0, positions, firstColumn + at, references);
      }
      int[] classOf = layout.runOf();
      int ownStart = 0;
      int ownEnd = 0;
      for (int row = firstRow; row < firstRow + block.queries().limit(); row++) {
        int own = pairs == Pairs.ALL ? Integer.MIN_VALUE : classOf[positions[row]];
        while (ownStart < references && classOf[positions[firstColumn + ownStart]] < own) {
          ownStart++;
        }
        while (ownEnd < references && classOf[positions[firstColumn + ownEnd]] <= own) {
          ownEnd++;
        }
        sweep.first()[row] = firstColumn + ownEnd;
        sweep.end()[row] = firstColumn + references + ownStart;
      }
    }

    void run(Workers threads) {
      float[] norms = new float[positions.length];
      for (int i = 0; i < positions.length; i++) {
        norms[i] = sketch.norms()[positions[i]];
        sweep.limits()[i] = limits[positions[i]];
      }
      // Only lower bounds are used, so it need not count as tight.
      Sketch part =
          new Sketch(
              new Vectors(positions.length, rows[0].length, this),
              norms,
              new float[norms.length],
              sketch.unit(),
              false);
      try (TileBackend.Tiles tiles = backend.load(part, queries, threads)) {
        sweep.run(tiles, queries, threads, "", () -> this);
      }
    }

    @Override
    public void copy(int index, float[] into) {
      sketch.vectors().source().copy(positions[index], into);
    }

    /**
     * The rows lie all over the heap. Touching many in a tight loop overlaps the waits for them.
     */
    @Override
    public void prefetch(int from, int to) {
      float sum = 0;
      int length = Math.min(PREFETCHED, rows[0].length);
      // A row seldom starts where a line does, so its end is one more.
      for (int k = 0; k < length + FLOATS_A_LINE; k += FLOATS_A_LINE) {
        for (int index = from; index < to; index++) {
          sum += rows[positions[index]][Math.min(k, length - 1)];
        }
      }
      touched += sum;
    }

    @Override
    public void accept(int row, int column, float bound) {
      int i = positions[row];
      int j = positions[column];
      boolean counts = pairs == Pairs.ALL ? i != j : layout.labels()[i] != layout.labels()[j];
      if (counts && (mayInsert(i, j, bound) || mayInsert(j, i, bound))) {
        double distance = ExactDistance.squaredDistance(rows[i], rows[j]);
        offer(i, j, distance, bound);
        offer(j, i, distance, bound);
      }
      sweep.lowerLimit(row, limits[i]);
      sweep.lowerLimit(column, limits[j]);
    }

    /** Near pairs mostly come twice, once from each side, and need measuring only once. */
    private boolean mayInsert(int i, int j, float bound) {
      return bound <= limits[i]
          && !lists.holds(i, layout.rowAt()[j])
          && !(limits[i] == Float.MIN_VALUE && lists.isClosedTo(i, layout.rowAt()[j]));
    }

    private void offer(int i, int j, double distance, float bound) {
      if (bound <= limits[i]) {
        double limit = lists.offer(i, layout.rowAt()[j], distance);
        limits[i] =
            limit == 0 && pairs == Pairs.ENEMY_DISTANCES
                ? Float.NEGATIVE_INFINITY
                : sketch.limitFor(limit);
      }
    }
  }
}
