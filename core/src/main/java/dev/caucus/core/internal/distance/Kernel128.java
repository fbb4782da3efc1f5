package dev.caucus.core.internal.distance;

import jdk.incubator.vector.FloatVector;

/**
 * 3 rows by 3 vectors, for SSE and NEON. It does not fuse: a CPU with vectors this short may lack
 * the instruction, which Java then emulates very slowly.
 */
final class Kernel128 extends VectorKernel {

  Kernel128() {
    super(3, 3 * LANES);
  }

  @Override
  void block(float[] rows, int i, float[] columns, int j, float[] sums) {
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector c00 = zero, c01 = zero, c02 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero;
    FloatVector c20 = zero, c21 = zero, c22 = zero;
    for (int k = 0; k < rows.length; k += PANEL) {
      FloatVector b0 = FloatVector.fromArray(SPECIES, columns, k + j);
      FloatVector b1 = FloatVector.fromArray(SPECIES, columns, k + j + LANES);
      FloatVector b2 = FloatVector.fromArray(SPECIES, columns, k + j + 2 * LANES);
      FloatVector a = FloatVector.broadcast(SPECIES, rows[k + i]);
      c00 = a.mul(b0).add(c00);
      c01 = a.mul(b1).add(c01);
      c02 = a.mul(b2).add(c02);
      a = FloatVector.broadcast(SPECIES, rows[k + i + 1]);
      c10 = a.mul(b0).add(c10);
      c11 = a.mul(b1).add(c11);
      c12 = a.mul(b2).add(c12);
      a = FloatVector.broadcast(SPECIES, rows[k + i + 2]);
      c20 = a.mul(b0).add(c20);
      c21 = a.mul(b1).add(c21);
      c22 = a.mul(b2).add(c22);
    }
    int at = i * PANEL + j;
    c00.intoArray(sums, at);
    c01.intoArray(sums, at + LANES);
    c02.intoArray(sums, at + 2 * LANES);
    c10.intoArray(sums, at + PANEL);
    c11.intoArray(sums, at + PANEL + LANES);
    c12.intoArray(sums, at + PANEL + 2 * LANES);
    c20.intoArray(sums, at + 2 * PANEL);
    c21.intoArray(sums, at + 2 * PANEL + LANES);
    c22.intoArray(sums, at + 2 * PANEL + 2 * LANES);
  }
}
