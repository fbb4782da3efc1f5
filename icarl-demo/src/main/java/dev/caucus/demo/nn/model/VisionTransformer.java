package dev.caucus.demo.nn.model;

import static dev.caucus.demo.nn.Layers.linear;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.norm.Dropout;
import ai.djl.nn.norm.LayerNorm;
import dev.caucus.demo.nn.Layer;
import dev.caucus.demo.nn.Layers;
import dev.caucus.demo.nn.Parameters;
import dev.caucus.embed.internal.torch.TensorOps;
import java.util.ArrayList;
import java.util.List;

/** A pre-norm vision transformer whose features are those of its class token. */
final class VisionTransformer {
  private static final int PATCH = 4;
  private static final int GRID = BenchmarkModel.SIDE / PATCH;
  private static final int TOKENS = GRID * GRID + 1;
  private static final int WIDTH = 512;
  private static final int DEPTH = 6;
  private static final int HEADS = 8;
  private static final int HEAD = 64;
  private static final Layer DROPOUT = (x, training) -> Dropout.dropout(x, 0.1f, training).head();

  private VisionTransformer() {}

  static Layer backbone(Parameters parameters, int channels) {
    List<Layer> layers = new ArrayList<>();
    layers.add(Layer.chain(embedding(parameters, channels), DROPOUT));
    for (int block = 0; block < DEPTH; block++) {
      layers.add(residual(parameters, attention(parameters)));
      layers.add(residual(parameters, feedForward(parameters)));
    }
    layers.add((x, training) -> x.get(":, 0"));
    layers.add(norm(parameters));
    return Layer.chain(layers);
  }

  private static Layer embedding(Parameters parameters, int channels) {
    int pixels = channels * PATCH * PATCH;
    Layer project = linear(parameters, pixels, WIDTH);
    NDArray classToken = parameters.normal(1, 1, 1, WIDTH);
    NDArray positions = parameters.normal(1, TOKENS, WIDTH);
    return (x, training) -> {
      NDArray patches =
          x.reshape(-1, channels, GRID, PATCH, GRID, PATCH)
              .transpose(0, 2, 4, 3, 5, 1)
              .reshape(-1, GRID * GRID, pixels);
      NDArray first = parameters.castFor(x, classToken).broadcast(x.size(0), 1, WIDTH);
      first.attach(x.getManager());
      return first
          .concat(project.apply(patches, training), 1)
          .add(parameters.castFor(x, positions));
    };
  }

  private static Layer residual(Parameters parameters, Layer branch) {
    return Layer.sum(Layer.identity(), Layer.chain(norm(parameters), branch, DROPOUT));
  }

  private static Layer attention(Parameters parameters) {
    Layer project =
        Layers.linearWithoutBias(parameters, parameters.uniform(WIDTH, 3 * HEADS * HEAD, WIDTH));
    Layer attend =
        (x, training) -> {
          NDArray parts = x.reshape(-1, TOKENS, 3, HEADS, HEAD).transpose(2, 0, 3, 1, 4);
          return TensorOps.attention(parts.get(0), parts.get(1), parts.get(2))
              .transpose(0, 2, 1, 3)
              .reshape(-1, TOKENS, HEADS * HEAD);
        };
    return Layer.chain(project, attend, linear(parameters, HEADS * HEAD, WIDTH));
  }

  private static Layer feedForward(Parameters parameters) {
    return Layer.chain(
        linear(parameters, WIDTH, WIDTH),
        (x, training) -> Activation.gelu(x),
        DROPOUT,
        linear(parameters, WIDTH, WIDTH));
  }

  private static Layer norm(Parameters parameters) {
    NDArray scale = parameters.constant(1, WIDTH);
    NDArray shift = parameters.constant(0, WIDTH);
    return (x, training) -> LayerNorm.layerNorm(x, new Shape(WIDTH), scale, shift, 1e-5f).head();
  }
}
