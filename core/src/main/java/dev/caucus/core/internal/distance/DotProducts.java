package dev.caucus.core.internal.distance;

import static dev.caucus.core.internal.distance.Kernel.PANEL;

import dev.caucus.core.internal.Workers;

/** The dot products of any vectors with a fixed set of columns, through a CPU kernel. */
public final class DotProducts {
  /** Takes a vector and its products, in arrays that are used again. Called from many threads. */
  @FunctionalInterface
  public interface Sink {
    void accept(int index, float[] vector, float[] products);
  }

  private final Panel[] columns;
  private final int count;
  private final Kernel kernel;
  private final Workers workers;

  public DotProducts(Vectors columns, Kernel kernel, Workers workers) {
    this.columns = Panel.pack(columns, 0, workers);
    this.count = columns.count();
    this.kernel = kernel;
    this.workers = workers;
  }

  /** The error of a product, relative to the two vectors' lengths. */
  static double relativeError(int width) {
    return ExactDistance.errorAfter(Panel.SLICE + width / Panel.SLICE + 2L);
  }

  float[][] with(Vectors rows) {
    float[][] result = new float[rows.count()][];
    stream(rows, (index, vector, products) -> result[index] = products.clone());
    return result;
  }

  public void stream(Vectors rows, Sink sink) {
    workers.forEachWithState(
        Panel.countFor(rows.count()),
        () -> {
          Panel panel = Panel.ofWidth(rows.width());
          float[][] vectors = new float[PANEL][rows.width()];
          float[][] sums = new float[columns.length][PANEL * PANEL];
          float[] scratch = new float[PANEL * PANEL];
          float[] products = new float[count];
          return p -> {
            panel.fill(rows, p, vectors);
            for (int slice = 0; slice < panel.slices().length; slice++) {
              for (int q = 0; q < columns.length; q++) {
                panel.multiply(columns[q], slice, kernel, sums[q], scratch);
              }
            }
            for (int i = 0; i < Math.min(PANEL, rows.count() - p * PANEL); i++) {
              for (int q = 0; q < columns.length; q++) {
                int length = Math.min(PANEL, count - q * PANEL);
                System.arraycopy(sums[q], i * PANEL, products, q * PANEL, length);
              }
              sink.accept(p * PANEL + i, vectors[i], products);
            }
          };
        });
  }
}
