package dev.caucus.app.icarl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.core.Linear;
import ai.djl.nn.pooling.Pool;
import dev.caucus.app.torch.Precision;
import java.util.List;

/** A feature extractor and a linear head, which has an output for every class that is to come. */
final class Network {
  private static final double HEAD_DEVIATION = 0.01;

  private final Layers layers;
  private final Precision precision;
  private final Layer body;
  private final NDArray head;
  private final NDArray bias;

  Network(NDManager manager, Experiment experiment, long seed) {
    Architecture architecture = experiment.recipe().architecture();
    int classes = experiment.data().classes();
    precision = experiment.precision();
    layers = new Layers(manager, precision, seed);
    body = architecture.build(layers, experiment.data().shape().channels());
    head = layers.gaussian(new Shape(classes, architecture.features), HEAD_DEVIATION);
    bias = layers.gaussian(new Shape(classes), 0);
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
    return precision.raise(Pool.globalAvgPool2d(body.apply(precision.lower(images), training)));
  }

  NDArray logits(NDArray features) {
    return Linear.linear(features, head, bias).head();
  }
}
