package dev.caucus.data.io;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import com.sun.jna.Platform;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.io.function.IOConsumer;

/** Writes a file whole or not at all. */
public final class AtomicFiles {

  private AtomicFiles() {}

  public static void writeString(Path file, String text) throws IOException {
    write(file, out -> out.write(text.getBytes(UTF_8)));
  }

  /** The content may close the stream, and need not. */
  public static void write(Path file, IOConsumer<OutputStream> content) throws IOException {
    create(
        file,
        partial -> {
          try (OutputStream out =
              new BufferedOutputStream(Files.newOutputStream(partial, CREATE_NEW), 1 << 16)) {
            content.accept(out);
          }
        });
  }

  /** Has the file made under a name beside it, syncs, and renames. Missing folders are created. */
  public static void create(Path file, IOConsumer<Path> maker) throws IOException {
    Path target = Files.exists(file) ? file.toRealPath() : file.toAbsolutePath();
    if (Files.exists(target) && !Files.isRegularFile(target)) {
      throw new UserException("cannot write " + file + ": it is a folder or a device");
    }
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path partial = target.resolveSibling(".caucus-" + unique + ".partial");
    Files.createDirectories(partial.getParent());
    partial.toFile().deleteOnExit();
    try {
      maker.accept(partial);
      try (FileChannel channel = FileChannel.open(partial, WRITE)) {
        channel.force(true);
      }
      Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      // A memory's next commit may name this file, so the name must survive a power cut too.
      if (!Platform.isWindows() && Files.isReadable(partial.getParent())) {
        try (FileChannel folder = FileChannel.open(partial.getParent())) {
          folder.force(true);
        }
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }
}
