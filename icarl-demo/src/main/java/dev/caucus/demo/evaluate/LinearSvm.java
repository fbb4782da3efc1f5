package dev.caucus.demo.evaluate;

import dev.caucus.core.Points;
import dev.caucus.data.table.Rescaling;
import dev.caucus.data.table.Rescaling.Scaler;
import java.util.Arrays;
import java.util.stream.IntStream;
import libsvm.svm;
import libsvm.svm_model;
import libsvm.svm_node;
import libsvm.svm_parameter;
import libsvm.svm_problem;

/**
 * An SVM like Weka's default: linear, C = 1, one against one, on features scaled to [0, 1] by the
 * rows that it is trained on. LIBSVM trains it. Each pair of classes' support vectors are then
 * summed into one weight vector, so a prediction does not depend on their number.
 */
final class LinearSvm {
  static {
    svm.svm_set_print_string_function(message -> {});
  }

  private final Scaler scaler;
  private final int[] labels;
  private final double[] offsets;
  // One vector for each pair of classes, in LIBSVM's order: (0, 1), (0, 2), ... (1, 2), ...
  private final double[][] weights;

  /** Trains on at least one row. With a single class, it predicts that class. */
  LinearSvm(Points training) {
    scaler = Rescaling.MIN_MAX.fit(features(training));
    svm_model model = train(scaler.apply(features(training)), training);
    labels = model.label;
    offsets = model.rho;
    weights = new double[offsets.length][training.dimension()];
    int pair = 0;
    for (int a = 0; a < labels.length; a++) {
      for (int b = a + 1; b < labels.length; b++, pair++) {
        addSupportVectors(model, a, model.sv_coef[b - 1], weights[pair]);
        addSupportVectors(model, b, model.sv_coef[a], weights[pair]);
      }
    }
  }

  int[] predict(Points test) {
    return Arrays.stream(scaler.apply(features(test))).mapToInt(this::vote).toArray();
  }

  private int vote(float[] row) {
    int[] votes = new int[labels.length];
    int pair = 0;
    for (int a = 0; a < labels.length; a++) {
      for (int b = a + 1; b < labels.length; b++, pair++) {
        double sum = 0;
        for (int j = 0; j < row.length; j++) {
          sum += weights[pair][j] * row[j];
        }
        votes[sum > offsets[pair] ? a : b]++;
      }
    }
    int winner = 0;
    for (int c = 1; c < votes.length; c++) {
      winner = votes[c] > votes[winner] ? c : winner;
    }
    return labels[winner];
  }

  static float[][] features(Points points) {
    return IntStream.range(0, points.size()).mapToObj(points::features).toArray(float[][]::new);
  }

  static svm_model train(float[][] scaled, Points labelled) {
    svm_problem problem = new svm_problem();
    problem.l = scaled.length;
    problem.x = Arrays.stream(scaled).map(LinearSvm::nodes).toArray(svm_node[][]::new);
    problem.y = IntStream.range(0, scaled.length).mapToDouble(labelled::label).toArray();
    svm_parameter parameters = new svm_parameter();
    parameters.svm_type = svm_parameter.C_SVC;
    parameters.kernel_type = svm_parameter.LINEAR;
    parameters.C = 1;
    parameters.eps = 1e-3;
    parameters.cache_size = 100;
    parameters.shrinking = 1;
    return svm.svm_train(problem, parameters);
  }

  /** Zeros are listed too: LIBSVM multiplies rows fastest when their indices all match. */
  static svm_node[] nodes(float[] row) {
    svm_node[] nodes = new svm_node[row.length];
    for (int j = 0; j < row.length; j++) {
      nodes[j] = new svm_node();
      nodes[j].index = j;
      nodes[j].value = row[j];
    }
    return nodes;
  }

  private static void addSupportVectors(
      svm_model model, int classIndex, double[] coefficients, double[] sum) {
    int first = Arrays.stream(model.nSV, 0, classIndex).sum();
    for (int vector = first; vector < first + model.nSV[classIndex]; vector++) {
      for (svm_node node : model.SV[vector]) {
        sum[node.index] += coefficients[vector] * node.value;
      }
    }
  }
}
