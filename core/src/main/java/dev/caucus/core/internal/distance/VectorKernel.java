package dev.caucus.core.internal.distance;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * What the Vector API kernels share. Each width has a register shape of its own, in a subclass.
 *
 * <p>Vectors stay in registers only within one compiled method, and only if the species is a
 * constant. So the accumulators are spelled out, and no vector is passed to a method of ours.
 */
abstract class VectorKernel implements Kernel {
  static final VectorSpecies<Float> SPECIES = FloatVector.SPECIES_PREFERRED;
  static final int LANES = SPECIES.length();

  private final int blockRows;
  private final int blockColumns;

  VectorKernel(int blockRows, int blockColumns) {
    this.blockRows = blockRows;
    this.blockColumns = blockColumns;
  }

  static int bits() {
    return SPECIES.vectorBitSize();
  }

  static Kernel forThisCpu() {
    return switch (bits()) {
      case 512 -> new Kernel512();
      case 256 -> new Kernel256();
      case 128 -> new Kernel128();
      default ->
          throw new UnsupportedOperationException(
              "there is no kernel for " + bits() + "-bit vectors");
    };
  }

  /** Writes the products of one register block, whose corner is row i and column j. */
  abstract void block(float[] rows, int i, float[] columns, int j, float[] sums);

  @Override
  public final void multiply(float[] rows, float[] columns, float[] sums) {
    for (int j = 0; j < PANEL; j += blockColumns) {
      for (int i = 0; i < PANEL; i += blockRows) {
        block(rows, i, columns, j, sums);
      }
    }
  }

  @Override
  public final int screen(
      float[] products,
      int shift,
      int row,
      int from,
      int to,
      float[] norms,
      float[] limits,
      int[] passed) {
    int count = 0;
    int j = from;
    for (int last = to - LANES; j <= last; j += LANES) {
      j = skipFailing(products, shift, norms[row], limits[row], j, last, norms, limits);
      if (j > last) {
        break;
      }
      count =
          ScalarKernel.screenInto(products, shift, row, j, j + LANES, norms, limits, passed, count);
    }
    return ScalarKernel.screenInto(products, shift, row, j, to, norms, limits, passed, count);
  }

  @Override
  public final long rowsThatMayPass(
      float[] products, int firstRow, int firstColumn, float[] norms, float[] limits) {
    long rows = 0;
    for (int i = 0; i < PANEL; i++) {
      // One branch a row: passing pairs are scattered, so each branch is hard to predict.
      VectorMask<Float> passing = SPECIES.maskAll(false);
      for (int j = 0; j < PANEL; j += LANES) {
        FloatVector dots = FloatVector.fromArray(SPECIES, products, i * PANEL + j);
        FloatVector bounds =
            FloatVector.fromArray(SPECIES, norms, firstColumn + j)
                .add(norms[firstRow + i])
                .sub(dots.add(dots));
        FloatVector columnLimits = FloatVector.fromArray(SPECIES, limits, firstColumn + j);
        passing =
            passing
                .or(bounds.compare(VectorOperators.LE, limits[firstRow + i]))
                .or(bounds.compare(VectorOperators.LE, columnLimits));
      }
      rows |= (passing.anyTrue() ? 1L : 0) << i;
    }
    return rows;
  }

  /** The start of the first vector of columns in which one passes, or a start beyond the last. */
  private static int skipFailing(
      float[] products,
      int shift,
      float norm,
      float limit,
      int from,
      int last,
      float[] norms,
      float[] limits) {
    int j = from;
    for (; j <= last; j += LANES) {
      FloatVector dots = FloatVector.fromArray(SPECIES, products, shift + j);
      FloatVector bounds = FloatVector.fromArray(SPECIES, norms, j).add(norm).sub(dots.add(dots));
      if (bounds.compare(VectorOperators.LE, limit).anyTrue()
          || bounds
              .compare(VectorOperators.LE, FloatVector.fromArray(SPECIES, limits, j))
              .anyTrue()) {
        break;
      }
    }
    return j;
  }

  @Override
  public final float squaredDistance(float[] a, float[] b) {
    FloatVector even = FloatVector.zero(SPECIES);
    FloatVector odd = even;
    int k = 0;
    for (; k <= a.length - 2 * LANES; k += 2 * LANES) {
      FloatVector x =
          FloatVector.fromArray(SPECIES, a, k).sub(FloatVector.fromArray(SPECIES, b, k));
      FloatVector y =
          FloatVector.fromArray(SPECIES, a, k + LANES)
              .sub(FloatVector.fromArray(SPECIES, b, k + LANES));
      even = even.add(x.mul(x));
      odd = odd.add(y.mul(y));
    }
    return even.add(odd).reduceLanes(VectorOperators.ADD)
        + ScalarKernel.squaredDistanceFrom(a, b, k);
  }
}
