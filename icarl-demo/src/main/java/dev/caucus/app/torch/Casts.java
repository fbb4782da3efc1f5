package dev.caucus.app.torch;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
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
 * Casts between float32 and bfloat16 that pass gradients.
 *
 * <p>DJL's own {@code toType} cuts the gradient, and aborts the JVM on bfloat16. But DJL runs
 * TorchScript, and a TorchScript module is only a zip of its source and of its pickled state, so
 * each cast is a one-line module that is put together here.
 */
final class Casts {
  private static final String SOURCE =
      """
      class Cast(Module):
        __parameters__ = []
        __buffers__ = []
        def forward(self: __torch__.Cast, x: Tensor) -> Tensor:
          return torch.to(x, %s)
      """;
  private static final String PICKLED_EMPTY_TUPLE = "\200\2).";
  private static final String PICKLED_MODULE = "\200\2c__torch__\nCast\n)\201}b.";

  // The numbers of PyTorch's ScalarType.
  private static final PtSymbolBlock TO_FLOAT32 = compile(6);
  private static final PtSymbolBlock TO_BFLOAT16 = compile(15);

  private Casts() {}

  static NDArray toFloat32(NDArray array) {
    return IValueUtils.forward(TO_FLOAT32, new NDList(array), true).head();
  }

  static NDArray toBfloat16(NDArray array) {
    return IValueUtils.forward(TO_BFLOAT16, new NDList(array), true).head();
  }

  private static PtSymbolBlock compile(int scalarType) {
    Map<String, String> files =
        Map.ofEntries(
            Map.entry("version", "3\n"),
            Map.entry("constants.pkl", PICKLED_EMPTY_TUPLE),
            Map.entry("data.pkl", PICKLED_MODULE),
            Map.entry("code/__torch__.py", SOURCE.formatted(scalarType)));
    ByteArrayOutputStream archive = new ByteArrayOutputStream();
    try {
      try (ZipOutputStream zip = new ZipOutputStream(archive)) {
        for (Map.Entry<String, String> file : files.entrySet()) {
          zip.putNextEntry(new ZipEntry("cast/" + file.getKey()));
          zip.write(file.getValue().getBytes(ISO_8859_1));
        }
      }
      PtNDManager owner = (PtNDManager) Torch.newManager();
      return JniUtils.loadModule(
          owner, new ByteArrayInputStream(archive.toByteArray()), false, false);
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
