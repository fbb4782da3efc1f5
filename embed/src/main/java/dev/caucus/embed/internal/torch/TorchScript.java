package dev.caucus.embed.internal.torch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.pytorch.engine.PtNDManager;
import ai.djl.pytorch.engine.PtSymbolBlock;
import ai.djl.pytorch.jni.IValueUtils;
import ai.djl.pytorch.jni.JniUtils;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/**
 * Methods in TorchScript, which can call the operators that DJL does not bind. Gradients flow
 * through them as through any other.
 */
public final class TorchScript {
  private final PtSymbolBlock module;

  /**
   * Compiles the source of methods that take {@code self} first, and otherwise take and return
   * tensors.
   */
  public TorchScript(String methods) {
    String source =
        "class Ops(Module):\n  __parameters__ = []\n  __buffers__ = []\n" + methods.indent(2);
    // PyTorch loads only archives. The two pickles hold an Ops without attributes, and an empty
    // tuple.
    Map<String, String> entries =
        Map.of(
            "version", "3\n",
            "code/__torch__.py", source,
            "data.pkl", "\200\002c__torch__\nOps\n)\201}b.",
            "constants.pkl", "\200\002).");
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try {
      try (ZipOutputStream zip = new ZipOutputStream(archive)) {
        for (Map.Entry<String, String> entry : entries.entrySet()) {
          zip.putNextEntry(new ZipEntry("ops/" + entry.getKey()));
          zip.write(entry.getValue().getBytes(ISO_8859_1));
        }
      }
      module =
          JniUtils.loadModule(
              (PtNDManager) TorchEngine.newManager(),
              new ByteArrayInputStream(archive.toByteArray()),
              false,
              false);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }

  /** Calls a method. The result belongs to the manager of the first argument. */
  public NDArray call(String method, NDArray... arguments) {
    NDManager manager = arguments[0].getManager();
    try (NDArray name = manager.zeros(new Shape(0))) {
      name.setName("module_method:" + method);
      NDList inputs = new NDList(arguments);
      inputs.add(name);
      // Per thread. Profiling a graph of one operator gains nothing.
      JniUtils.setGraphExecutorOptimize(false);
      NDArray result = IValueUtils.forward(module, inputs, true).singletonOrThrow();
      result.attach(manager);
      return result;
    }
  }
}
