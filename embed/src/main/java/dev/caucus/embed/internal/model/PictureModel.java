package dev.caucus.embed.internal.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.convolutional.Conv2d;
import dev.caucus.embed.EncoderException;
import dev.caucus.embed.PictureEncoder;
import dev.caucus.embed.Precision;
import dev.caucus.embed.internal.hub.ModelFiles;
import dev.caucus.embed.internal.torch.TensorOps;
import java.awt.image.BufferedImage;
import java.nio.FloatBuffer;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Embeds pictures with a model of the DINOv2 or ViT family. The features are the class token's. */
public final class PictureModel extends AbstractEncoder<BufferedImage> implements PictureEncoder {
  private static final int LARGEST_SIDE = 2048;

  private final Preprocessing preprocessing;
  private final Transformer transformer;
  private final int patch;
  private final NDArray kernel;
  private final NDArray bias;
  private final NDArray classToken;
  private final NDArray positions;
  private final String fingerprint;

  /** A size of null is the model's own. */
  public PictureModel(ModelFiles files, Precision precision, @Nullable Integer size) {
    super(precision);
    try {
      JsonFile config = JsonFile.required(files, "config.json");
      Architecture architecture = Architecture.of(config, true);
      patch = config.count("patch_size");
      if (size != null && (size < patch || size > LARGEST_SIDE || size % patch != 0)) {
        throw new EncoderException(
            "the size must be a multiple of the model's patches of %d pixels, such as %d, and at most %d; it is %d"
                .formatted(patch, 12 * patch, LARGEST_SIDE, size));
      }
      Preprocessing own = Preprocessing.of(files, architecture);
      preprocessing = size == null ? own : own.withSide(size);
      Weights weights = new Weights(files, manager);
      transformer = new Transformer(config, architecture, weights, precision, true);
      kernel =
          weights.read(
              "embeddings.patch_embeddings.projection.weight", dimension(), 3, patch, patch);
      bias = weights.read("embeddings.patch_embeddings.projection.bias", dimension());
      classToken = weights.read("embeddings.cls_token", 1, 1, dimension());
      long trained = config.count("image_size") / patch;
      positions =
          regrid(
              weights.read("embeddings.position_embeddings", 1, 1 + trained * trained, dimension()),
              trained);
      fingerprint = files.fingerprint(REVISION + " " + precision + " " + preprocessing.side());
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  /** Scales the grid of positions that the model has learnt to the one that it sees here. */
  private NDArray regrid(NDArray learnt, long trained) {
    long wanted = preprocessing.side() / patch;
    NDArray grid = learnt.get(":, 1:").reshape(1, trained, trained, -1).transpose(0, 3, 1, 2);
    return learnt.get(":, :1").concat(asTokens(TensorOps.bicubic(grid, wanted, wanted)), 1);
  }

  /** From (batch, width, rows, columns) to (batch, tokens, width). */
  private NDArray asTokens(NDArray grid) {
    return grid.reshape(grid.size(0), dimension(), -1).swapAxes(1, 2);
  }

  @Override
  public float[][] embed(List<BufferedImage> pictures) {
    int tokens = whileOpen(unused -> (int) positions.size(1));
    return batches(IntStream.range(0, pictures.size()).boxed().toList(), tokens).stream()
        .map(rows -> rows.stream().map(row -> valueAt(pictures, row)).toList())
        .map(batch -> whileOpen(scope -> embed(batch, scope)))
        .flatMap(Stream::of)
        .toArray(float[][]::new);
  }

  private float[][] embed(List<BufferedImage> batch, NDManager scope) {
    Shape shape = new Shape(batch.size(), 3, preprocessing.side(), preprocessing.side());
    FloatBuffer pixels = FloatBuffer.allocate((int) shape.size());
    batch.forEach(picture -> preprocessing.addTo(pixels, picture));
    NDArray patches =
        Conv2d.conv2d(scope.create(pixels.flip(), shape), kernel, bias, new Shape(patch, patch))
            .head();
    NDArray first = scope.zeros(new Shape(batch.size(), 1, dimension())).addi(classToken);
    return transformer.features(first.concat(asTokens(patches), 1).addi(positions));
  }

  @Override
  public BufferedImage resize(BufferedImage picture) {
    return preprocessing.resize(picture);
  }

  @Override
  public int dimension() {
    return transformer.width();
  }

  @Override
  public String fingerprint() {
    return fingerprint;
  }
}
