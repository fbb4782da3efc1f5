package dev.caucus.data.table;

import dev.caucus.data.input.SizeLimits;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Turns a table's rows into points. Gaps among numbers get their column's median, and the numbers
 * are rescaled. Categories become one-hot, with a gap as one more. Two rows that differ in a
 * category are then 1 apart by it, as far as the ends of a column that spans 0 to 1.
 *
 * @param categories for each column, 0 if it holds numbers, or else how many categories its values
 *     are indices of
 * @param hasGaps whether some values are NaN
 */
public record FeatureEncoding(int[] categories, boolean hasGaps) {
  private static final float HOT = (float) Math.sqrt(0.5);

  public static boolean hasGap(float[] row) {
    for (float value : row) {
      if (Float.isNaN(value)) {
        return true;
      }
    }
    return false;
  }

  /** Whether any two rows would become different points. */
  public boolean varies(float[][] rows) {
    float[] seen = rows[0].clone();
    for (float[] row : rows) {
      for (int i = 0; i < row.length; i++) {
        boolean gap = Float.isNaN(row[i]);
        if (categories[i] > 0 && gap != Float.isNaN(seen[i])) {
          return true;
        }
        if (Float.isNaN(seen[i])) {
          seen[i] = row[i];
        } else if (!gap && row[i] != seen[i]) {
          return true;
        }
      }
    }
    return false;
  }

  /**
   * Learns the medians, the categories and the scales from some rows. The result may overwrite the
   * row that it is given, as a copy would double the memory.
   */
  public UnaryOperator<float[]> fit(float[][] rows, Rescaling rescaling) {
    int[] numeric = IntStream.range(0, categories.length).filter(i -> categories[i] == 0).toArray();
    if (!hasGaps && numeric.length == categories.length) {
      Rescaling.Scaler scaler = rescaling.fit(rows);
      return row -> {
        scaler.rescale(row);
        return row;
      };
    }
    float[] medians = new float[numeric.length];
    for (int i = 0; hasGaps && i < numeric.length; i++) {
      medians[i] = median(rows, numeric[i]);
    }
    int[][] positions = new int[categories.length][];
    int width = numeric.length;
    for (int column = 0; column < categories.length; column++) {
      positions[column] = positions(rows, column, width);
      width = Math.max(width, Arrays.stream(positions[column]).max().orElse(-1) + 1);
    }
    SizeLimits.check("with its categories encoded, the table", rows.length, width);
    Rescaling.Scaler scaler =
        rescaling.fit(rows.length, row -> numbers(rows[row], numeric, medians));
    int encodedWidth = width;
    return row -> {
      float[] numbers = numbers(row, numeric, medians);
      if (rescaling.isByColumn()) {
        scaler.rescale(numbers);
      }
      float[] point = Arrays.copyOf(numbers, encodedWidth);
      for (int column = 0; column < row.length; column++) {
        int position = categories[column] == 0 ? -1 : positions[column][categoryOf(row, column)];
        if (position >= 0) {
          point[position] = HOT;
        }
      }
      if (!rescaling.isByColumn()) {
        scaler.rescale(point);
      }
      return point;
    };
  }

  /**
   * Gives each category that occurs a one-hot position from {@code first} on, and the others -1.
   */
  private int[] positions(float[][] rows, int column, int first) {
    if (categories[column] == 0) {
      return new int[0];
    }
    int[] positions = new int[categories[column] + 1];
    Arrays.fill(positions, -1);
    int next = first;
    for (float[] row : rows) {
      if (positions[categoryOf(row, column)] < 0) {
        positions[categoryOf(row, column)] = next++;
      }
    }
    return positions;
  }

  private int categoryOf(float[] row, int column) {
    return Float.isNaN(row[column]) ? categories[column] : (int) row[column];
  }

  private static float[] numbers(float[] row, int[] numeric, float[] medians) {
    float[] numbers = new float[numeric.length];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = Float.isNaN(row[numeric[i]]) ? medians[i] : row[numeric[i]];
    }
    return numbers;
  }

  private static float median(float[][] rows, int column) {
    double[] known =
        Arrays.stream(rows)
            .mapToDouble(row -> row[column])
            .filter(value -> !Double.isNaN(value))
            .sorted()
            .toArray();
    return known.length == 0
        ? 0
        : (float) ((known[(known.length - 1) / 2] + known[known.length / 2]) / 2);
  }
}
