package dev.caucus.embed;

import java.util.List;

/**
 * A pretrained model that turns values into features of length 1. Pass {@code encoder::embed}
 * wherever an exemplar memory wants features. Several threads may use one encoder. Close it when
 * they are done.
 *
 * @param <T> the type of the values
 */
public interface Encoder<T> extends AutoCloseable {
  /** Returns a row of features for each value. The list may be of any length. */
  float[][] embed(List<T> values);

  /** The number of features in a row. */
  int dimension();

  /** The type of number that the model computes in. */
  Precision precision();

  /**
   * A hash of the model's files and the settings. It differs where the features would, so it can
   * name a cache.
   */
  String fingerprint();

  /** Frees the model's weights. */
  @Override
  void close();
}
