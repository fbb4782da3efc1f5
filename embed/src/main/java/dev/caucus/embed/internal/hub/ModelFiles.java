package dev.caucus.embed.internal.hub;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.embed.DownloadListener;
import dev.caucus.embed.EncoderException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A model's files, in a folder or on the hub. It keeps a hash of those that have been asked for.
 */
public final class ModelFiles {
  private static final Pattern HUB_NAME =
      Pattern.compile("((?:\\w[\\w.-]*/)?\\w[\\w.-]*)(?:@(\\w[\\w.-]*))?");

  private final String model;
  private final Function<String, Optional<Path>> source;
  private final MessageDigest digest = Checksum.digest("SHA-256");

  private ModelFiles(String model, Function<String, Optional<Path>> source) {
    this.model = model;
    this.source = source;
  }

  /** A folder wins over a model of the same name. The revision is for a name that has none. */
  public static ModelFiles of(
      String model, String revision, Map<String, String> environment, DownloadListener listener) {
    Path folder = Path.of(model);
    if (!model.isEmpty() && Files.isDirectory(folder)) {
      return new ModelFiles(
          model, file -> Optional.of(folder.resolve(file)).filter(Files::isRegularFile));
    }
    Matcher name = HUB_NAME.matcher(model);
    if (!name.matches() || Files.isRegularFile(folder)) {
      throw new EncoderException(
          "'"
              + model
              + "' is neither a model's folder nor a name on the hub, such as facebook/dinov2-small");
    }
    Hub hub = Hub.of(environment);
    return new ModelFiles(
        model,
        new HubModel(hub, name.group(1), Objects.toString(name.group(2), revision), listener)
            ::find);
  }

  /** Empty if the model has no such file. */
  public Optional<Path> find(String file) {
    Optional<Path> found = source.apply(file);
    try {
      if (found.isPresent()) {
        Checksum.update(digest, found.get());
      }
      return found;
    } catch (IOException unreadable) {
      throw damaged(file, unreadable.toString());
    }
  }

  /** The advice is for the case that the model has no such file. */
  public Path require(String file, String advice) {
    return find(file)
        .orElseThrow(() -> new EncoderException(model + " has no " + file + "; " + advice));
  }

  /** Ends the hash, with what else decides the features. */
  public String fingerprint(String settings) {
    return HexFormat.of().formatHex(digest.digest(settings.getBytes(UTF_8)));
  }

  public EncoderException damaged(String file, String fault) {
    return new EncoderException(
        "%s: %s is damaged (%s); save or download the model again"
            .formatted(model, file, fault.lines().findFirst().orElse("")));
  }

  /** The fault is a clause that goes on from the model's name. */
  public EncoderException unsupported(String fault) {
    return new EncoderException(
        model + " " + fault + "; choose another model, or compute the features in Python");
  }
}
