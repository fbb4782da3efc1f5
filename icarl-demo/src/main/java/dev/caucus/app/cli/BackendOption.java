package dev.caucus.app.cli;

import dev.caucus.core.DistanceBackend;
import dev.caucus.gpu.OpenClBackend;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The {@code --backend} option. */
public final class BackendOption {
  private enum Name {
    AUTO,
    SCALAR,
    SIMD,
    OPENCL
  }

  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description =
          "Where distances are computed: auto (default), scalar, simd or opencl. All give the same rows.")
  private Name name = Name.AUTO;

  /** Returns the back end. One that was asked for by name either runs or is refused. */
  public DistanceBackend open() {
    try {
      return switch (name) {
        case AUTO -> DistanceBackend.auto();
        case SCALAR -> DistanceBackend.scalar();
        case SIMD -> DistanceBackend.simd();
        case OPENCL ->
            OpenClStartup.devices().stream().findFirst().orElseGet(OpenClBackend::create);
      };
    } catch (UnsupportedOperationException reason) {
      throw new UserException(
          "--backend "
              + name.name().toLowerCase(Locale.ROOT)
              + " cannot run: "
              + reason.getMessage(),
          reason);
    }
  }
}
