package dev.caucus.core.internal.distance;

import jdk.incubator.vector.FloatVector;

/**
 * 6 rows by 3 vectors, for the 32 registers of AVX-512. The compiler may load all of a step's
 * operands first, so they must fit beside the accumulators; with 8 rows they do not, and it may
 * spill.
 */
final class Kernel512 extends VectorKernel {

  Kernel512() {
    super(6, 3 * LANES);
  }

  @Override
  void block(float[] rows, int i, float[] columns, int j, float[] sums) {
    FloatVector zero = FloatVector.zero(SPECIES);
    FloatVector c00 = zero, c01 = zero, c02 = zero;
    FloatVector c10 = zero, c11 = zero, c12 = zero;
    FloatVector c20 = zero, c21 = zero, c22 = zero;
    FloatVector c30 = zero, c31 = zero, c32 = zero;
    FloatVector c40 = zero, c41 = zero, c42 = zero;
    FloatVector c50 = zero, c51 = zero, c52 = zero;
    for (int k = 0; k < rows.length; k += PANEL) {
      FloatVector b0 = FloatVector.fromArray(SPECIES, columns, k + j);
      FloatVector b1 = FloatVector.fromArray(SPECIES, columns, k + j + LANES);
      FloatVector b2 = FloatVector.fromArray(SPECIES, columns, k + j + 2 * LANES);
      FloatVector a = FloatVector.broadcast(SPECIES, rows[k + i]);
      c00 = a.fma(b0, c00);
      c01 = a.fma(b1, c01);
      c02 = a.fma(b2, c02);
      a = FloatVector.broadcast(SPECIES, rows[k + i + 1]);
      c10 = a.fma(b0, c10);
      c11 = a.fma(b1, c11);
      c12 = a.fma(b2, c12);
      a = FloatVector.broadcast(SPECIES, rows[k + i + 2]);
      c20 = a.fma(b0, c20);
      c21 = a.fma(b1, c21);
      c22 = a.fma(b2, c22);
      a = FloatVector.broadcast(SPECIES, rows[k + i + 3]);
      c30 = a.fma(b0, c30);
      c31 = a.fma(b1, c31);
      c32 = a.fma(b2, c32);
      a = FloatVector.broadcast(SPECIES, rows[k + i + 4]);
      c40 = a.fma(b0, c40);
      c41 = a.fma(b1, c41);
      c42 = a.fma(b2, c42);
      a = FloatVector.broadcast(SPECIES, rows[k + i + 5]);
      c50 = a.fma(b0, c50);
      c51 = a.fma(b1, c51);
      c52 = a.fma(b2, c52);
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
    c30.intoArray(sums, at + 3 * PANEL);
    c31.intoArray(sums, at + 3 * PANEL + LANES);
    c32.intoArray(sums, at + 3 * PANEL + 2 * LANES);
    c40.intoArray(sums, at + 4 * PANEL);
    c41.intoArray(sums, at + 4 * PANEL + LANES);
    c42.intoArray(sums, at + 4 * PANEL + 2 * LANES);
    c50.intoArray(sums, at + 5 * PANEL);
    c51.intoArray(sums, at + 5 * PANEL + LANES);
    c52.intoArray(sums, at + 5 * PANEL + 2 * LANES);
  }
}
