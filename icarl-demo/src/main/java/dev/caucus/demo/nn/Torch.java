package dev.caucus.demo.nn;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.training.GradientCollector;
import dev.caucus.data.io.UserException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Starts PyTorch, without telemetry or downloads, on a CUDA device if the user asks for one. */
public final class Torch {
  private static @Nullable Engine engine;

  private Torch() {}

  public static synchronized Engine engine() {
    if (engine == null) {
      // DJL reads both when its Engine class loads.
      System.setProperty("OPT_OUT_TRACKING", "true");
      System.setProperty("ai.djl.offline", "true");
      CudaSettings settings = CudaSettings.ofEnvironment();
      settings.check(CudaSettings::whyNoDevice);
      Engine started = start(settings);
      if (settings.asksForCuda() && !started.defaultDevice().isGpu()) {
        throw settings.cannotUseCuda("PyTorch cannot use the CUDA device (is the driver too old?)");
      }
      engine = started;
    }
    return engine;
  }

  private static Engine start(CudaSettings settings) {
    try {
      return Engine.getEngine("PyTorch");
    } catch (EngineException | LinkageError failure) {
      Throwable cause = failure;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      String advice =
          settings.libraryPath().isEmpty()
              ? "it unpacks itself into ~/.djl.ai, or the folder that DJL_CACHE_DIR names"
              : "PYTORCH_LIBRARY_PATH must hold libtorch 2.7.1, and PYTORCH_FLAVOR be cpu or cu128";
      throw new UserException("cannot start PyTorch (" + cause + "); " + advice, failure);
    }
  }

  /** Whether training uses CUDA, and if not, why. */
  public static String cudaStatus() {
    try {
      if (device().isGpu()) {
        return "on";
      }
    } catch (UserException refusal) {
      return "off: " + refusal.getMessage();
    }
    return "off: this PyTorch is built for the CPU%s; for CUDA, %s"
        .formatted(
            CudaSettings.whyNoDevice().map(fault -> ", and " + fault).orElse(""),
            CudaSettings.INSTRUCTIONS);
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

  /** Computes a loss, adds its gradient to those of the weights that it used, and returns it. */
  public static float backward(Supplier<NDArray> loss) {
    try (GradientCollector collector = engine().newGradientCollector()) {
      NDArray value = loss.get();
      collector.backward(value);
      return value.getFloat();
    }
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
