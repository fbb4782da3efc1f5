package dev.caucus.gpu;

import com.aparapi.Kernel;
import com.aparapi.Range;

/** A kernel that runs only on OpenCL, with checksum steps that agree on host and device. */
abstract class CheckedKernel extends Kernel {
  /** One to one in each argument, so one wrong word always shows. In C, an int may not overflow. */
  int mix(int sum, int word) {
    // Not a long constant: Aparapi cannot read a class that has one with BCEL 6.6 or later.
    int factor = 0x2545F491;
    int product = (int) ((long) (sum ^ word) * factor);
    return product ^ (product >>> 15);
  }

  /** For subclasses only: within its own class, Aparapi drops the calls of a NoCL method. */
  @NoCL
  @OpenCLMapping(mapTo = "as_int")
  int bits(float value) {
    return Float.floatToRawIntBits(value);
  }

  /** Claiming a fallback of our own is the only way to forbid Aparapi's, a silent thread pool. */
  @Override
  public boolean hasFallbackAlgorithm() {
    return true;
  }

  @Override
  public void executeFallbackAlgorithm(Range range, int pass) {
    throw new IllegalStateException("Aparapi left OpenCL");
  }
}
