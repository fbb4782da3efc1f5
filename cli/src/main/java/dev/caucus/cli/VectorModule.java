package dev.caucus.cli;

/**
 * Loads the Vector API after start-up, because {@code --add-modules} prints an incubator warning
 * that no flag silences. The jar's manifest exports the JDK's loader to us.
 */
final class VectorModule {
  private VectorModule() {}

  static void load() {
    if (ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent()) {
      return;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, "jdk.incubator.vector");
    } catch (ReflectiveOperationException refused) {
      // The choice of back end reports the missing module, with the flag that adds it.
    }
  }
}
