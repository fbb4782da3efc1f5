package dev.caucus.embed.internal.torch;

import ai.djl.ndarray.NDArray;
import dev.caucus.embed.Precision;

/**
 * What a network needs and DJL does not bind. A result belongs to the manager of the first array.
 */
public final class TensorOps {
  // 15 and 6 are PyTorch's codes for bfloat16 and float32.
  private static final TorchScript SCRIPT =
      new TorchScript(
          """
          def to_bfloat16(self, x: Tensor) -> Tensor:
            return torch.to(x, 15)
          def to_float32(self, x: Tensor) -> Tensor:
            return torch.to(x, 6)
          def attention(self, query: Tensor, key: Tensor, value: Tensor) -> Tensor:
            return torch.scaled_dot_product_attention(query, key, value)
          def bicubic(self, x: Tensor, size: Tensor) -> Tensor:
            return torch.upsample_bicubic2d(x, [int(size[0]), int(size[1])], False)
          """);

  private TensorOps() {}

  /**
   * Casts float32 to the type that a network computes in. DJL's own {@code toType} cuts the
   * gradient, and aborts the JVM on bfloat16.
   */
  public static NDArray downcast(Precision precision, NDArray x) {
    return precision == Precision.FLOAT32 ? x : SCRIPT.call("to_bfloat16", x);
  }

  /** Casts back to float32. DJL can compute with bfloat16, but cannot read it. */
  public static NDArray upcast(Precision precision, NDArray x) {
    return precision == Precision.FLOAT32 ? x : SCRIPT.call("to_float32", x);
  }

  /** Scaled dot-product attention, on arrays of shape (batch, heads, tokens, width). */
  public static NDArray attention(NDArray query, NDArray key, NDArray value) {
    return SCRIPT.call("attention", query, key, value);
  }

  /** Scales the last two of four axes. Unlike DJL's own interpolation, it does not antialias. */
  public static NDArray bicubic(NDArray x, long height, long width) {
    return SCRIPT.call("bicubic", x, x.getManager().create(new long[] {height, width}));
  }
}
