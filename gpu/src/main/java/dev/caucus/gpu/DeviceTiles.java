package dev.caucus.gpu;

import static dev.caucus.gpu.TileKernel.BLOCK;
import static dev.caucus.gpu.TileKernel.SLOTS;

import com.aparapi.Range;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.exception.CompileFailedException;
import com.aparapi.exception.QueryFailedException;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.Sweep;
import dev.caucus.core.internal.distance.TileBackend;
import org.jspecify.annotations.Nullable;

/**
 * A sketch on an OpenCL device. If it fits, it is uploaded once, and a launch moves only a tile's
 * limits and the pairs that pass. If not, each launch brings its own rows and columns.
 */
final class DeviceTiles implements TileBackend.Tiles, TileBackend.Scanner {
  // The second pass needs two work items for each row, of the (edge / 8)^2 that there are.
  private static final int SMALLEST_EDGE = 128;
  private static final int LARGEST_EDGE = 2048;

  // Milliseconds on a GPU and under a second on a CPU: short for watchdogs and for cancelling.
  private static final double OPERATIONS_PER_LAUNCH = 1e10;
  private static final int WORK_GROUP = 64;

  private final OpenCLDevice device;
  private final Sketch sketch;
  private final int edge;
  private final int width;
  private final boolean resident;
  private final TileKernel kernel;
  private @Nullable Range range;
  private boolean hasRun;

  DeviceTiles(OpenCLDevice device, long budgetInFloats, Sketch sketch, Workers workers) {
    this.device = device;
    this.sketch = sketch;
    int count = sketch.vectors().count();
    width = sketch.vectors().width();
    edge = edgeFor(count, width, budgetInFloats);
    int bands = (count + edge - 1) / edge;
    resident = (long) bands * edge * width <= budgetInFloats;
    kernel = new TileKernel(new float[(resident ? bands : 2) * edge * width], edge, width);
    if (resident) {
      workers.forEach(bands, band -> pack(band * edge, band * edge * width));
    }
    kernel.setExplicit(true);
  }

  /** Not before the first launch: disposing of a kernel that is compiled but never ran crashes. */
  private Range compile() {
    try {
      kernel.compile(device);
      int group =
          Integer.highestOneBit(Math.min(WORK_GROUP, kernel.getKernelMaxWorkGroupSize(device)));
      kernel.put(kernel.data);
      return device.createRange(edge * edge / (BLOCK * BLOCK), group);
    } catch (CompileFailedException | QueryFailedException e) {
      throw new UnsupportedOperationException(device.getName() + " cannot compile the kernel", e);
    }
  }

  private static int edgeFor(int count, int width, long budget) {
    int edge = LARGEST_EDGE;
    while (edge > SMALLEST_EDGE
        && (edge / 2 >= count
            || 2.0 * edge * edge * width > OPERATIONS_PER_LAUNCH
            || (long) edge * Math.max(edge, 2L * width) > budget)) {
      edge /= 2;
    }
    if (2L * edge * width > budget) {
      throw new UnsupportedOperationException(
          "the OpenCL device has too little memory for "
              + width
              + " features; use another back end");
    }
    return edge;
  }

  /** Rows past the end are left as they are: they lie outside every band. */
  private void pack(int first, int at) {
    float[] vector = new float[width];
    for (int i = 0; i < Math.min(edge, sketch.vectors().count() - first); i++) {
      sketch.vectors().source().copy(first + i, vector);
      int start = at + i / BLOCK * BLOCK * width + i % BLOCK;
      for (int k = 0; k < width; k++) {
        kernel.data[start + k * BLOCK] = vector[k];
      }
    }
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
  public synchronized void scan(int firstRow, int firstColumn, Sweep sweep, Sweep.Hits hits) {
    int rows = Math.min(edge, sketch.vectors().count() - firstRow);
    int columns = Math.min(edge, sketch.vectors().count() - firstColumn);
    describe(firstRow, rows, 0, sweep);
    describe(firstColumn, columns, edge, sweep);
    for (int row = 0; row < edge; row++) {
      // Rows past the end get an empty band that keeps both of its sides rising.
      int end = sweep.end()[firstRow + Math.min(row, rows - 1)];
      int first = row < rows ? sweep.first()[firstRow + row] : end;
      kernel.band[row] = Math.max(0, first - firstColumn);
      kernel.band[edge + row] = Math.min(columns, end - firstColumn);
    }
    kernel.lowersLimits = sweep.nearestOnly() && sketch.tight() ? 1 : 0;
    launch(firstRow, firstColumn);
    for (int row = 0; row < rows; row++) {
      sweep.lower(firstRow + row, kernel.limits[row]);
    }
    for (int column = 0; column < columns; column++) {
      sweep.lower(firstColumn + column, kernel.limits[edge + column]);
    }
    report(firstRow, rows, firstColumn, sweep, hits);
  }

  private void describe(int first, int count, int at, Sweep sweep) {
    System.arraycopy(sketch.norms(), first, kernel.norms, at, count);
    System.arraycopy(sketch.slacks(), first, kernel.slacks, at, count);
    System.arraycopy(sweep.limits(), first, kernel.limits, at, count);
  }

  private void launch(int firstRow, int firstColumn) {
    if (range == null) {
      range = compile();
    }
    kernel.rowsAt = resident ? firstRow * width : 0;
    kernel.columnsAt = (resident ? firstColumn : edge) * width;
    if (!resident) {
      pack(firstRow, kernel.rowsAt);
      pack(firstColumn, kernel.columnsAt);
      kernel.put(kernel.data);
    }
    kernel.put(kernel.norms).put(kernel.slacks).put(kernel.limits).put(kernel.band);
    kernel.execute(range, TileKernel.PASSES);
    if (!hasRun) {
      SignalHandlers.reclaim();
    }
    if (!kernel.isRunningCL()) {
      throw new IllegalStateException(
          "Aparapi ran the kernel outside OpenCL; use another back end");
    }
    hasRun = true;
    kernel.get(kernel.limits).get(kernel.passed).get(kernel.passedBounds);
  }

  private void report(int firstRow, int rows, int firstColumn, Sweep sweep, Sweep.Hits hits) {
    boolean boundsFetched = false;
    for (int row = 0; row < rows; row++) {
      int count = kernel.passed[row * (SLOTS + 1)];
      if (count <= SLOTS) {
        for (int slot = 0; slot < count; slot++) {
          int column = kernel.passed[row * (SLOTS + 1) + 1 + slot];
          hits.accept(
              firstRow + row, firstColumn + column, kernel.passedBounds[row * SLOTS + slot]);
        }
        continue;
      }
      if (!boundsFetched) {
        kernel.get(kernel.bounds);
        boundsFetched = true;
      }
      for (int column = kernel.band[row]; column < kernel.band[edge + row]; column++) {
        float bound = kernel.bounds[row * edge + column];
        if (sweep.passes(firstRow + row, firstColumn + column, bound)) {
          hits.accept(firstRow + row, firstColumn + column, bound);
        }
      }
    }
  }

  @Override
  public synchronized void close() {
    if (hasRun) {
      kernel.dispose();
    }
  }
}
