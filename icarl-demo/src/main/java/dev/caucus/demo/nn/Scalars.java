package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;

/**
 * Scales arrays in a way that gradients survive.
 *
 * <p>DJL's {@code mul(Number)} and {@code div(Number)} lay a tensor over a Java buffer, and drop
 * the buffer at once, while PyTorch keeps the tensor for the backward pass. After a garbage
 * collection in between, the gradient is scaled by whatever that memory then holds. Here the number
 * lives as long as the array's manager.
 */
public final class Scalars {
  private Scalars() {}

  public static NDArray multiply(NDArray array, float factor) {
    return array.mul(array.getManager().create(factor));
  }

  public static NDArray divide(NDArray array, float divisor) {
    return array.div(array.getManager().create(divisor));
  }
}
