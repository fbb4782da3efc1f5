package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import dev.caucus.embed.internal.torch.TorchScript;

/**
 * The operators for training that DJL does not bind. A result belongs to the manager of the first
 * array.
 */
public final class TorchOps {
  private static final TorchScript SCRIPT =
      new TorchScript(
          """
      def contiguous(self, x: Tensor) -> Tensor:
        return torch.contiguous(x)
      def index_select(self, x: Tensor, rows: Tensor) -> Tensor:
        return torch.index_select(x, 0, rows)
      def relu(self, x: Tensor) -> Tensor:
        return torch.relu_(x)
      def instance_norm(self, x: Tensor, scale: Tensor, shift: Tensor) -> Tensor:
        return torch.group_norm(x, torch.size(x, 1), scale, shift)
      def overwrite(self, target: Tensor, source: Tensor) -> Tensor:
        return torch.copy_(torch.detach(target), source)
      def lerp(self, target: Tensor, source: Tensor, share: Tensor) -> Tensor:
        return torch.lerp_(torch.detach(target), torch.detach(source), float(share))
      def sgd(self, gradient: Tensor, weight: Tensor, velocity: Tensor,
          settings: Tensor) -> Tensor:
        value = torch.detach(weight)
        _0 = torch.mul_(velocity, float(torch.select(settings, 0, 1)))
        _1 = torch.add_(velocity, gradient)
        _2 = torch.add_(velocity, value, alpha=float(torch.select(settings, 0, 2)))
        _3 = torch.sub_(value, velocity, alpha=float(torch.select(settings, 0, 0)))
        return torch.zero_(gradient)
      """);

  private TorchOps() {}

  /** The same values, laid out in memory in the order of their axes. */
  public static NDArray contiguous(NDArray x) {
    return SCRIPT.call("contiguous", x);
  }

  /** Picks along the first axis. */
  public static NDArray indexSelect(NDArray x, NDArray rows) {
    return SCRIPT.call("index_select", x, rows);
  }

  /** Overwrites its argument, which no gradient may need. */
  public static NDArray reluInPlace(NDArray x) {
    return SCRIPT.call("relu", x);
  }

  /** Normalises each channel of each image. It is many times slower on channels-last tensors. */
  public static NDArray instanceNorm(NDArray x, NDArray scale, NDArray shift) {
    return SCRIPT.call("instance_norm", x, scale, shift);
  }

  /** Copies values into an array, even into one that has a gradient. */
  public static void overwrite(NDArray target, NDArray source) {
    SCRIPT.call("overwrite", target, source).close();
  }

  /** Moves an array a share of the way towards another, even if they have gradients. */
  static void lerp(NDArray target, NDArray source, NDArray share) {
    SCRIPT.call("lerp", target, source, share).close();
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
      SCRIPT.call("sgd", gradient, weight, velocity, settings).close();
    }
  }
}
