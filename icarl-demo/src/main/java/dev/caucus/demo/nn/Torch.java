package dev.caucus.demo.nn;

import ai.djl.Device;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.pytorch.jni.JniUtils;
import ai.djl.training.GradientCollector;
import dev.caucus.embed.internal.torch.TorchEngine;
import java.util.function.Supplier;

/** What training needs of PyTorch, besides its operators. */
public final class Torch {
  private Torch() {}

  /** The first CUDA device, or else the CPU. */
  public static Device device() {
    return TorchEngine.device();
  }

  /** A manager on {@link #device()}, which the caller closes. */
  public static NDManager newManager() {
    return TorchEngine.newManager();
  }

  /** Seeds PyTorch's own generator, which DJL's initialisers and dropout draw from. */
  public static void seed(long seed) {
    TorchEngine.engine().setRandomSeed(Long.hashCode(seed));
  }

  /** Computes a loss, adds its gradient to those of the weights that it used, and returns it. */
  public static float backward(Supplier<NDArray> loss) {
    try (GradientCollector collector = TorchEngine.engine().newGradientCollector()) {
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
        .formatted(TorchEngine.engine().getVersion(), Engine.getDjlVersion(), where);
  }
}
