package dev.caucus.app.torch;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import dev.caucus.app.cli.UserException;

/** Starts PyTorch, without telemetry or downloads, on a CUDA device if DJL finds one. */
public final class Torch {
  private Torch() {}

  public static Engine engine() {
    // DJL reads both when its Engine class loads.
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException | LinkageError failure) {
      Throwable cause = failure;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      throw new UserException(
          "cannot start PyTorch ("
              + cause
              + "); it unpacks itself into ~/.djl.ai, or the folder that DJL_CACHE_DIR names",
          failure);
    }
  }

  /** The first CUDA device, or else the CPU. */
  public static Device device() {
    return engine().defaultDevice();
  }

  /** A manager on {@link #device()}, which the caller closes. */
  public static NDManager newManager() {
    return engine().newBaseManager(device());
  }

  /** Seeds PyTorch's own generator, which DJL's initialisers and dropout draw from. */
  public static void seed(long seed) {
    engine().setRandomSeed(Long.hashCode(seed));
  }

  /** The versions and the device, for a summary or a provenance. */
  public static String description() {
    Device device = device();
    String where =
        device.isGpu()
            ? "CUDA device " + device.getDeviceId()
            : "the CPU, threads: " + JniUtils.getNumThreads();
    return "PyTorch %s through DJL %s, on %s"
        .formatted(engine().getVersion(), Engine.getDjlVersion(), where);
  }
}
