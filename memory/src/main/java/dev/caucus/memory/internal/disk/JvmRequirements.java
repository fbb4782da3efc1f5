package dev.caucus.memory.internal.disk;

import dev.caucus.memory.StorageException;
import dev.caucus.memory.StorageException.Reason;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes sure that Chronicle Map can run, as Chronicle itself fails late and obscurely. */
final class JvmRequirements {
  private JvmRequirements() {}

  /** Names all that is known to be missing, and touches no file. */
  static void check() {
    List<String> needs = new ArrayList<>();
    // Chronicle must be on the class path, and the flags open a package to all of that at once.
    Module chronicle = ClassLoader.getSystemClassLoader().getUnnamedModule();
    ClassLoader loader = JvmRequirements.class.getClassLoader();
    if (loader == null
        || loader.getResource("net/openhft/chronicle/map/ChronicleMap.class") == null) {
      needs.add("net.openhft:chronicle-map and its dependencies on the class path");
    }
    List<String> flags = new ArrayList<>();
    List<String> absent =
        Stream.of("jdk.compiler", "jdk.unsupported")
            .filter(name -> ModuleLayer.boot().findModule(name).isEmpty())
            .toList();
    if (!absent.isEmpty()) {
      needs.add("a full JDK");
      flags.add("--add-modules=" + String.join(",", absent));
    }
    Module base = Object.class.getModule();
    String target = "=ALL-UNNAMED";
    for (String name : List.of("java.lang", "java.lang.reflect")) {
      if (!base.isOpen(name, chronicle)) {
        flags.add("--add-opens=java.base/" + name + target);
      }
    }
    if (!base.isExported("sun.nio.ch", chronicle)) {
      flags.add("--add-exports=java.base/sun.nio.ch" + target);
    }
    Optional<Module> compiler = ModuleLayer.boot().findModule("jdk.compiler");
    if (compiler.isEmpty() || !compiler.get().isExported("com.sun.tools.javac.file", chronicle)) {
      flags.add("--add-exports=jdk.compiler/com.sun.tools.javac.file" + target);
    }
    if (!flags.isEmpty()) {
      // Chronicle works without this one, but warns.
      if (!base.isExported("jdk.internal.ref", chronicle)) {
        flags.add("--add-exports=java.base/jdk.internal.ref" + target);
      }
      needs.add("the JVM flags " + String.join(" ", flags));
    }
    if (!needs.isEmpty()) {
      throw refusal(String.join(", and ", needs), null);
    }
  }

  /** Finds what {@link #check} cannot foresee, by writing a small segment and reading it back. */
  static void tryOut(Path staging) throws IOException {
    Path file = staging.resolve("trial.map");
    try {
      SegmentIndex index =
          SegmentMap.write(file, List.of(SegmentMap.SegmentEntry.of(0, new byte[1])));
      try (SegmentMap map = new SegmentMap(file)) {
        map.read(index.extents().get(0));
      }
    } catch (LinkageError | RuntimeException | AssertionError failure) {
      Throwable cause = failure;
      while (cause.getCause() != null) {
        cause = cause.getCause();
      }
      if (cause instanceof IOException io) {
        throw io;
      }
      throw refusal(
          ("Chronicle Map, which fails here with %s; put it and all its dependencies on the class path,"
                  + " not the module path, and give a modular application --add-modules=ALL-DEFAULT")
              .formatted(cause),
          failure);
    }
  }

  private static StorageException refusal(String need, @Nullable Throwable cause) {
    return new StorageException(
        Reason.UNSUITABLE_JVM,
        "writing a stored memory needs " + need + " (onHeap and openReadOnly do not)",
        cause);
  }
}
