package dev.caucus.embed.internal.model;

import ai.djl.ndarray.NDArray;
import ai.djl.ndarray.index.NDIndex;
import ai.djl.ndarray.types.SparseFormat;
import ai.djl.nn.core.Embedding;
import dev.caucus.embed.Precision;
import dev.caucus.embed.TextEncoder;
import dev.caucus.embed.internal.hub.ModelFiles;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Embeds text with a model of the BERT family. */
public final class TextModel extends AbstractEncoder<String> implements TextEncoder {
  private final Tokenizer tokenizer;
  private final Transformer transformer;
  private final NDArray words;
  private final NDArray positions;
  private final String fingerprint;

  public TextModel(ModelFiles files, Precision precision) {
    super(precision);
    try {
      JsonFile config = JsonFile.required(files, "config.json");
      Architecture architecture = Architecture.of(config, false);
      int places = config.count("max_position_embeddings");
      int first = architecture.firstPosition(config);
      SentenceSettings settings = SentenceSettings.of(files, places - first);
      tokenizer = new Tokenizer(files, settings.limit(), settings.lowerCase());
      manager.attachInternal("tokenizer", tokenizer);
      Weights weights = new Weights(files, manager);
      transformer =
          new Transformer(config, architecture, weights, precision, settings.classToken());
      words = weights.read("embeddings.word_embeddings.weight", Weights.ANY, dimension());
      positions =
          weights
              .read("embeddings.position_embeddings.weight", places, dimension())
              .get("{}:", first);
      if (architecture != Architecture.DISTILBERT) {
        // Every token belongs to the first sentence.
        positions.addi(
            weights
                .read("embeddings.token_type_embeddings.weight", Weights.ANY, dimension())
                .get(0));
      }
      fingerprint = files.fingerprint(REVISION + " " + precision);
    } catch (RuntimeException failure) {
      close();
      throw failure;
    }
  }

  @Override
  public float[][] embed(List<String> texts) {
    long[][] tokens =
        whileOpen(
            unused ->
                IntStream.range(0, texts.size())
                    .mapToObj(row -> tokenizer.tokens(valueAt(texts, row)))
                    .toArray(long[][]::new));
    float[][] features = new float[tokens.length][];
    // Texts of one length go together, so none is padded.
    IntStream.range(0, tokens.length)
        .boxed()
        .collect(Collectors.groupingBy(row -> tokens[row].length))
        .forEach(
            (length, rows) -> {
              for (List<Integer> batch : batches(rows, length)) {
                float[][] done =
                    embed(batch.stream().map(row -> tokens[row]).toArray(long[][]::new));
                IntStream.range(0, done.length).forEach(i -> features[batch.get(i)] = done[i]);
              }
            });
    return features;
  }

  private float[][] embed(long[][] batch) {
    return whileOpen(
        scope -> {
          NDArray tokens =
              Embedding.embedding(scope.create(batch), words, SparseFormat.DENSE).head();
          return transformer.features(
              tokens.addi(positions.get(scope, new NDIndex(":{}", batch[0].length))));
        });
  }

  @Override
  public Coverage coverage(List<String> texts) {
    return whileOpen(unused -> tokenizer.coverage(texts));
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
