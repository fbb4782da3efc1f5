package dev.caucus.data.picture;

import dev.caucus.data.input.InputFile;
import java.awt.color.CMMException;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import javax.imageio.IIOException;
import javax.imageio.ImageIO;
import javax.imageio.ImageReader;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;

/** Tells a picture's format from its content, and decodes it whole or not at all. */
final class PictureDecoder {
  private static final long MOST_PIXELS = 180_000_000;
  private static final int START_BYTES = 16;
  private static final String PROFILE = "ICC_PROFILE\0";

  /** ImageIO's names, by the pattern of a file's first bytes as Latin-1. */
  private static final Map<String, Pattern> FORMATS =
      Map.of(
          "jpeg", start("\\xff\\xd8"),
          "png", start("\\x89PNG"),
          "gif", start("GIF8[79]a"),
          "bmp", start("BM.{10}\\x00\\x00.\\x00"),
          "tiff", start("II\\*\\x00|MM\\x00\\*"),
          "webp", start("RIFF.{4}WEBP"));

  private static final Pattern OTHER_FORMATS =
      start(
          ".{4}ftyp(hei|hev|mif1|avi)|\\xff\\x0a|\\x00{3}\\x0c(JXL|jP) |II\\+\\x00|MM\\x00\\+|8BPS");

  /** The JPEG decoder only warns of these, and paints the rest grey. */
  private static final Pattern LOSS =
      Pattern.compile("(?i)premature end|bad huffman|instead of RST");

  private PictureDecoder() {}

  static boolean hasMagic(Path file) throws IOException {
    // Opening a pipe would block.
    String start = Files.isRegularFile(file) ? InputFile.startOf(file) : "";
    return formatOf(start).isPresent() || OTHER_FORMATS.matcher(start).lookingAt();
  }

  static BufferedImage decode(byte[] file) throws UnusablePictureException {
    try {
      String start =
          new String(file, 0, Math.min(file.length, START_BYTES), StandardCharsets.ISO_8859_1);
      Optional<String> format = formatOf(start);
      if (format.isEmpty()) {
        throw new UnusablePictureException(
            start.isEmpty() ? "it is empty" : "it is not JPEG, PNG, GIF, BMP, TIFF or WebP", null);
      }
      if (format.get().equals("webp") && file.length < 8 + riffLength(start)) {
        throw new EOFException();
      }
      return decode(file, format.get(), start);
    } catch (IOException | RuntimeException broken) {
      // The decoders answer some damaged files with unchecked exceptions.
      String detail =
          broken.getMessage() == null
              ? ""
              : ": " + broken.getMessage().replaceAll("\\p{Cntrl}", " ");
      throw new UnusablePictureException(
          "it is damaged, cut short or of a rare kind" + detail, broken);
    }
  }

  private static BufferedImage decode(byte[] file, String format, String start)
      throws IOException, UnusablePictureException {
    ImageReader reader = ImageIO.getImageReadersByFormatName(format).next();
    List<String> warnings = new ArrayList<>();
    reader.addIIOReadWarningListener((source, warning) -> warnings.add(warning));
    try (ImageInputStream in = new MemoryCacheImageInputStream(new ByteArrayInputStream(file))) {
      reader.setInput(in, false, true);
      BufferedImage picture =
          switch (format) {
            case "jpeg" -> readJpeg(file, reader);
            case "tiff" -> TiffSamples.read(file, checked(reader));
            case "webp" -> FirstFrame.ofWebp(file, start, checked(reader).read(0));
            case "gif" -> FirstFrame.ofGif(reader, start, checked(reader).read(0));
            default -> checked(reader).read(0);
          };
      // Only its first complaint is told, so a harmless one can hide a loss at the end of the file.
      boolean endsEarly =
          warnings.stream().anyMatch(warning -> warning.startsWith("Truncated File"));
      if (warnings.stream()
          .anyMatch(
              warning ->
                  LOSS.matcher(warning).find() || (endsEarly && warning.startsWith("Corrupt")))) {
        throw new EOFException();
      }
      return picture;
    } finally {
      reader.dispose();
    }
  }

  /**
   * Viewers ignore a colour profile that does not fit the pixels, where Java's decoder gives up.
   */
  private static BufferedImage readJpeg(byte[] file, ImageReader reader)
      throws IOException, UnusablePictureException {
    try {
      return checked(reader).read(0);
    } catch (IIOException | IllegalArgumentException | CMMException failure) {
      String bytes = new String(file, StandardCharsets.ISO_8859_1);
      if (!bytes.contains(PROFILE)) {
        throw failure;
      }
      byte[] plain =
          bytes
              .replace(PROFILE, " ".repeat(PROFILE.length()))
              .getBytes(StandardCharsets.ISO_8859_1);
      reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(plain)), true, true);
      return checked(reader).read(0);
    }
  }

  private static ImageReader checked(ImageReader reader)
      throws IOException, UnusablePictureException {
    checkSize(reader.getWidth(0), reader.getHeight(0));
    return reader;
  }

  static void checkSize(int width, int height) throws UnusablePictureException {
    if ((long) width * height > MOST_PIXELS) {
      throw new UnusablePictureException(
          String.format(Locale.ROOT, "it has more than %,d pixels", MOST_PIXELS), null);
    }
  }

  private static long riffLength(String start) {
    ByteBuffer bytes = ByteBuffer.wrap(start.getBytes(StandardCharsets.ISO_8859_1));
    return Integer.toUnsignedLong(bytes.order(ByteOrder.LITTLE_ENDIAN).getInt(4));
  }

  private static Optional<String> formatOf(String start) {
    return FORMATS.entrySet().stream()
        .filter(format -> format.getValue().matcher(start).lookingAt())
        .map(Map.Entry::getKey)
        .findAny();
  }

  private static Pattern start(String magic) {
    return Pattern.compile(magic, Pattern.DOTALL);
  }
}
