package dev.caucus.embed.internal.torch;

import ai.djl.engine.EngineException;
import ai.djl.util.Utils;
import ai.djl.util.cuda.CudaUtils;
import dev.caucus.embed.EncoderException;
import java.io.File;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * The two variables that give DJL another PyTorch than the bundled one. DJL falls back to the CPU
 * in silence when they are wrong, so they are checked before it starts.
 *
 * @param libraryPath {@code PYTORCH_LIBRARY_PATH}, or empty
 * @param flavor {@code PYTORCH_FLAVOR}, or empty
 */
record CudaSettings(String libraryPath, String flavor) {
  /** DJL's JNI jar is built for this one CUDA version. */
  static final String INSTRUCTIONS =
      "set PYTORCH_LIBRARY_PATH to the lib folder of libtorch 2.7.1 for CUDA 12.8, and PYTORCH_FLAVOR to cu128";

  private static final String TORCH = System.mapLibraryName("torch");
  private static final String TORCH_CUDA = System.mapLibraryName("torch_cuda");

  static CudaSettings ofEnvironment() {
    return new CudaSettings(
        Utils.getEnvOrSystemProperty("PYTORCH_LIBRARY_PATH", ""),
        Utils.getEnvOrSystemProperty("PYTORCH_FLAVOR", ""));
  }

  boolean asksForCuda() {
    return !flavor.isEmpty() && !flavor.startsWith("cpu");
  }

  /** Refuses settings that contradict each other, or ask for CUDA where it cannot run. */
  void check(Supplier<Optional<String>> whyNoDevice) {
    if (libraryPath.isEmpty()) {
      if (asksForCuda()) {
        throw refusal("PYTORCH_FLAVOR is " + flavor + ", but PYTORCH_LIBRARY_PATH is not set");
      }
      return;
    }
    File folder = libraryFolder();
    boolean cudaBuild = new File(folder, TORCH_CUDA).isFile();
    if (cudaBuild && !flavor.startsWith("cu")) {
      throw refusal(
          "%s holds a CUDA build of PyTorch, but PYTORCH_FLAVOR is %s"
              .formatted(folder, flavor.isEmpty() ? "not set" : flavor));
    }
    if (asksForCuda() && !cudaBuild) {
      throw refusal("PYTORCH_FLAVOR is %s, but %s has no %s".formatted(flavor, folder, TORCH_CUDA));
    }
    Optional<String> fault = cudaBuild ? whyNoDevice.get() : Optional.empty();
    if (fault.isPresent()) {
      throw cannotUseCuda(fault.get());
    }
  }

  /** As for DJL, the path is a list, and an entry is a folder or the library itself. */
  private File libraryFolder() {
    return Arrays.stream(libraryPath.split(File.pathSeparator))
        .filter(entry -> !entry.isEmpty())
        .map(entry -> new File(entry).getAbsoluteFile())
        .map(entry -> entry.getName().equals(TORCH) ? entry.getParentFile() : entry)
        .filter(folder -> new File(folder, TORCH).isFile())
        .findFirst()
        .orElseThrow(
            () -> refusal("PYTORCH_LIBRARY_PATH is " + libraryPath + ", which has no " + TORCH));
  }

  /** Why DJL sees no CUDA device, if it sees none. */
  static Optional<String> whyNoDevice() {
    if (CudaUtils.getGpuCount() > 0) {
      return Optional.empty();
    }
    try {
      CudaUtils.getCudaVersion();
      return Optional.of("the CUDA runtime finds no device (see nvidia-smi, CUDA_VISIBLE_DEVICES)");
    } catch (IllegalStateException notLoaded) {
      return Optional.of(
          "the CUDA runtime, cudart, cannot be loaded (see LD_LIBRARY_PATH, or PATH on Windows)");
    } catch (EngineException failure) {
      return Optional.of("the CUDA runtime does not start (" + failure.getMessage() + ")");
    }
  }

  EncoderException cannotUseCuda(String reason) {
    return new EncoderException(
        "PYTORCH_FLAVOR is %s, but %s; to use the CPU, unset it and PYTORCH_LIBRARY_PATH"
            .formatted(flavor, reason));
  }

  private static EncoderException refusal(String mistake) {
    return new EncoderException(mistake + "; " + INSTRUCTIONS + ", or unset both to use the CPU");
  }
}
