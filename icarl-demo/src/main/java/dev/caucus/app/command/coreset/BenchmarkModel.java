package dev.caucus.app.command.coreset;

import static dev.caucus.app.command.coreset.Layers.FLATTEN;
import static dev.caucus.app.command.coreset.Layers.RELU;
import static dev.caucus.app.command.coreset.Layers.averagePool;
import static dev.caucus.app.command.coreset.Layers.instanceNorm;
import static dev.caucus.app.command.coreset.Layers.linear;

import dev.caucus.app.nn.Layer;
import dev.caucus.app.nn.Torch;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The classifiers that are trained on a selection: DC-Bench's, for images of 32x32 pixels. */
enum BenchmarkModel {
  MLP("MLP", Recipe.BATCH),
  CONVNET("ConvNet", 16),
  RESNET18("ResNet18", 32),
  VIT("ViT", 32);

  static final int SIDE = 32;

  private static final int WIDTH = 128;

  private final String title;
  private final int cpuSlice;

  BenchmarkModel(String title, int cpuSlice) {
    this.title = title;
    this.cpuSlice = cpuSlice;
  }

  String title() {
    return title;
  }

  /**
   * How many images to take at once. No layer here mixes images, so the size does not change the
   * gradient, and a small one keeps the activations in a CPU's cache.
   */
  int slice() {
    return Torch.device().isGpu() ? Recipe.BATCH : cpuSlice;
  }

  Layer build(Parameters parameters, int channels, int classes) {
    Layer layers =
        switch (this) {
          case MLP -> mlp(parameters, channels, classes);
          case CONVNET -> convNet(parameters, channels, classes);
          case RESNET18 -> resNet18(parameters, channels, classes);
          case VIT -> VisionTransformer.build(parameters, channels, classes);
        };
    return Layer.chain(Layers.CHANNELS_FIRST, layers);
  }

  private static Layer mlp(Parameters parameters, int channels, int classes) {
    return Layer.chain(
        FLATTEN,
        Layer.chain(linear(parameters, channels * SIDE * SIDE, WIDTH), RELU),
        Layer.chain(linear(parameters, WIDTH, WIDTH), RELU),
        linear(parameters, WIDTH, classes));
  }

  private static Layer convNet(Parameters parameters, int channels, int classes) {
    List<Layer> layers = new ArrayList<>();
    int side = SIDE;
    for (int block = 0; block < 3; block++) {
      layers.add(normedConvolution(parameters, block == 0 ? channels : WIDTH, WIDTH, 1));
      layers.add(RELU);
      layers.add(averagePool(parameters, side));
      side /= 2;
    }
    layers.add(FLATTEN);
    layers.add(linear(parameters, WIDTH * side * side, classes));
    return Layer.chain(layers);
  }

  private static Layer resNet18(Parameters parameters, int channels, int classes) {
    int inputs = 64;
    List<Layer> layers = new ArrayList<>();
    layers.add(Layer.chain(normedConvolution(parameters, channels, inputs, 1), RELU));
    for (int outputs : new int[] {64, 64, 128, 128, 256, 256, 512, 512}) {
      int stride = outputs / inputs;
      Layer residual =
          Layer.chain(
              normedConvolution(parameters, inputs, outputs, stride),
              RELU,
              normedConvolution(parameters, outputs, outputs, 1));
      Layer shortcut =
          stride == 1
              ? Layer.identity()
              : Layer.chain(
                  Layers.projection(parameters, inputs, outputs),
                  instanceNorm(parameters, outputs));
      layers.add(Layer.chain(Layer.sum(residual, shortcut), RELU));
      inputs = outputs;
    }
    layers.add(Layer.chain(averagePool(parameters, 4), averagePool(parameters, 2), FLATTEN));
    layers.add(linear(parameters, inputs, classes));
    return Layer.chain(layers);
  }

  private static Layer normedConvolution(
      Parameters parameters, int inputs, int outputs, int stride) {
    return Layer.chain(
        Layers.convolution(parameters, inputs, outputs, stride), instanceNorm(parameters, outputs));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
