package dev.caucus.app.icarl;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.NDManager;
import ai.djl.ndarray.types.Shape;
import ai.djl.nn.Activation;
import org.jspecify.annotations.Nullable;

/** Classification with distillation. Classes go by their rank in the curriculum. */
enum Loss {
  /**
   * iCaRL's: binary cross-entropy on every output, with the teacher's outputs as the targets of the
   * old classes.
   */
  SIGMOID("sigmoid cross-entropy with distillation") {
    @Override
    NDArray of(NDArray logits, int[] ranks, @Nullable NDArray teacher, int[] classSizes) {
      NDArray targets = oneHot(logits.getManager(), ranks, columns(logits));
      if (teacher != null) {
        NDArray fresh = targets.get(":, {}:", columns(teacher));
        targets = Activation.sigmoid(teacher).concat(fresh, 1);
      }
      return Activation.softPlus(logits).sub(logits.mul(targets)).mean();
    }
  },

  /**
   * Balanced softmax (Ren et al., 2020) over the classes seen so far, and softmax distillation over
   * the old ones, weighted by their share. Adding the logarithm of each class's size to its logit
   * lets that term explain the glut of new images, so the head does not learn to favour them.
   */
  BALANCED_SOFTMAX("balanced softmax with distillation") {
    private static final float TEMPERATURE = 2;
    private static final float DISTILLATION = 2;

    @Override
    NDArray of(NDArray logits, int[] ranks, @Nullable NDArray teacher, int[] classSizes) {
      NDManager manager = logits.getManager();
      int seen = classSizes.length;
      float[] priors = new float[seen];
      for (int rank = 0; rank < seen; rank++) {
        priors[rank] = (float) Math.log(Math.max(1, classSizes[rank]));
      }
      NDArray adjusted = logits.get(":, :{}", seen).add(manager.create(priors));
      NDArray classification = crossEntropy(adjusted, oneHot(manager, ranks, seen));
      if (teacher == null) {
        return classification;
      }
      NDArray softened = logits.get(":, :{}", columns(teacher)).div(TEMPERATURE);
      NDArray distillation = crossEntropy(softened, teacher.div(TEMPERATURE).softmax(1));
      float oldShare = (float) columns(teacher) / seen;
      return classification.mul(1 - oldShare).add(distillation.mul(oldShare * DISTILLATION));
    }
  };

  final String title;

  Loss(String title) {
    this.title = title;
  }

  /**
   * Returns the mean loss of a batch.
   *
   * @param teacher the previous step's logits for the old classes, or null in the first step
   * @param classSizes how many images of each class seen so far an epoch has
   */
  abstract NDArray of(NDArray logits, int[] ranks, @Nullable NDArray teacher, int[] classSizes);

  private static NDArray crossEntropy(NDArray logits, NDArray targets) {
    return logits.logSoftmax(1).mul(targets).sum().div((float) -logits.size(0));
  }

  private static NDArray oneHot(NDManager manager, int[] ranks, int columns) {
    float[] values = new float[ranks.length * columns];
    for (int row = 0; row < ranks.length; row++) {
      values[row * columns + ranks[row]] = 1;
    }
    return manager.create(values, new Shape(ranks.length, columns));
  }

  private static int columns(NDArray matrix) {
    return Math.toIntExact(matrix.size(1));
  }
}
