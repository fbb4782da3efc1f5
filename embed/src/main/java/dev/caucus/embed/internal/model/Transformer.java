package dev.caucus.embed.internal.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.core.Linear;
import ai.djl.nn.norm.LayerNorm;
import dev.caucus.embed.Precision;
import dev.caucus.embed.internal.torch.TensorOps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The layers of a transformer encoder, from embedded tokens to one row of features for each
 * sequence.
 *
 * <p>The families differ in where they normalise. BERT does it after each sublayer, and once before
 * the first layer. ViT and DINOv2 do it before each sublayer, and once after the last layer. DINOv2
 * also scales each sublayer's output, which is folded into the weights here.
 *
 * <p>The sequences of a batch are equally long, so there is no padding and no mask.
 */
final class Transformer {
  private final Precision precision;
  private final boolean normalisesFirst;
  private final boolean classToken;
  private final int width;
  private final int heads;
  private final float epsilon;
  private final Affine outerNorm;
  private final List<Block> blocks = new ArrayList<>();

  /** The weights of a linear layer or a norm. */
  private record Affine(NDArray weight, NDArray bias) {
    NDArray linear(NDArray x) {
      return Linear.linear(x, weight, bias).head();
    }
  }

  private record Block(
      Affine query,
      Affine key,
      Affine value,
      Affine output,
      Affine attentionNorm,
      Affine up,
      Affine down,
      Affine mlpNorm) {}

  /**
   * A sequence's features are those of its first token if {@code classToken}, or else the mean of
   * all.
   */
  Transformer(
      JsonFile config,
      Architecture architecture,
      Weights weights,
      Precision precision,
      boolean classToken) {
    this.precision = precision;
    this.classToken = classToken;
    normalisesFirst = architecture.readsPictures();
    width = config.count("hidden_size", "dim");
    heads = config.count("num_attention_heads", "n_heads");
    if (width % heads != 0) {
      throw config.files().damaged(config.name(), "the heads do not divide the hidden size");
    }
    epsilon =
        config
            .find("layer_norm_eps", Float.class)
            .orElse(architecture == Architecture.DINOV2 ? 1e-6f : 1e-12f);
    outerNorm = cast(readNorm(weights, normalisesFirst ? "layernorm" : "embeddings.LayerNorm"));
    for (int i = 0; i < config.count("num_hidden_layers", "n_layers"); i++) {
      blocks.add(readBlock(weights, architecture, architecture.names.layer() + "." + i + "."));
    }
  }

  private Block readBlock(Weights weights, Architecture architecture, String layer) {
    Architecture.LayerNames names = architecture.names;
    Affine output = readLinear(weights, layer + names.output(), width, width);
    Affine up = readLinear(weights, layer + names.up(), Weights.ANY, width);
    Affine down = readLinear(weights, layer + names.down(), width, up.bias().size());
    if (architecture == Architecture.DINOV2) {
      scale(output, weights.read(layer + "layer_scale1.lambda1", width));
      scale(down, weights.read(layer + "layer_scale2.lambda1", width));
    }
    return new Block(
        cast(readLinear(weights, layer + names.query(), width, width)),
        cast(readLinear(weights, layer + names.key(), width, width)),
        cast(readLinear(weights, layer + names.value(), width, width)),
        cast(output),
        cast(readNorm(weights, layer + names.attentionNorm())),
        cast(up),
        cast(down),
        cast(readNorm(weights, layer + names.mlpNorm())));
  }

  private static Affine readLinear(Weights weights, String name, long outputs, long inputs) {
    NDArray weight = weights.read(name + ".weight", outputs, inputs);
    return new Affine(weight, weights.read(name + ".bias", weight.size(0)));
  }

  private Affine readNorm(Weights weights, String name) {
    return new Affine(weights.read(name + ".weight", width), weights.read(name + ".bias", width));
  }

  private static void scale(Affine layer, NDArray factors) {
    layer.weight().muli(factors.reshape(-1, 1));
    layer.bias().muli(factors);
  }

  private Affine cast(Affine layer) {
    if (precision == Precision.FLOAT32) {
      return layer;
    }
    try (NDArray weight = layer.weight();
        NDArray bias = layer.bias()) {
      return new Affine(TensorOps.downcast(precision, weight), TensorOps.downcast(precision, bias));
    }
  }

  int width() {
    return width;
  }

  /** Takes float32 of the shape (batch, tokens, width), and returns rows of length 1. */
  float[][] features(NDArray tokens) {
    NDArray x = TensorOps.downcast(precision, tokens);
    x = normalisesFirst ? x : norm(x, outerNorm);
    for (int i = 0; i < blocks.size(); i++) {
      Block block = blocks.get(i);
      // After the last layer, nothing reads the other tokens.
      boolean firstOnly = classToken && i == blocks.size() - 1;
      x = residual(x, firstOnly, block.attentionNorm(), in -> attend(in, firstOnly, block));
      x =
          residual(
              x,
              false,
              block.mlpNorm(),
              in -> block.down().linear(Activation.gelu(block.up().linear(in))));
    }
    x = normalisesFirst ? norm(x, outerNorm) : x;
    float[] pooled =
        TensorOps.upcast(precision, x).mean(new int[] {1}).normalize(2, 1).toFloatArray();
    return IntStream.range(0, pooled.length / width)
        .mapToObj(row -> Arrays.copyOfRange(pooled, row * width, (row + 1) * width))
        .toArray(float[][]::new);
  }

  /**
   * Adds a sublayer's output to its input. It frees that input, and all that the sublayer has made.
   */
  private NDArray residual(
      NDArray x, boolean firstOnly, Affine norm, UnaryOperator<NDArray> sublayer) {
    NDManager outer = x.getManager();
    try (NDManager scope = outer.newSubManager()) {
      x.attach(scope);
      NDArray sum =
          sublayer.apply(normalisesFirst ? norm(x, norm) : x).addi(firstOnly ? first(x) : x);
      NDArray result = normalisesFirst ? sum : norm(sum, norm);
      result.attach(outer);
      return result;
    }
  }

  private NDArray attend(NDArray x, boolean firstOnly, Block block) {
    NDArray mixed =
        TensorOps.attention(
            byHead(block.query().linear(firstOnly ? first(x) : x)),
            byHead(block.key().linear(x)),
            byHead(block.value().linear(x)));
    return block.output().linear(mixed.swapAxes(1, 2).reshape(x.size(0), -1, width));
  }

  private NDArray byHead(NDArray x) {
    return x.reshape(x.size(0), -1, heads, width / heads).swapAxes(1, 2);
  }

  private static NDArray first(NDArray x) {
    return x.get(":, :1");
  }

  private NDArray norm(NDArray x, Affine norm) {
    return LayerNorm.layerNorm(x, new Shape(width), norm.weight(), norm.bias(), epsilon).head();
  }
}
