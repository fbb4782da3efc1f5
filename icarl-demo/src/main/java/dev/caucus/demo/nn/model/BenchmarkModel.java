package dev.caucus.demo.nn.model;

import static dev.caucus.demo.nn.Layers.FLATTEN;
import static dev.caucus.demo.nn.Layers.RELU;
import static dev.caucus.demo.nn.Layers.averagePool;
import static dev.caucus.demo.nn.Layers.instanceNorm;
import static dev.caucus.demo.nn.Layers.linear;

import ai.djl.ndarray.NDArray;
import dev.caucus.demo.nn.Layer;
import dev.caucus.demo.nn.Layers;
import dev.caucus.demo.nn.Network;
import dev.caucus.demo.nn.Parameters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The classifiers of DC-Bench (Cui et al., 2022). Results files hold the constants' names. */
public enum BenchmarkModel {
  MLP("MLP", 128, 256),
  CONVNET("ConvNet", 2048, 16),
  RESNET18("ResNet18", 512, 32),
  VIT("ViT", 512, 32);

  static final int SIDE = 32;

  private static final int WIDTH = 128;

  private final String title;
  private final int features;
  private final int cpuMicroBatch;

  BenchmarkModel(String title, int features, int cpuMicroBatch) {
    this.title = title;
    this.features = features;
    this.cpuMicroBatch = cpuMicroBatch;
  }

  public String title() {
    return title;
  }

  /**
   * How many images to take at once. No layer here mixes images, so the size does not change the
   * gradient, and a small one keeps the activations in a CPU's cache.
   */
  public int cpuMicroBatch() {
    return cpuMicroBatch;
  }

  public Network build(Parameters parameters, int channels, int classes) {
    Layer backbone =
        switch (this) {
          case MLP -> mlp(parameters, channels);
          case CONVNET -> convNet(parameters, channels);
          case RESNET18 -> resNet18(parameters, channels);
          case VIT -> VisionTransformer.backbone(parameters, channels);
        };
    return new Network(
        parameters,
        Layer.chain(Layers.CHANNELS_FIRST, backbone),
        linear(parameters, features, classes));
  }

  private static Layer mlp(Parameters parameters, int channels) {
    Layer first = linear(parameters, channels * SIDE * SIDE, WIDTH);
    return Layer.chain(FLATTEN, first, RELU, linear(parameters, WIDTH, WIDTH), RELU);
  }

  private static Layer convNet(Parameters parameters, int channels) {
    List<Layer> layers = new ArrayList<>();
    for (int block = 0; block < 3; block++) {
      layers.add(normedConvolution(parameters, block == 0 ? channels : WIDTH, WIDTH, 1));
      layers.add(Layer.chain(RELU, averagePool(parameters, SIDE >> block)));
    }
    layers.add(FLATTEN);
    return Layer.chain(layers);
  }

  private static Layer resNet18(Parameters parameters, int channels) {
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

    return Layer.chain(layers);
  }

  private static Layer normedConvolution(
      Parameters parameters, int inputs, int outputs, int stride) {
    NDArray filters = parameters.uniform(9L * inputs, outputs, inputs, 3, 3);
    return Layer.chain(
        Layers.convolution(parameters, filters, stride), instanceNorm(parameters, outputs));
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
