package dev.caucus.embed;

import dev.caucus.embed.internal.hub.ModelFiles;
import dev.caucus.embed.internal.model.PictureModel;
import dev.caucus.embed.internal.model.TextModel;
import java.util.Map;
import java.util.Objects;

/**
 * Loads Hugging Face models of the BERT, DINOv2 and ViT families.
 *
 * <p>A model is a folder, or a name on the hub such as {@code google/vit-base-patch16-224}. A name
 * may end in {@code @} and a branch or a commit. Downloads go to the cache that Python's libraries
 * use, and follow {@code HF_HUB_OFFLINE}, {@code HF_ENDPOINT}, {@code HF_TOKEN} and the proxy
 * variables. Only safetensors and JSON files are read, and no code of a model is run.
 *
 * <p>Each method throws an {@link EncoderException} if the model cannot be fetched or used.
 */
public final class Encoders {
  /** The default model for English text. Its name always stands for the same commit. */
  public static final String ENGLISH_MODEL = "sentence-transformers/all-MiniLM-L6-v2";

  /** The default model for pictures. Its name always stands for the same commit. */
  public static final String PICTURE_MODEL = "facebook/dinov2-small";

  private static final Map<String, String> PINNED =
      Map.of(
          ENGLISH_MODEL, "1110a243fdf4706b3f48f1d95db1a4f5529b4d41",
          PICTURE_MODEL, "ed25f3a31f01632728cabb09d1542f84ab7b0056");

  private Encoders() {}

  /** Loads a model of the BERT family, with the default options. */
  public static TextEncoder text(String model) {
    return text(model, EncoderOptions.defaults());
  }

  /** Loads a model of the BERT family. */
  public static TextEncoder text(String model, EncoderOptions options) {
    if (options.size != null) {
      throw new EncoderException(
          "a size in pixels is for pictures, and this is text; leave it out");
    }
    return new TextModel(files(model, options), precision(options));
  }

  /** Loads a model of the DINOv2 or ViT family, with the default options. */
  public static PictureEncoder pictures(String model) {
    return pictures(model, EncoderOptions.defaults());
  }

  /** Loads a model of the DINOv2 or ViT family. */
  public static PictureEncoder pictures(String model, EncoderOptions options) {
    return new PictureModel(files(model, options), precision(options), options.size);
  }

  private static ModelFiles files(String model, EncoderOptions options) {
    return ModelFiles.of(
        model, PINNED.getOrDefault(model, "main"), System.getenv(), options.listener);
  }

  private static Precision precision(EncoderOptions options) {
    return Objects.requireNonNullElseGet(options.precision, Precision::fastest);
  }
}
