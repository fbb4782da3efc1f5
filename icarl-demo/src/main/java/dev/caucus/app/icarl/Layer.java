package dev.caucus.app.icarl;

import ai.djl.ndarray.NDArray;

/** A part of a network. Its result belongs to the manager of its input. */
@FunctionalInterface
interface Layer {
  NDArray apply(NDArray input, boolean training);

  static Layer chain(Layer... layers) {
    return (input, training) -> {
      NDArray output = input;
      for (Layer layer : layers) {
        output = layer.apply(output, training);
      }
      return output;
    };
  }
}
