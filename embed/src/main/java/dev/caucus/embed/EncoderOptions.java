package dev.caucus.embed;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** How a model is loaded and run. It is immutable. */
public final class EncoderOptions {
  private static final EncoderOptions DEFAULTS =
      new EncoderOptions(
          null,
          null,
          line -> System.getLogger(Encoders.class.getName()).log(System.Logger.Level.INFO, line));

  final @Nullable Integer size;
  final @Nullable Precision precision;
  final DownloadListener listener;

  private EncoderOptions(
      @Nullable Integer size, @Nullable Precision precision, DownloadListener listener) {
    this.size = size;
    this.precision = precision;
    this.listener = listener;
  }

  /**
   * The model's own size, {@link Precision#fastest()}, and a line in the JDK's log for each
   * download.
   */
  public static EncoderOptions defaults() {
    return DEFAULTS;
  }

  /**
   * Sets the side of the square that a picture model sees, in pixels. It must be a multiple of the
   * model's patch size. Half the side takes about a quarter of the time.
   */
  public EncoderOptions withSize(int pixels) {
    return new EncoderOptions(pixels, precision, listener);
  }

  /** Sets the type of number that the model computes in. */
  public EncoderOptions withPrecision(Precision type) {
    return new EncoderOptions(size, Objects.requireNonNull(type), listener);
  }

  /** Sets who hears of downloads. */
  public EncoderOptions withListener(DownloadListener downloads) {
    return new EncoderOptions(size, precision, Objects.requireNonNull(downloads));
  }
}
