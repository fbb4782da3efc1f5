package dev.caucus.demo.nn;

import ai.djl.ndarray.NDArray;
import java.util.List;

/** A part of a network, or a whole one. All that it allocates belongs to its input's manager. */
@FunctionalInterface
public interface Layer {
  NDArray apply(NDArray x, boolean training);

  static Layer chain(Layer... layers) {
    return chain(List.of(layers));
  }

  static Layer chain(List<Layer> layers) {
    return (x, training) -> {
      for (Layer layer : layers) {
        x = layer.apply(x, training);
      }
      return x;
    };
  }

  static Layer identity() {
    return (x, training) -> x;
  }

  static Layer sum(Layer first, Layer second) {
    return (x, training) -> first.apply(x, training).add(second.apply(x, training));
  }
}
