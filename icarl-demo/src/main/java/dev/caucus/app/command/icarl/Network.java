package dev.caucus.app.command.icarl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.nn.pooling.Pool;
import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Precision;
import java.util.List;

/** A feature extractor and a linear head, which has an output for every class that is to come. */
final class Network {
  private final Layers layers;
  private final Precision precision;
  private final Layer body;
  private final Layer neck;
  private final Layer head;

  /** What a network makes of a batch. The logits are in the order of the classes' arrival. */
  record Activations(NDArray features, NDArray logits) {}

  Network(NDManager manager, IcarlConfig config, long seed) {
    IncrementalModel architecture = config.recipe().architecture();
    int classes = config.data().classes();
    precision = config.precision();
    layers = new Layers(manager, precision, seed);
    body = architecture.build(layers, config.data().shape().channels());
    if (architecture.cosineHead) {
      // Centred features, judged by their angles, are trained for what the nearest mean measures.
      neck = layers.batchNorm(architecture.features);
      head = layers.cosine(architecture.features, classes);
    } else {
      neck = Layer.chain();
      head = layers.linear(architecture.features, classes);
    }
  }

  /** The tensors that have gradients. */
  List<NDArray> weights() {
    return layers.trained();
  }

  /** The weights and the running statistics. */
  List<NDArray> state() {
    return layers.all();
  }

  NDArray features(NDArray images, boolean training) {
    NDArray maps = body.apply(precision.lower(images), training);
    return neck.apply(precision.raise(Pool.globalAvgPool2d(maps)), training);
  }

  Activations respond(NDArray features) {
    return new Activations(features, head.apply(features, false));
  }
}
