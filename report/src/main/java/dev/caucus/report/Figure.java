package dev.caucus.report;

import static dev.caucus.report.Html.tag;

import dev.caucus.data.io.UserException;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Optional;
import java.util.function.Consumer;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.apache.commons.io.function.Uncheck;

/** A picture with its caption, or the reason why this machine could not draw it. */
public final class Figure {
  /** Charts are drawn with twice the pixels, to stay sharp on dense screens and on paper. */
  private static final int SCALE = 2;

  private final String caption;
  private final int width;
  private final byte[] png;

  private Figure(String caption, int width, byte[] png) {
    this.caption = caption;
    this.width = width;
    this.png = png;
  }

  /** A picture of packed 0xRRGGBB pixels, row after row, shown at {@code zoom} times its size. */
  public static Figure ofPixels(int width, int height, int[] rgb, int zoom, String caption) {
    BufferedImage image = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    image.setRGB(0, 0, width, height, rgb, 0, width);
    return new Figure(caption, width * zoom, encode(image));
  }

  static Figure drawn(int width, int height, String caption, Consumer<Graphics2D> painter) {
    if (whyNoCharts().isPresent()) {
      return new Figure(caption, width, new byte[0]);
    }
    BufferedImage image =
        new BufferedImage(SCALE * width, SCALE * height, BufferedImage.TYPE_INT_RGB);
    Graphics2D canvas = image.createGraphics();
    try {
      canvas.scale(SCALE, SCALE);
      painter.accept(canvas);
    } finally {
      canvas.dispose();
    }
    return new Figure(caption, width, encode(image));
  }

  /** This chart with more room under it, for a painter whose origin is that room's corner. */
  Figure extended(int height, Consumer<Graphics2D> painter) {
    BufferedImage chart = Uncheck.get(() -> ImageIO.read(new ByteArrayInputStream(png())));
    int top = chart.getHeight() / SCALE;
    return drawn(
        width,
        top + height,
        caption,
        canvas -> {
          canvas.fillRect(0, top, width, height);
          canvas.drawImage(chart, 0, 0, width, top, null);
          canvas.translate(0, top);
          painter.accept(canvas);
        });
  }

  /** Why charts cannot be drawn here, if so. Pages say it themselves; commands should print it. */
  public static Optional<String> whyNoCharts() {
    return Fonts.PROBLEM;
  }

  /** Returns the picture as a PNG file, or fails with the reason why there is none. */
  public byte[] png() {
    if (png.length == 0) {
      throw new UserException(whyNoCharts().orElseThrow());
    }
    return png.clone();
  }

  Html html() {
    Html picture =
        png.length == 0
            ? tag("p").with("class", "warning").text("Not drawn: " + whyNoCharts().orElseThrow())
            : tag("img")
                .with("alt", caption)
                .with("width", Integer.toString(width))
                .with("src", "data:image/png;base64," + Base64.getEncoder().encodeToString(png))
                .empty();
    return tag("figure")
        .with("style", "--width: " + width + "px")
        .containing(picture, tag("figcaption").text(caption));
  }

  private static byte[] encode(BufferedImage image) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", out);
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
    return bytes.toByteArray();
  }

  /** Tries the font system once, when the first chart needs it. */
  private static final class Fonts {
    static final Optional<String> PROBLEM = probe();

    private static Optional<String> probe() {
      try {
        Graphics2D canvas = new BufferedImage(8, 8, BufferedImage.TYPE_INT_RGB).createGraphics();
        canvas.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
        canvas.drawString("0", 0, canvas.getFontMetrics().getAscent());
        canvas.dispose();
        return Optional.empty();
      } catch (LinkageError | InternalError | RuntimeException broken) {
        // Which of these is thrown depends on the JDK, and on whether fonts or libraries are
        // absent.
        return Optional.of(
            "charts need a font, and Java cannot load one on this machine; install fontconfig,"
                + " FreeType, HarfBuzz and a font (on Debian: apt install fontconfig libharfbuzz0b"
                + " fonts-dejavu-core)");
      }
    }
  }
}
