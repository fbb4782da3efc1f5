package dev.caucus.memory.examples;

import ai.djl.Model;
import ai.djl.engine.Engine;
import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDList;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.DataType;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import ai.djl.nn.Block;
import ai.djl.nn.SequentialBlock;
import ai.djl.nn.core.Linear;
import ai.djl.training.DefaultTrainingConfig;
import ai.djl.training.Trainer;
import ai.djl.training.dataset.ArrayDataset;
import ai.djl.training.dataset.Dataset;
import ai.djl.training.loss.Loss;
import ai.djl.training.optimizer.Optimizer;
import ai.djl.training.tracker.Tracker;
import dev.caucus.memory.Sample;
import dev.caucus.memory.djl.Tensors;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A small network, and three tasks of two classes each on which it forgets without replay. */
public final class ToyLearner implements AutoCloseable {
  public static final int INPUTS = 8;
  public static final int CLASSES = 6;

  public final Block features =
      new SequentialBlock().add(Linear.builder().setUnits(16).build()).add(Activation::relu);
  public final Model model = Model.newInstance("toy");
  public final NDManager manager = model.getNDManager();
  public final Trainer trainer;
  private final Random random = new Random(1);

  public ToyLearner() {
    Engine.getInstance().setRandomSeed(1);
    model.setBlock(
        new SequentialBlock().add(features).add(Linear.builder().setUnits(CLASSES).build()));
    Optimizer sgd = Optimizer.sgd().setLearningRateTracker(Tracker.fixed(0.3f)).build();
    trainer =
        model.newTrainer(
            new DefaultTrainingConfig(Loss.softmaxCrossEntropyLoss()).optOptimizer(sgd));
    trainer.initialize(new Shape(1, INPUTS));
  }

  public List<Dataset> tasks() {
    return List.of(task(0), task(2), task(4));
  }

  /** Two classes, each with one input raised. All share a background, so that they interfere. */
  public Dataset task(int firstLabel) {
    int[] labels = IntStream.range(0, 192).map(i -> firstLabel + i % 2).toArray();
    float[][] rows = new float[labels.length][INPUTS];
    for (int row = 0; row < rows.length; row++) {
      for (int i = 0; i < INPUTS; i++) {
        rows[row][i] = (float) (0.5 + 0.2 * random.nextGaussian() + (i == labels[row] ? 1.5 : 0));
      }
    }
    return new ArrayDataset.Builder()
        .setData(manager.create(rows))
        .optLabels(manager.create(labels).toType(DataType.FLOAT32, false))
        .setSampling(32, false)
        .build();
  }

  /** On fresh samples of the tasks that start with these labels. */
  public double accuracyOn(int... firstLabels) throws Exception {
    List<Sample<float[]>> test = new ArrayList<>();
    for (int firstLabel : firstLabels) {
      test.addAll(Tensors.samplesOf(task(firstLabel), manager));
    }
    NDArray inputs =
        Tensors.floats(INPUTS).batchOf(manager, test.stream().map(Sample::value).toList());
    long[] guesses = trainer.evaluate(new NDList(inputs)).head().argMax(1).toLongArray();
    return IntStream.range(0, test.size()).filter(i -> guesses[i] == test.get(i).label()).count()
        / (double) test.size();
  }

  @Override
  public void close() {
    trainer.close();
    model.close();
  }
}
