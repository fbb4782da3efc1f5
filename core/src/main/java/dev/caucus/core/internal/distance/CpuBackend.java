package dev.caucus.core.internal.distance;

import dev.caucus.core.internal.Workers;

/** The plain Java and the Vector API back ends. */
public final class CpuBackend implements TileBackend {
  private final Kernel kernel;
  private final String description;

  private CpuBackend(Kernel kernel, String description) {
    this.kernel = kernel;
    this.description = description;
  }

  public static CpuBackend scalar() {
    return new CpuBackend(new ScalarKernel(), "scalar");
  }

  public static CpuBackend simd() {
    // Asked this way, as the program loads the module into a layer of its own.
    try {
      Class.forName("jdk.incubator.vector.FloatVector");
    } catch (ClassNotFoundException absent) {
      throw new UnsupportedOperationException(
          "the Vector API needs the JVM flag --add-modules jdk.incubator.vector", absent);
    }
    if (System.getProperty("java.vm.info", "").matches(".*(interpreted mode|emulated-client).*")) {
      throw new UnsupportedOperationException(
          "the Vector API needs the optimising compiler; drop -Xint and -XX:TieredStopAtLevel");
    }
    return new CpuBackend(
        VectorKernel.forThisCpu(), "simd (Vector API, " + VectorKernel.bits() + "-bit)");
  }

  public static CpuBackend best() {
    return Best.BACKEND;
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public Kernel hostKernel() {
    return kernel;
  }

  @Override
  public Tiles load(Sketch sketch, int onlyRows, Workers workers) {
    return kernel instanceof ScalarKernel
        ? new ScalarTiles(sketch, onlyRows, workers)
        : new SimdTiles(sketch, onlyRows / Kernel.PANEL, kernel, workers);
  }

  @Override
  public int batchFloats() {
    return 1 << 21;
  }

  @Override
  public boolean runsBatchesInParallel() {
    return true;
  }

  @Override
  public String toString() {
    return description;
  }

  private static final class Best {
    static final CpuBackend BACKEND = lookUp();

    private static CpuBackend lookUp() {
      try {
        return simd();
      } catch (UnsupportedOperationException reason) {
        String description = "scalar (" + reason.getMessage() + ")";
        System.getLogger("dev.caucus.core")
            .log(System.Logger.Level.INFO, "Distance back end: " + description);
        return new CpuBackend(new ScalarKernel(), description);
      }
    }
  }
}
