package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import dev.caucus.embed.internal.torch.TensorOps;

/** A backbone that turns images into features, and a head that turns those into a logit a class. */
public record Network(Parameters parameters, Layer backbone, Layer head) {
  /** What a network makes of a batch, with a row for each image. */
  public record Activations(NDArray features, NDArray logits) {}

  public Activations forward(NDArray images, boolean training) {
    NDArray features = features(images, training);
    return new Activations(features, logits(features));
  }

  public NDArray features(NDArray images, boolean training) {
    return backbone.apply(TensorOps.downcast(parameters.precision(), images), training);
  }

  /** They are float32 in either precision. */
  public NDArray logits(NDArray features) {
    return TensorOps.upcast(parameters.precision(), head.apply(features, false));
  }
}
