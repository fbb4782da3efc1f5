package dev.caucus.memory;

import dev.caucus.memory.StorageException.Reason;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Asks the JVM for what Chronicle Map needs, as Chronicle itself fails late and obscurely. */
final class JvmRequirements {
  private JvmRequirements() {}

  static void check() {
    Optional<Module> compiler = ModuleLayer.boot().findModule("jdk.compiler");
    if (compiler.isEmpty()) {
      throw refusal("a full JDK, and this Java lacks the module jdk.compiler");
    }
    Module base = Object.class.getModule();
    // Chronicle must be on the class path, and the flags open a package to all of that at once.
    Module chronicle = ClassLoader.getSystemClassLoader().getUnnamedModule();
    String target = "=ALL-UNNAMED";
    List<String> missing = new ArrayList<>();
    for (String name : List.of("java.lang", "java.lang.reflect")) {
      if (!base.isOpen(name, chronicle)) {
        missing.add("--add-opens=java.base/" + name + target);
      }
    }
    if (!base.isExported("sun.nio.ch", chronicle)) {
      missing.add("--add-exports=java.base/sun.nio.ch" + target);
    }
    if (!compiler.get().isExported("com.sun.tools.javac.file", chronicle)) {
      missing.add("--add-exports=jdk.compiler/com.sun.tools.javac.file" + target);
    }
    if (!missing.isEmpty()) {
      // Chronicle works without this one, but warns.
      if (!base.isExported("jdk.internal.ref", chronicle)) {
        missing.add("--add-exports=java.base/jdk.internal.ref" + target);
      }
      throw refusal("the JVM flags " + String.join(" ", missing));
    }
  }

  private static StorageException refusal(String need) {
    return new StorageException(
        Reason.UNSUITABLE_JVM,
        "writing a stored memory needs " + need + " (onHeap and openReadOnly do not)");
  }
}
