package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The caucus program, in a class loader of its own, as its libraries clash with Spark's. */
final class Program implements AutoCloseable {
  private final URLClassLoader loader;

  Program() throws IOException {
    Path target = Path.of(System.getProperty("caucus.root"), "cli/target");
    List<URL> classPath = new ArrayList<>(List.of(target.resolve("classes").toUri().toURL()));
    for (String entry : Files.readString(target.resolve("classpath")).split(File.pathSeparator)) {
      classPath.add(Path.of(entry).toUri().toURL());
    }
    loader =
        new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader());
  }

  /** The row numbers that {@code select} prints. */
  List<Integer> select(Path file, String options) throws ReflectiveOperationException {
    String[] words =
        Stream.concat(Stream.of("select", file.toString()), Stream.of(options.split(" ")))
            .toArray(String[]::new);
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Object status =
        loader
            .loadClass("dev.caucus.cli.Main")
            .getMethod("run", PrintWriter.class, PrintWriter.class, String[].class)
            .invoke(null, new PrintWriter(out), new PrintWriter(err), words);
    assertThat(status).as("%s", err).isEqualTo(0);
    return out.toString().lines().map(Integer::valueOf).toList();
  }

  @Override
  public void close() throws IOException {
    loader.close();
  }
}
