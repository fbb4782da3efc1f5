package dev.caucus.embed.internal.hub;

import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.caucus.embed.DownloadListener;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Map;

/**
 * A file that is fetched once. It gets its name only when it is whole and has the right checksum.
 * Until then it grows beside that name, so a broken download goes on where it stopped.
 */
public record Download(Http http, URI address, Checksum checksum, Path file) {
  private static final int RANGE_NOT_SATISFIABLE = 416;

  /** Returns the file. The description is for the listener, and should tell the size. */
  public Path fetch(String description, DownloadListener listener) throws IOException {
    // A file lock keeps other processes out, but not other threads.
    synchronized (Download.class) {
      if (Files.exists(file)) {
        if (checksum.matches(file)) {
          return file;
        }
        listener.onMessage("The cached " + file + " is damaged.");
        Files.deleteIfExists(file);
      }
      listener.onMessage("Downloading " + description);
      Files.createDirectories(file.toAbsolutePath().getParent());
      try (FileChannel lock = FileChannel.open(beside(".lock"), CREATE, WRITE)) {
        lock.lock();
        if (!Files.exists(file)) {
          complete(beside(".partial"), listener);
        }
      }
      Files.deleteIfExists(beside(".lock"));
      return file;
    }
  }

  private Path beside(String suffix) {
    return file.resolveSibling("." + file.getFileName() + suffix);
  }

  private void complete(Path partial, DownloadListener listener) throws IOException {
    receive(partial, listener);
    if (!checksum.matches(partial)) {
      Files.delete(partial);
      throw new IOException("what arrived does not have the checksum " + checksum.hex());
    }
    Files.move(partial, file, StandardCopyOption.ATOMIC_MOVE);
  }

  private void receive(Path partial, DownloadListener listener) throws IOException {
    long had = Files.exists(partial) ? Files.size(partial) : 0;
    Map<String, String> range = had == 0 ? Map.of() : Map.of("Range", "bytes=" + had + "-");
    HttpURLConnection answer = http.request("GET", address, range, redirect -> false);
    try {
      switch (answer.getResponseCode()) {
        // A server may ignore the range, and send all.
        case HttpURLConnection.HTTP_OK -> copy(answer, partial, 0, listener);
        case HttpURLConnection.HTTP_PARTIAL -> copy(answer, partial, had, listener);
        case RANGE_NOT_SATISFIABLE -> {} // All of it is here already.
        default -> throw new IOException("the server answered " + answer.getResponseCode());
      }
    } finally {
      answer.disconnect();
    }
  }

  private static void copy(
      HttpURLConnection answer, Path partial, long start, DownloadListener listener)
      throws IOException {
    long length = answer.getContentLengthLong();
    try (InputStream in = answer.getInputStream();
        FileChannel channel = FileChannel.open(partial, CREATE, WRITE)) {
      OutputStream out = Channels.newOutputStream(channel.truncate(start).position(start));
      byte[] buffer = new byte[1 << 16];
      for (int count; (count = read(in, buffer, channel.position())) >= 0; ) {
        out.write(buffer, 0, count);
        if (length > 0) {
          listener.onProgress(channel.position(), start + length);
        }
      }
      if (channel.position() < start + length) {
        throw new IOException(brokeAfter(channel.position()));
      }
    }
  }

  /** Where a response is cut short, JDK 17 ends the stream, and JDK 25 throws. */
  private static int read(InputStream in, byte[] buffer, long received) throws IOException {
    try {
      return in.read(buffer);
    } catch (IOException cut) {
      throw new IOException(brokeAfter(received) + ": " + cut.getMessage(), cut);
    }
  }

  private static String brokeAfter(long bytes) {
    return "the connection broke after " + bytes + " bytes";
  }
}
