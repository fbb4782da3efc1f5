package dev.caucus.app.images;

import dev.caucus.app.cli.AtomicFiles;
import dev.caucus.app.cli.Meter;
import dev.caucus.app.cli.UserException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** A file that is fetched once. It enters the cache only whole, and with the right checksum. */
record Download(URI address, String md5, Path file) {
  private static final int PATIENCE_MILLIS = 60_000;

  Path fetch(PrintWriter log) throws IOException {
    if (Files.exists(file)) {
      try (InputStream in = Files.newInputStream(file)) {
        if (copy(in, OutputStream.nullOutputStream(), 0).equals(md5)) {
          return file;
        }
      }
      log.println("The cached " + file + " is damaged.");
    }
    log.println("Downloading " + address + " to " + file);
    AtomicFiles.write(file, this::receive);
    return file;
  }

  private void receive(OutputStream out) throws IOException {
    // Unlike HttpClient, this times out when a body stalls. It follows redirects too.
    HttpURLConnection connection = (HttpURLConnection) address.toURL().openConnection();
    connection.setConnectTimeout(PATIENCE_MILLIS);
    connection.setReadTimeout(PATIENCE_MILLIS);
    try {
      if (connection.getResponseCode() != HttpURLConnection.HTTP_OK) {
        throw failure("the server answered " + connection.getResponseCode());
      }
      String found = copy(connection.getInputStream(), out, connection.getContentLengthLong());
      if (!found.equals(md5)) {
        throw failure("what arrived has the MD5 checksum " + found + ", not " + md5);
      }
    } catch (IOException broken) {
      throw failure(broken.getClass().getSimpleName() + ": " + broken.getMessage());
    } finally {
      connection.disconnect();
    }
  }

  private UserException failure(String cause) {
    return new UserException(
        "cannot download %s (%s); try again, or get it another way and give its path to --data"
            .formatted(address, cause));
  }

  /** Returns the checksum of what it copied, and shows progress if the length is known. */
  private static String copy(InputStream from, OutputStream to, long length) throws IOException {
    DigestInputStream in = new DigestInputStream(from, newMd5());
    try (Meter meter = new Meter()) {
      byte[] buffer = new byte[1 << 16];
      long done = 0;
      for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
        to.write(buffer, 0, count);
        done += count;
        if (length > 0) {
          meter.update("Kilobytes", done / 1000, length / 1000);
        }
      }
    }
    return HexFormat.of().formatHex(in.getMessageDigest().digest());
  }

  private static MessageDigest newMd5() {
    try {
      return MessageDigest.getInstance("MD5");
    } catch (NoSuchAlgorithmException absent) {
      throw new IllegalStateException("this Java has no MD5", absent);
    }
  }
}
