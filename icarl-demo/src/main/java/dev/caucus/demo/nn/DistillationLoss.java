package dev.caucus.demo.nn;

import static dev.caucus.demo.nn.Scalars.divide;
import static dev.caucus.demo.nn.Scalars.multiply;

import ai.djl.ndarray.NDArray;
import ai.djl.nn.Activation;
import dev.caucus.demo.nn.Network.Activations;
import org.jspecify.annotations.Nullable;

/** Classification with distillation. Classes are numbered in their order of arrival. */
public enum DistillationLoss {
  /**
   * iCaRL's: binary cross-entropy on every output, with the teacher's outputs as the targets of the
   * old classes.
   */
  SIGMOID("sigmoid cross-entropy with distillation") {
    @Override
    public NDArray of(
        Activations student, NDArray targets, @Nullable Activations teacher, int[] classSizes) {
      NDArray wanted = targets;
      if (teacher != null) {
        NDArray fresh = targets.get(":, {}:", teacher.logits().size(1));
        wanted = Activation.sigmoid(teacher.logits()).concat(fresh, 1);
      }
      return Activation.softPlus(student.logits()).sub(student.logits().mul(wanted)).mean();
    }
  },

  /**
   * Balanced softmax (Ren et al., 2020) over the classes seen so far. Adding the logarithm of each
   * class's size to its logit lets that term explain the surplus of new images, so the head does
   * not learn to favour them. The teacher's softmax and the direction of its features are
   * distilled, the more so the larger the share of old classes.
   */
  BALANCED_SOFTMAX("balanced softmax with distillation of logits and features") {
    private static final float TEMPERATURE = 2;
    private static final float LOGIT_WEIGHT = 4;
    private static final float FEATURE_WEIGHT = 3;

    @Override
    public NDArray of(
        Activations student, NDArray targets, @Nullable Activations teacher, int[] classSizes) {
      int seen = classSizes.length;
      float[] priors = new float[seen];
      for (int index = 0; index < seen; index++) {
        priors[index] = (float) Math.log(Math.max(1, classSizes[index]));
      }
      NDArray adjusted =
          student.logits().get(":, :{}", seen).add(targets.getManager().create(priors));
      NDArray classification = crossEntropy(adjusted, targets.get(":, :{}", seen));
      if (teacher == null) {
        return classification;
      }
      long old = teacher.logits().size(1);
      NDArray softened = divide(student.logits().get(":, :{}", old), TEMPERATURE);
      NDArray ofLogits = crossEntropy(softened, divide(teacher.logits(), TEMPERATURE).softmax(1));
      NDArray cosine =
          meanDot(student.features().normalize(2, 1), teacher.features().normalize(2, 1));
      NDArray distillation = multiply(ofLogits, LOGIT_WEIGHT).sub(multiply(cosine, FEATURE_WEIGHT));
      return classification.add(multiply(distillation, (float) old / seen));
    }
  };

  public final String title;

  DistillationLoss(String title) {
    this.title = title;
  }

  /**
   * Returns the mean loss of a batch.
   *
   * @param targets each image's class, one-hot
   * @param teacher with logits for the old classes only, or null in the first step
   * @param classSizes how many images of each class seen so far an epoch has
   */
  public abstract NDArray of(
      Activations student, NDArray targets, @Nullable Activations teacher, int[] classSizes);

  private static NDArray crossEntropy(NDArray logits, NDArray targets) {
    return meanDot(logits.logSoftmax(1), targets).neg();
  }

  private static NDArray meanDot(NDArray rows, NDArray otherRows) {
    return divide(rows.mul(otherRows).sum(), (float) rows.size(0));
  }
}
