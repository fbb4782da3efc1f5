package dev.caucus.gpu;

import static dev.caucus.gpu.TileKernel.BLOCK;
import static dev.caucus.gpu.TileKernel.BUFFERS;
import static dev.caucus.gpu.TileKernel.MOST_LISTED;
import static dev.caucus.gpu.TileKernel.PASSES;

import com.aparapi.Range;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.exception.CompileFailedException;
import com.aparapi.exception.QueryFailedException;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import dev.caucus.core.internal.distance.TileBackend;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sketch on an OpenCL device. If it fits, it is uploaded once, in as many buffers as it needs,
 * and a launch moves only a tile's limits and the pairs that pass. If not, each launch brings its
 * own rows and columns.
 */
final class DeviceTiles implements TileBackend.Tiles, TileBackend.Scanner {
  // Most passes need two work items for each row, of the (edge / 8)^2 that there are.
  private static final int SMALLEST_EDGE = 128;
  private static final int LARGEST_EDGE = 2048;

  // Milliseconds on a GPU and under a second on a CPU: short for watchdogs and for cancelling.
  private static final double OPERATIONS_PER_LAUNCH = 1e10;
  private static final int WORK_GROUP = 64;

  private final DeviceBackend backend;
  private final Sketch sketch;
  private final int edge;
  private final int width;
  private final boolean resident;

  // A slot holds the vectors of one side of a tile.
  private final int slotsPerBuffer;
  private final float[][] buffers = new float[BUFFERS][];
  private final int[][] vectorChecksums;
  private final TileKernel kernel;
  private @Nullable Range range;
  private int launches;

  DeviceTiles(DeviceBackend backend, Sketch sketch, Workers workers) {
    this.backend = backend;
    this.sketch = sketch;
    int count = sketch.vectors().count();
    width = sketch.vectors().width();
    edge = edgeFor(count, Math.min(backend.budgetInFloats(), backend.bufferInFloats()));
    int bands = (count + edge - 1) / edge;
    slotsPerBuffer = backend.bufferInFloats() / (edge * width);
    resident =
        (long) bands * edge * width <= backend.budgetInFloats()
            && bands <= BUFFERS * slotsPerBuffer;
    int slots = resident ? bands : 2;
    for (int i = 0; i < BUFFERS; i++) {
      int held = Math.min(slotsPerBuffer, slots - i * slotsPerBuffer);
      // OpenCL has no empty buffers.
      buffers[i] = new float[held > 0 ? held * edge * width : 1];
    }
    vectorChecksums = new int[slots][edge];
    kernel = new TileKernel(buffers, edge, width);
    if (resident) {
      workers.forEach(bands, band -> pack(band * edge, band));
    }
    kernel.setExplicit(true);
  }

  /** Not before the first launch: disposing of a kernel that is compiled but never ran crashes. */
  private Range compile() {
    OpenCLDevice device = backend.device();
    try {
      kernel.compile(device);
      int group =
          Integer.highestOneBit(Math.min(WORK_GROUP, kernel.getKernelMaxWorkGroupSize(device)));
      write(List.of((Object[]) buffers));
      return device.createRange(edge * edge / (BLOCK * BLOCK), group);
    } catch (CompileFailedException | QueryFailedException e) {
      throw new OpenClException(backend.description(), "cannot compile the kernel", e);
    }
  }

  private int edgeFor(int count, long budget) {
    int edge = LARGEST_EDGE;
    while (edge > SMALLEST_EDGE
        && (edge / 2 >= count
            || 2.0 * edge * edge * width > OPERATIONS_PER_LAUNCH
            || (long) edge * Math.max(edge, 2L * width) > budget)) {
      edge /= 2;
    }
    if (2L * edge * width > budget) {
      throw new OpenClException(
          backend.description(), "has too little memory for " + width + " features", null);
    }
    return edge;
  }

  /** Rows past the end are left as they are: they lie outside every range. */
  private void pack(int first, int slot) {
    float[] vector = new float[width];
    for (int i = 0; i < Math.min(edge, sketch.vectors().count() - first); i++) {
      sketch.vectors().source().copy(first + i, vector);
      System.arraycopy(vector, 0, buffers[slot / slotsPerBuffer], startOf(slot) + i * width, width);
      int sum = 0;
      for (float feature : vector) {
        sum = kernel.mix(sum, kernel.bits(feature));
      }
      vectorChecksums[slot][i] = sum;
    }
  }

  private int startOf(int slot) {
    return slot % slotsPerBuffer * edge * width;
  }

  @Override
  public int edge() {
    return edge;
  }

  /** There is one device, so the threads share one scanner and take turns. */
  @Override
  public TileBackend.Scanner newScanner() {
    return this;
  }

