package dev.caucus.embed;

import java.util.List;

/** An encoder of text. It reads only the start of a text that is longer than the model's limit. */
public interface TextEncoder extends Encoder<String> {
  /** Tells how much of some texts the model can read. It does not run the model, so it is quick. */
  Coverage coverage(List<String> texts);

  /**
   * How well a model suits some texts.
   *
   * @param tokenLimit the most tokens that the model reads of a text
   * @param cutTexts how many of the texts are longer than that
   * @param foreignShare the share of their letters, from 0 to 1, that are in a script for which the
   *     model has few tokens or none, as an English model has for Russian
   */
  record Coverage(int tokenLimit, int cutTexts, double foreignShare) {}
}
