package dev.caucus.demo.nn;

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
 * PyTorch operators that DJL does not bind. They are the methods of a TorchScript module, whose
 * archive is put together in memory, and gradients flow through them as through any other.
 *
 * <p>A result belongs to the manager of the first argument.
 */
public final class TorchOps {
  // 15 and 6 are PyTorch's codes for bfloat16 and float32.
  private static final String SCRIPT =
      """
      class Ops(Module):
        __parameters__ = []
        __buffers__ = []
        def to_bfloat16(self: __torch__.Ops, x: Tensor) -> Tensor:
          return torch.to(x, 15)
        def to_float32(self: __torch__.Ops, x: Tensor) -> Tensor:
          return torch.to(x, 6)
        def contiguous(self: __torch__.Ops, x: Tensor) -> Tensor:
          return torch.contiguous(x)
        def index_select(self: __torch__.Ops, x: Tensor, rows: Tensor) -> Tensor:
          return torch.index_select(x, 0, rows)
        def relu(self: __torch__.Ops, x: Tensor) -> Tensor:
          return torch.relu_(x)
        def instance_norm(self: __torch__.Ops, x: Tensor, scale: Tensor, shift: Tensor) -> Tensor:
          return torch.group_norm(x, torch.size(x, 1), scale, shift)
        def attention(self: __torch__.Ops, query: Tensor, key: Tensor, value: Tensor) -> Tensor:
          return torch.scaled_dot_product_attention(query, key, value)
        def overwrite(self: __torch__.Ops, target: Tensor, source: Tensor) -> Tensor:
          return torch.copy_(torch.detach(target), source)
        def lerp(self: __torch__.Ops, target: Tensor, source: Tensor, share: Tensor) -> Tensor:
          return torch.lerp_(torch.detach(target), torch.detach(source), float(share))
        def sgd(self: __torch__.Ops, gradient: Tensor, weight: Tensor, velocity: Tensor,
            settings: Tensor) -> Tensor:
          value = torch.detach(weight)
          _0 = torch.mul_(velocity, float(torch.select(settings, 0, 1)))
          _1 = torch.add_(velocity, gradient)
          _2 = torch.add_(velocity, value, alpha=float(torch.select(settings, 0, 2)))
          _3 = torch.sub_(value, velocity, alpha=float(torch.select(settings, 0, 0)))
          return torch.zero_(gradient)
      """;

  private static final PtSymbolBlock MODULE = load();

  private TorchOps() {}

  /** DJL's own {@code toType} cuts the gradient, and aborts the JVM on bfloat16. */
  static NDArray toBfloat16(NDArray x) {
    return call("to_bfloat16", x);
  }

  static NDArray toFloat32(NDArray x) {
    return call("to_float32", x);
  }

  /** The same values, laid out in memory in the order of their axes. */
  public static NDArray contiguous(NDArray x) {
    return call("contiguous", x);
  }

  /** Picks along the first axis. */
  public static NDArray indexSelect(NDArray x, NDArray rows) {
    return call("index_select", x, rows);
  }

  /** Overwrites its argument, which no gradient may need. */
  public static NDArray reluInPlace(NDArray x) {
    return call("relu", x);
  }

  /** Normalises each channel of each image. It is many times slower on channels-last tensors. */
  public static NDArray instanceNorm(NDArray x, NDArray scale, NDArray shift) {
    return call("instance_norm", x, scale, shift);
  }

  /** Scaled dot-product attention, on arrays of shape (batch, heads, tokens, width). */
  public static NDArray attention(NDArray query, NDArray key, NDArray value) {
    return call("attention", query, key, value);
  }

  /** Copies values into an array, even into one that has a gradient. */
  public static void overwrite(NDArray target, NDArray source) {
    call("overwrite", target, source).close();
  }

  /** Moves an array a share of the way towards another, even if they have gradients. */
  static void lerp(NDArray target, NDArray source, NDArray share) {
    call("lerp", target, source, share).close();
  }

  /**
   * One step of PyTorch's SGD, which keeps the rate out of the velocity. It clears the gradient.
   */
  public static void sgd(
      NDArray weight, NDArray velocity, double rate, double momentum, double weightDecay) {
    try (NDArray gradient = weight.getGradient();
        NDArray settings =
            weight
                .getManager()
                .create(new float[] {(float) rate, (float) momentum, (float) weightDecay})) {
      call("sgd", gradient, weight, velocity, settings).close();
    }
  }

  private static NDArray call(String method, NDArray... arguments) {
    NDManager manager = arguments[0].getManager();
    try (NDArray name = manager.zeros(new Shape(0))) {
      name.setName("module_method:" + method);
      NDList inputs = new NDList(arguments);
      inputs.add(name);
      // Per thread. Profiling a graph of one operator gains nothing.
      JniUtils.setGraphExecutorOptimize(false);
      NDArray result = IValueUtils.forward(MODULE, inputs, true).singletonOrThrow();
      result.attach(manager);
      return result;
    }
  }

  private static PtSymbolBlock load() {
    // The two pickles hold an Ops without attributes, and an empty tuple.
    Map<String, String> entries =
        Map.of(
            "version", "3\n",
            "code/__torch__.py", SCRIPT,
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
      return JniUtils.loadModule(
          (PtNDManager) Torch.newManager(),
          new ByteArrayInputStream(archive.toByteArray()),
          false,
          false);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
