package dev.caucus.embed.internal.hub;

import dev.caucus.embed.DownloadListener;
import dev.caucus.embed.EncoderException;
import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;

/**
 * One commit of a model on the hub, in the cache that Python's libraries use.
 *
 * <p>There, {@code blobs/HASH} holds a file, and {@code snapshots/COMMIT/NAME} links to it. {@code
 * .no_exist/COMMIT/NAME} marks a file that the model lacks, and {@code refs/BRANCH} holds the
 * commit that a branch last had. A commit never changes, so nothing is asked twice about it.
 */
final class HubModel {
  private static final String COMMIT = "[0-9a-f]{40}";
  private static final String EVERY_MODELS_FILE = "config.json";

  private final Hub hub;
  private final String name;
  private final DownloadListener listener;
  private final Path folder;
  private final String commit;

  /** What the hub says of a file. The size is negative if it does not tell. */
  private record RemoteFile(String commit, Checksum checksum, long size) {}

  HubModel(Hub hub, String name, String revision, DownloadListener listener) {
    this.hub = hub;
    this.name = name;
    this.listener = listener;
    folder = hub.cache().resolve("models--" + name.replace("/", "--"));
    try {
      commit = revision.matches(COMMIT) ? revision : commitOf(revision);
    } catch (IOException failure) {
      throw cannotFetch(EVERY_MODELS_FILE, failure);
    }
  }

  private String commitOf(String branch) throws IOException {
    Path ref = folder.resolve("refs").resolve(branch);
    String known = Files.isRegularFile(ref) ? Files.readString(ref).strip() : "";
    String latest;
    try {
      latest = ask(branch, EVERY_MODELS_FILE).orElseThrow(this::unknown).commit();
    } catch (IOException unreachable) {
      if (!known.matches(COMMIT)) {
        throw unreachable;
      }
      if (!hub.offline()) {
        listener.onMessage(
            "Using the cached %s, as the hub cannot be reached (%s)"
                .formatted(name, unreachable.getMessage()));
      }
      return known;
    }
    if (!latest.equals(known)) {
      Files.writeString(withFolders(ref), latest);
    }
    return latest;
  }

  /** Empty if the model has no such file. */
  Optional<Path> find(String file) {
    Path link = folder.resolve("snapshots").resolve(commit).resolve(file);
    Path absence = folder.resolve(".no_exist").resolve(commit).resolve(file);
    try {
      if (isWhole(link)) {
        return Optional.of(link);
      }
      if (Files.exists(link) && hub.offline()) {
        throw new EncoderException(
            link + " is damaged; unset HF_HUB_OFFLINE, and it is downloaded again");
      }
      if (Files.exists(absence)) {
        return Optional.empty();
      }
      Optional<RemoteFile> remote = ask(commit, file);
      if (remote.isPresent()) {
        link(link, download(file, remote.get()));
        return Optional.of(link);
      }
      if (file.equals(EVERY_MODELS_FILE)) {
        throw unknown();
      }
      Files.write(withFolders(absence), new byte[0]);
      return Optional.empty();
    } catch (IOException failure) {
      throw cannotFetch(file, failure);
    }
  }

  /** A blob's name is its hash. Where the system has no links, there is none to check. */
  private static boolean isWhole(Path link) throws IOException {
    if (!Files.exists(link)) {
      return false;
    }
    String blob =
        Files.isSymbolicLink(link) ? Files.readSymbolicLink(link).getFileName().toString() : "";
    return !Checksum.isOne(blob) || new Checksum(blob).matches(link);
  }

  private Optional<RemoteFile> ask(String revision, String file) throws IOException {
    if (hub.offline()) {
      throw new IOException("it is not in " + hub.cache() + ", and HF_HUB_OFFLINE is set");
    }
    // For a large file the hub tells the hash, and redirects to a host that does not.
    HttpURLConnection answer =
        hub.http()
            .request(
                "HEAD",
                address(revision, file),
                Map.of(),
                redirect -> redirect.getHeaderField("X-Linked-Etag") != null);
    int status = answer.getResponseCode();
    if (status == HttpURLConnection.HTTP_NOT_FOUND) {
      return Optional.empty();
    }
    if (status == HttpURLConnection.HTTP_UNAUTHORIZED
        || status == HttpURLConnection.HTTP_FORBIDDEN) {
      throw unknown();
    }
    String tag =
        Objects.toString(answer.getHeaderField("X-Linked-Etag"), answer.getHeaderField("ETag"));
    String hash = String.valueOf(tag).replaceAll("^W/|\"", "");
    String served = Objects.toString(answer.getHeaderField("X-Repo-Commit"), revision);
    if (status >= HttpURLConnection.HTTP_BAD_REQUEST
        || !Checksum.isOne(hash)
        || !served.matches(COMMIT)) {
      throw new IOException(
          hub.endpoint() + " answered " + status + ", without the file's hash and commit");
    }
    long size = status == HttpURLConnection.HTTP_OK ? answer.getContentLengthLong() : -1;
    return Optional.of(
        new RemoteFile(
            served, new Checksum(hash), answer.getHeaderFieldLong("X-Linked-Size", size)));
  }

  private Path download(String file, RemoteFile remote) throws IOException {
    Path blob = folder.resolve("blobs").resolve(remote.checksum().hex());
    String size =
        remote.size() < 0
            ? ""
            : String.format(Locale.ROOT, " (%,d kB)", (remote.size() + 999) / 1000);
    return new Download(hub.http(), address(commit, file), remote.checksum(), blob)
        .fetch(file + " of " + name + size, listener);
  }

  /** The link is renamed into place, as another process may be reading it. */
  private static void link(Path link, Path blob) throws IOException {
    Path fresh = withFolders(link).resolveSibling("." + UUID.randomUUID());
    try {
      Files.createSymbolicLink(fresh, Objects.requireNonNull(link.getParent()).relativize(blob));
    } catch (FileSystemException | UnsupportedOperationException noLinksHere) {
      Files.copy(blob, fresh);
    }
    Files.move(fresh, link, StandardCopyOption.ATOMIC_MOVE);
  }

  private static Path withFolders(Path file) throws IOException {
    Files.createDirectories(file.getParent());
    return file;
  }

  private URI address(String revision, String file) {
    return URI.create(String.join("/", hub.endpoint(), name, "resolve", revision, file));
  }

  private EncoderException unknown() {
    return new EncoderException(
        ("%s is not a folder, and %s shows no such model; check the name, or set"
                + " HF_TOKEN if the model is private or gated")
            .formatted(name, hub.endpoint()));
  }

  private EncoderException cannotFetch(String file, IOException failure) {
    if (failure instanceof FileSystemException) {
      return new EncoderException(
          "cannot use the model cache (%s); set HF_HUB_CACHE to a folder that you can write to"
              .formatted(failure),
          failure);
    }
    return new EncoderException(
        "cannot download %s of %s (%s); try again online, or name a folder that holds the model"
            .formatted(file, name, failure.getMessage()),
        failure);
  }
}
