package dev.caucus.data.npy;

import static java.nio.channels.FileChannel.MapMode.READ_ONLY;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.apache.commons.io.function.Uncheck;

/**
 * A file that is mapped in small windows, in parallel. Each window is unmapped at once, so the file
 * may be of any size and its pages do not add up in the resident memory.
 */
record MappedArrayBytes(Path file, String name) implements ArrayBytes {
  @Override
  public long size() throws IOException {
    return Files.size(file);
  }

  @Override
  public InputStream open() throws IOException {
    return Files.newInputStream(file);
  }

  @Override
  public void scan(long offset, int lines, int lineBytes, WindowVisitor visitor)
      throws IOException {
    int step = ArrayBytes.linesPerWindow(lineBytes);
    try (FileChannel channel = FileChannel.open(file)) {
      IntStream.range(0, (lines - 1) / step + 1)
          .parallel()
          .map(window -> window * step)
          .forEach(
              first -> {
                int count = Math.min(step, lines - first);
                long start = offset + (long) first * lineBytes;
                ByteBuffer window =
                    Uncheck.get(() -> channel.map(READ_ONLY, start, (long) count * lineBytes));
                try {
                  visitor.visit(window, first, count);
                } finally {
                  unmap(window);
                }
              });
    }
  }

  // Java 17 has no supported way to unmap, short of waiting for the collector.
  private static void unmap(ByteBuffer window) {
    try {
      Class<?> unsafe = Class.forName("sun.misc.Unsafe");
      Field instance = unsafe.getDeclaredField("theUnsafe");
      instance.setAccessible(true);
      unsafe.getMethod("invokeCleaner", ByteBuffer.class).invoke(instance.get(null), window);
    } catch (ReflectiveOperationException refused) {
      // The collector unmaps it later.
    }
  }
}
