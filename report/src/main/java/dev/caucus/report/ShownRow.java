package dev.caucus.report;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.table.Contents;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/**
 * A row as {@link LabelReport} shows it.
 *
 * @param text its own text, or its features if they are few, or empty
 * @param picture a data URL, or empty
 */
record ShownRow(String name, int label, String text, String picture) {
  private static final int LONGEST_TEXT = 1000;
  private static final int MOST_FEATURES = 24;
  private static final MathContext DIGITS = new MathContext(5);

  // Pictures get smaller as they get more, within these sides, so that the file can be passed on.
  private static final double PIXELS_IN_ALL = 30e6;
  private static final int LARGEST_SIDE = 160;
  private static final int SMALLEST_SIDE = 48;

  /** Takes distinct rows. */
  static Map<Integer, ShownRow> of(LabelledRows data, int[] rows) throws IOException {
    int side =
        (int)
            Math.max(SMALLEST_SIDE, Math.min(LARGEST_SIDE, Math.sqrt(PIXELS_IN_ALL / rows.length)));
    Map<Integer, BufferedImage> thumbnails =
        data.contents() instanceof Contents.PictureRows pictures
            ? pictures.thumbnails(IntStream.of(rows), side)
            : Map.of();
    return new TreeMap<>(
        IntStream.of(rows)
            .parallel()
            .boxed()
            .collect(
                toMap(
                    row -> row,
                    row ->
                        new ShownRow(
                            (data.isPictureFolder() ? "" : "row ") + data.nameOf(row),
                            data.labels()[row],
                            textOf(data, row),
                            thumbnails.containsKey(row) ? jpeg(thumbnails.get(row)) : ""))));
  }

  private static String textOf(LabelledRows data, int row) {
    if (data.contents() instanceof Contents.TextRows rows) {
      String text = rows.texts().get(row).strip();
      return text.codePointCount(0, text.length()) <= LONGEST_TEXT
          ? text
          : text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
    }
    float[] features = data.features()[row];
    return data.contents() != null || features.length > MOST_FEATURES
        ? ""
        : IntStream.range(0, features.length)
            .mapToObj(k -> new BigDecimal(features[k], DIGITS).stripTrailingZeros().toPlainString())
            .collect(joining(", "));
  }

  private static String jpeg(BufferedImage picture) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(picture, "jpeg", out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return "data:image/jpeg;base64," + Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
