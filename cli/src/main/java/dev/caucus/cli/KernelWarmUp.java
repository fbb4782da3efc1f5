package dev.caucus.cli;

import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.Kernel;
import java.io.File;
import java.util.Arrays;

/**
 * Lets the JIT compile the kernel on another core, while the program parses its options and reads
 * its data. Until it is, the Vector API is slower than plain Java.
 */
final class KernelWarmUp {
  // A smaller file is done before the warm-up would pay.
  private static final long LEAST_BYTES = 1 << 17;
  private static final int DEPTH = 4;
  // Well past the JIT's threshold, which rises while it is busy. Compiled calls cost little.
  private static final int CALLS = 20_000;

  private KernelWarmUp() {}

  /**
   * Starts if an argument names a large file or a pipe. Waiting for the parser would be too late.
   */
  static void startFor(String[] args) {
    for (String word : args) {
      File file = new File(word);
      if (file.isFile() ? file.length() >= LEAST_BYTES : file.exists()) {
        Thread thread = new Thread(KernelWarmUp::run, "caucus-warm-up");
        thread.setDaemon(true);
        thread.start();
        return;
      }
    }
  }

  private static void run() {
    Kernel kernel = CpuBackend.best().hostKernel();
    float[] panel = new float[Kernel.PANEL * DEPTH];
    float[] sums = new float[Kernel.PANEL * Kernel.PANEL];
    // Few pairs pass, as in real data, so that the code is compiled for that.
    float[] norms = new float[Kernel.PANEL];
    float[] limits = new float[Kernel.PANEL];
    Arrays.fill(limits, 1, limits.length, -1);
    int[] passed = new int[Kernel.PANEL];
    for (int i = 0; i < CALLS; i++) {
      kernel.multiply(panel, panel, sums);
      kernel.rowsThatMayPass(sums, 0, 0, norms, limits);
      kernel.screen(sums, 0, i % Kernel.PANEL, 0, Kernel.PANEL, norms, limits, passed);
      kernel.squaredDistance(panel, panel);
    }
  }
}
