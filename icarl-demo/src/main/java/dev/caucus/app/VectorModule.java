package dev.caucus.app;

import dev.caucus.core.internal.distance.CpuBackend;
import dev.caucus.core.internal.distance.Kernel;
import java.util.Arrays;

/**
 * Loads the Vector API after start-up, because {@code --add-modules} prints an incubator warning
 * that no flag silences. The jar's manifest exports the JDK's loader to us.
 */
final class VectorModule {
  private static final int WARM_UP_DEPTH = 4;
  // Well past the JIT's threshold, which rises while it is busy. Compiled calls cost little.
  private static final int WARM_UP_CALLS = 20_000;

  private VectorModule() {}

  static void load() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException refused) {
      // The choice of back end reports the missing module, with the flag that adds it.
    }
  }

  /**
   * Lets the JIT compile the kernel on another core, while the program parses its options and reads
   * its data. Until it is, the Vector API is slower than plain Java.
   */
  static void warmUp() {
    Thread thread =
        new Thread(
            () -> {
              Kernel kernel = CpuBackend.best().hostKernel();
              float[] panel = new float[Kernel.PANEL * WARM_UP_DEPTH];
              float[] sums = new float[Kernel.PANEL * Kernel.PANEL];
              // Few pairs pass, as in real data, so that the code is compiled for that.
              float[] norms = new float[Kernel.PANEL];
              float[] limits = new float[Kernel.PANEL];
              Arrays.fill(limits, 1, limits.length, -1);
              int[] passed = new int[Kernel.PANEL];
              for (int i = 0; i < WARM_UP_CALLS; i++) {
                kernel.multiply(panel, panel, sums);
                kernel.rowsThatMayPass(sums, 0, 0, norms, limits);
                kernel.screen(sums, 0, i % Kernel.PANEL, 0, Kernel.PANEL, norms, limits, passed);
                kernel.squaredDistance(panel, panel);
              }
            },
            "caucus-warm-up");
    thread.setDaemon(true);
    thread.start();
  }
}
