package dev.caucus.core.internal.distance;

/** Float vectors of one width, which may be worked out as they are read. */
public record Vectors(int count, int width, VectorSource source) {
  /** Fills an array of the vectors' width. Called from several threads. */
  @FunctionalInterface
  public interface VectorSource {
    void copy(int index, float[] into);

    /** Hints that a range is about to be copied. */
    default void prefetch(int from, int to) {}
  }

  public static Vectors of(float[][] rows, int width) {
    return new Vectors(
        rows.length, width, (index, into) -> System.arraycopy(rows[index], 0, into, 0, width));
  }

  public Vectors subset(int[] indices) {
    return new Vectors(indices.length, width, (index, into) -> source.copy(indices[index], into));
  }

  public float[][] toArray() {
    float[][] rows = new float[count][width];
    for (int index = 0; index < count; index++) {
      source.copy(index, rows[index]);
    }
    return rows;
  }
}
