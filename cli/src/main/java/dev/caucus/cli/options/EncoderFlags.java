package dev.caucus.cli.options;

import dev.caucus.cli.encoding.EmbeddingRun;
import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.io.CacheFolder;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.Contents;
import dev.caucus.demo.run.RunLog;
import dev.caucus.embed.EncoderOptions;
import dev.caucus.embed.Encoders;
import dev.caucus.embed.PictureEncoder;
import dev.caucus.embed.Precision;
import dev.caucus.embed.TextEncoder;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that choose a pretrained model, as a picocli mixin. */
final class EncoderFlags {
  private static final String MULTILINGUAL_MODEL =
      "sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2";

  @Option(
      names = "--encoder",
      paramLabel = "MODEL",
      description =
          "A Hugging Face model of the DINOv2, ViT or BERT family, by its name or folder. Default: "
              + Encoders.PICTURE_MODEL
              + " for pictures, and "
              + Encoders.ENGLISH_MODEL
              + " for text.")
  private @Nullable String model;

  @Option(
      names = "--size",
      paramLabel = "PX",
      description =
          "Resize pictures to PX by PX pixels for the model. Default: the model's own size.")
  private @Nullable Integer size;

  @Option(
      names = "--precision",
      paramLabel = "TYPE",
      description =
          "Run the model in float32 or bfloat16. Default: bfloat16 if the processor"
              + " supports it.")
  private @Nullable Precision precision;

  @Option(names = "--no-cache", description = "Neither read nor write the cache of features.")
  private boolean noCache;

  /** The data has its own features, so a model would be ignored. */
  void requireUnused(Path data) {
    if (model != null || size != null || precision != null) {
      throw new UserException(
          "--encoder, --size and --precision are for pictures and text, but "
              + data
              + " has features of its own; --embed names a column of text");
    }
  }

  /** Returns each row's features, or null for a picture that cannot be used. */
  float[][] embed(Contents contents, int threads, RunLog log) throws IOException {
    if (threads < Runtime.getRuntime().availableProcessors()) {
      System.setProperty("ai.djl.pytorch.num_threads", Integer.toString(threads));
    }
    EncoderOptions options = EncoderOptions.defaults().withListener(log);
    options = size == null ? options : options.withSize(size);
    options = precision == null ? options : options.withPrecision(precision);
    Path cache = noCache ? null : CacheFolder.of(System.getenv()).resolve("features");
    if (contents instanceof Contents.TextRows rows) {
      String name = Objects.toString(model, Encoders.ENGLISH_MODEL);
      try (TextEncoder encoder = Encoders.text(name, options)) {
        tell(encoder.coverage(rows.texts()), name, log);
        return new EmbeddingRun(name, cache, threads, log).ofTexts(encoder, rows.texts());
      }
    }
    String name = Objects.toString(model, Encoders.PICTURE_MODEL);
    try (PictureEncoder encoder = Encoders.pictures(name, options)) {
      return new EmbeddingRun(name, cache, threads, log)
          .ofPictures(encoder, (Contents.PictureRows) contents);
    }
  }

  private static void tell(TextEncoder.Coverage coverage, String name, RunLog log) {
    if (coverage.cutTexts() > 0) {
      log.print(
          "truncated %s at the model's limit of %d tokens",
          SummaryText.count(coverage.cutTexts(), "text"), coverage.tokenLimit());
    }
    if (coverage.foreignShare() > 0.5) {
      log.print(
          "warning: %.0f%% of the letters are in a script that %s hardly knows; try %s",
          100 * coverage.foreignShare(),
          name,
          name.equals(MULTILINGUAL_MODEL)
              ? "a model for that language"
              : "--encoder " + MULTILINGUAL_MODEL);
    }
  }
}
