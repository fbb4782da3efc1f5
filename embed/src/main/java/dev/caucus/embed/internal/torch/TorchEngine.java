package dev.caucus.embed.internal.torch;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.engine.EngineException;
import ai.djl.ndarray.NDManager;
import dev.caucus.embed.EncoderException;
import org.jspecify.annotations.Nullable;

/** Starts PyTorch, without telemetry, on a CUDA device if the user has set one up. */
public final class TorchEngine {
  private static @Nullable Engine engine;

  private TorchEngine() {}

  public static synchronized Engine engine() {
    if (engine == null) {
      // DJL reads this when its Engine class loads, and again for each tokenizer.
      System.setProperty("OPT_OUT_TRACKING", "true");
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
      throw new EncoderException("cannot start PyTorch (" + cause + "); " + advice, failure);
    }
  }

  /** Whether PyTorch uses CUDA, and if not, why. */
  public static String cudaStatus() {
    try {
      if (device().isGpu()) {
        return "on";
      }
    } catch (EncoderException refusal) {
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
}
