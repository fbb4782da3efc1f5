package dev.caucus.data.input;

import dev.caucus.data.io.Message;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;

/** What the formats are told apart by. Text is opened once, as a pipe cannot be opened again. */
public final class InputFile {
  private static final int START_BYTES = 16;

  private final Path path;
  private final Shards shards;
  private final @Nullable Charset charset;
  private final int skippedLines;
  private final String start;
  private @Nullable TextFile text;
  private @Nullable List<String> sample;

  public InputFile(Path path, @Nullable Charset charset, int skippedLines) throws IOException {
    this.path = path;
    this.charset = charset;
    this.skippedLines = skippedLines;
    shards = Files.isDirectory(path) ? Shards.in(path) : new Shards(List.of(path), List.of());
    start = Files.isRegularFile(parts().get(0)) ? startOf(parts().get(0)) : "";
  }

  /** A regular file's first bytes, as Latin-1. */
  public static String startOf(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return new String(in.readNBytes(START_BYTES), StandardCharsets.ISO_8859_1);
    }
  }

  /** The extension in lower case, looking through {@code .gz}; empty if there is none. */
  public static String extensionOf(Path file) {
    String name = String.valueOf(file.getFileName()).toLowerCase(Locale.ROOT);
    name = name.replaceFirst("\\.gz$", "");
    return name.contains(".") ? name.substring(name.lastIndexOf('.') + 1) : "";
  }

  public static boolean isNamedGzip(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".gz");
  }

  public Path path() {
    return path;
  }

  /** The file itself, or the shards of a folder in their order. */
  public List<Path> parts() {
    return shards.files();
  }

  /** The names of what a folder holds besides its parts. */
  public List<String> leftOut() {
    return shards.leftOut();
  }

  public boolean isFolder() {
    return !parts().contains(path);
  }

  /** Whether it has been opened as text. */
  public boolean isText() {
    return text != null;
  }

  /** Whether the first bytes, as Latin-1, start with a pattern. A pipe has none. */
  public boolean hasMagic(String pattern) {
    return Pattern.compile(pattern, Pattern.DOTALL).matcher(start).lookingAt();
  }

  /** Whether this is a zip archive with an entry whose name matches a pattern. */
  public boolean hasZipEntry(String pattern) throws IOException {
    return isZip() && zipEntries().stream().anyMatch(Pattern.compile(pattern).asMatchPredicate());
  }

  /** Refuses whatever is not text, so other formats must be tried first. */
  public TextFile text() throws IOException {
    if (isZip()) {
      throw UnsupportedFormats.ofZip(path, zipEntries());
    }
    if (text == null) {
      text = new TextFile(path, parts(), charset);
    }
    return text;
  }

  /** The text's first lines, enough to judge its layout by. Those to be skipped are empty. */
  public List<String> sample() throws IOException {
    if (sample == null) {
      sample = text().sample(skippedLines);
    }
    return sample;
  }

  /** What the user should be told, if the encoding of the text read so far was a guess. */
  public Optional<Message> encodingNote() {
    return Optional.ofNullable(text).flatMap(TextFile::encodingNote);
  }

  private boolean isZip() {
    return hasMagic("PK[^\\t-\\x7f]");
  }

  private List<String> zipEntries() throws IOException {
    try (ZipFile zip = new ZipFile(path.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    } catch (ZipException damage) {
      throw new UserException(path + " is damaged or cut short: " + damage.getMessage(), damage);
    }
  }
}
