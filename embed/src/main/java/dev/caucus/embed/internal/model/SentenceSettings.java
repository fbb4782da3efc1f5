package dev.caucus.embed.internal.model;

import dev.caucus.embed.internal.hub.ModelFiles;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What Sentence Transformers adds to a model. A plain one gets the mean of its tokens, as it does
 * there.
 *
 * @param classToken whether the features are the first token's, and not the mean of all
 * @param limit the most tokens of a text
 */
record SentenceSettings(boolean classToken, int limit, boolean lowerCase) {
  private record Step(@Nullable String type, @Nullable String path) {
    String kind() {
      return String.valueOf(type).replaceFirst("^sentence_transformers\\.(.*\\.)?", "");
    }
  }

  static SentenceSettings of(ModelFiles files, int positions) {
    JsonFile modules = JsonFile.optional(files, "modules.json");
    if (!modules.root().isJsonArray()) {
      return new SentenceSettings(false, tokenizersLimit(files, positions), false);
    }
    Step[] steps = modules.convert("its list", modules.root(), Step[].class);
    String kinds =
        Stream.of(steps)
            .map(step -> step == null ? "null" : step.kind())
            .collect(Collectors.joining(", "));
    if (!kinds.matches("Transformer, Pooling(, Normalize)?")
        || !String.valueOf(steps[1].path()).matches("\\w+")) {
      throw files.unsupported(
          "has the modules "
              + kinds
              + ", and only Transformer, Pooling and Normalize are supported");
    }
    String pooling = poolingOf(JsonFile.required(files, steps[1].path() + "/config.json"));
    if (!pooling.equals("cls") && !pooling.equals("mean")) {
      throw files.unsupported(
          "pools by '" + pooling + "', and only 'mean' and 'cls' are supported");
    }
    JsonFile settings = JsonFile.optional(files, "sentence_bert_config.json");
    int limit =
        settings.element("max_seq_length").isPresent()
            ? Math.min(positions, settings.count("max_seq_length"))
            : tokenizersLimit(files, positions);
    return new SentenceSettings(
        pooling.equals("cls"), limit, settings.find("do_lower_case", Boolean.class).orElse(false));
  }

  /** Older files have a switch for each way. */
  private static String poolingOf(JsonFile config) {
    return config
        .find("pooling_mode", String.class)
        .orElseGet(
            () ->
                Stream.of(
                        "cls_token",
                        "mean_tokens",
                        "max_tokens",
                        "mean_sqrt_len_tokens",
                        "weightedmean_tokens",
                        "lasttoken")
                    .filter(way -> config.find("pooling_mode_" + way, Boolean.class).orElse(false))
                    .map(way -> way.replaceFirst("_tokens?$", ""))
                    .collect(Collectors.joining(" and ")));
  }

  /** A tokenizer without a limit gives 10 to the power of 30. */
  private static int tokenizersLimit(ModelFiles files, int positions) {
    JsonFile config = JsonFile.optional(files, "tokenizer_config.json");
    return (int)
        Math.max(
            2, Math.min(positions, config.find("model_max_length", Double.class).orElse(1e30)));
  }
}