  @Override
  public synchronized void scan(
      int firstRow, int firstColumn, Sweep sweep, Sweep.PairConsumer hits) {
    int rows = Math.min(edge, sketch.vectors().count() - firstRow);
    int columns = Math.min(edge, sketch.vectors().count() - firstColumn);
    copyPointData(firstRow, rows, 0, sweep);
    copyPointData(firstColumn, columns, edge, sweep);
    for (int row = 0; row < edge; row++) {
      // Rows past the end get an empty range that keeps both of its sides rising.
      int end = sweep.end()[firstRow + Math.min(row, rows - 1)];
      int first = row < rows ? sweep.first()[firstRow + row] : end;
      kernel.columnRanges[row] = Math.max(0, first - firstColumn);
      kernel.columnRanges[edge + row] = Math.min(columns, end - firstColumn);
    }
    kernel.tightensLimits = sweep.nearestOnly() && sketch.tight() ? 1 : 0;
    launch(firstRow, firstColumn);
    for (int row = 0; row < rows; row++) {
      sweep.lowerLimit(firstRow + row, kernel.limits[row]);
    }
    for (int column = 0; column < columns; column++) {
      sweep.lowerLimit(firstColumn + column, kernel.limits[edge + column]);
    }
    report(firstRow, rows, firstColumn, sweep, hits);
  }

  private void copyPointData(int first, int count, int at, Sweep sweep) {
    System.arraycopy(sketch.norms(), first, kernel.norms, at, count);
    System.arraycopy(sketch.residuals(), first, kernel.residuals, at, count);
    System.arraycopy(sweep.limits(), first, kernel.limits, at, count);
  }

  private void launch(int firstRow, int firstColumn) {
    int rowSlot = resident ? firstRow / edge : 0;
    int columnSlot = resident ? firstColumn / edge : 1;
    kernel.rowsBuffer = rowSlot / slotsPerBuffer;
    kernel.rowsAt = startOf(rowSlot);
    kernel.columnsBuffer = columnSlot / slotsPerBuffer;
    kernel.columnsAt = startOf(columnSlot);
    if (!resident) {
      pack(firstRow, rowSlot);
      pack(firstColumn, columnSlot);
      write(List.of(buffers[0]));
    }
    int[] sent = new int[2 * edge];
    Arrays.setAll(
        sent,
        i -> kernel.inputChecksum(i, vectorChecksums[i < edge ? rowSlot : columnSlot][i % edge]));
    write(List.of(kernel.norms, kernel.residuals, kernel.limits, kernel.columnRanges));
    run();
    read(List.of(kernel.checksums, kernel.limits, kernel.passed, kernel.passedBounds));
    if (IntStream.range(0, edge)
        .anyMatch(row -> kernel.passed[row * (MOST_LISTED + 1)] > MOST_LISTED)) {
      read(List.of(kernel.bounds));
    }
    verify(sent);
  }

  private void write(List<Object> arrays) {
    arrays.forEach(array -> backend.calls().write(kernel, array));
  }

  /** A failed read leaves its array pinned, which stops the collector until that thread ends. */
  private void read(List<Object> arrays) {
    Runnable reads = () -> arrays.forEach(array -> backend.calls().read(kernel, array));
    Thread reader = new Thread(reads, "caucus-opencl-reader");
    reader.start();
    Workers.join(List.of(reader));
  }

  private void run() {
    try {
      if (range == null) {
        range = compile();
      }
      backend.calls().run(kernel, range);
    } catch (AssertionError | IllegalStateException e) {
      // After a failed run, Aparapi strikes the device off its list and asserts that it is on it.
      throw new OpenClException(backend.description(), "failed to run the kernel", e);
    } finally {
      if (launches == 0) {
        SignalHandlers.restore();
      }
    }
    launches++;
  }

  private void verify(int[] sent) {
    int[] checksums = kernel.checksums;
    require(
        checksums.length - 4 * edge,
        item -> checksums[4 * edge + item] == launches * PASSES,
        "did not confirm a run of the kernel");
    require(2 * edge, point -> checksums[point] == sent[point], "lost or damaged its input");
    require(
        2 * edge,
        point -> checksums[2 * edge + point] == kernel.outputChecksum(point),
        "lost or damaged its results");
  }

  private void require(int count, IntPredicate holds, String problem) {
    if (!IntStream.range(0, count).allMatch(holds)) {
      throw new OpenClException(backend.description(), problem, null);
    }
  }

  private void report(
      int firstRow, int rows, int firstColumn, Sweep sweep, Sweep.PairConsumer hits) {
    for (int row = 0; row < rows; row++) {
      int count = kernel.passed[row * (MOST_LISTED + 1)];
      if (count <= MOST_LISTED) {
        for (int entry = 0; entry < count; entry++) {
          int column = kernel.passed[row * (MOST_LISTED + 1) + 1 + entry];
          hits.accept(
              firstRow + row, firstColumn + column, kernel.passedBounds[row * MOST_LISTED + entry]);
        }
        continue;
      }
      for (int column = kernel.columnRanges[row];
          column < kernel.columnRanges[edge + row];
          column++) {
        float bound = kernel.bounds[row * edge + column];
        if (sweep.passes(firstRow + row, firstColumn + column, bound)) {
          hits.accept(firstRow + row, firstColumn + column, bound);
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    if (launches > 0) {
      kernel.dispose();
    }
  }
}
