package dev.caucus.data.training;

import dev.caucus.core.ProgressListener;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.commons.codec.digest.DigestUtils;

/** A file that is fetched once. It enters the cache only whole, and with the right checksum. */
record Download(
    URI address,
    String md5,
    Path file,
    Map<String, String> environment,
    ProgressListener progress) {
  private static final int TIMEOUT_MILLIS = 60_000;
  private static final int MOST_REDIRECTS = 20;
  private static final Set<Integer> REDIRECTS = Set.of(301, 302, 303, 307, 308);

  Path fetch(Consumer<String> log) throws IOException {
    if (Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        if (DigestUtils.md5Hex(in).equals(md5)) {
          return file;
        }
      }
      log.accept("The cached " + file + " is damaged.");
    }
    log.accept("Downloading " + address + " to " + file);
    AtomicFiles.write(file, out -> receive(address, 0, out));
    return file;
  }

  private void receive(URI from, int redirects, OutputStream out) throws IOException {
    Optional<HttpProxy> proxy = HttpProxy.of(from, environment);
    String route = proxy.map(through -> ", through " + through).orElse("");
    // Unlike HttpClient, this times out when a body stalls.
    HttpURLConnection connection =
        proxy.isPresent()
            ? proxy.get().open(from)
            : (HttpURLConnection) from.toURL().openConnection();
    // By itself it would follow neither a 308 nor a change of scheme.
    connection.setInstanceFollowRedirects(false);
    connection.setConnectTimeout(TIMEOUT_MILLIS);
    connection.setReadTimeout(TIMEOUT_MILLIS);
    try {
      int status = connection.getResponseCode();
      if (REDIRECTS.contains(status)) {
        if (redirects == MOST_REDIRECTS) {
          throw failure("it redirects more than " + MOST_REDIRECTS + " times");
        }
        String location = Objects.toString(connection.getHeaderField("Location"), "");
        receive(resolve(from, location), redirects + 1, out);
        return;
      }
      if (status != HttpURLConnection.HTTP_OK) {
        throw failure("the server answered " + status + route);
      }
      String found = copy(connection.getInputStream(), out, connection.getContentLengthLong());
      if (!found.equals(md5)) {
        throw failure("what arrived has the MD5 checksum " + found + ", not " + md5);
      }
    } catch (IOException broken) {
      throw failure(broken.getClass().getSimpleName() + ": " + broken.getMessage() + route);
    } finally {
      connection.disconnect();
    }
  }

  private URI resolve(URI from, String location) {
    try {
      // URI.resolve mistakes a base without a path, and a reference that is only a query.
      URI base = from.getRawPath().isEmpty() ? from.resolve("/") : from;
      String reference = location.startsWith("?") ? base.getRawPath() + location : location;
      URI to = base.resolve(new URI(reference.replace(" ", "%20")));
      boolean web = to.getScheme().matches("(?i)https?") && to.getHost() != null;
      if (web && to.getPort() <= 0xFFFF && !location.isEmpty()) {
        return to;
      }
    } catch (URISyntaxException malformed) {
      // Refused below.
    }
    throw failure("it redirects to '" + location + "', which is no web address");
  }

  private UserException failure(String cause) {
    return UserException.of(
        "cannot download %s (%s); try again, or get it another way and give its path to %s",
        address, cause, Setting.IMAGE_SOURCE);
  }

  /** Returns the checksum of what it copied, and shows progress if the length is known. */
  private String copy(InputStream from, OutputStream to, long length) throws IOException {
    DigestInputStream in = new DigestInputStream(from, DigestUtils.getMd5Digest());

    byte[] buffer = new byte[1 << 16];
    long done = 0;
    for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
      to.write(buffer, 0, count);
      done += count;
      if (length > 0) {
        progress.onProgress("Kilobytes", done / 1000, length / 1000);
      }
    }
    return HexFormat.of().formatHex(in.getMessageDigest().digest());
  }
}
