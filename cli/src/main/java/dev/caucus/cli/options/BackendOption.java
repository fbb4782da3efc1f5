package dev.caucus.cli.options;

import dev.caucus.core.DistanceBackend;
import dev.caucus.data.io.UserException;
import dev.caucus.gpu.OpenClBackend;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Option;

/** The {@code --backend} option. */
public final class BackendOption {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      description =
          "What computes the distances: auto (default), scalar, simd, opencl, or opencl:N"
              + " for a device that 'caucus doctor' lists. Only the speed differs.")
  private String name = "auto";

  /** Returns the back end. One that was asked for by name either runs or is refused. */
  public DistanceBackend open() {
    String choice = name.toLowerCase(Locale.ROOT);
    try {
      return switch (choice) {
        case "auto" -> DistanceBackend.auto();
        case "scalar" -> DistanceBackend.scalar();
        case "simd" -> DistanceBackend.simd();
        default -> device(choice.equals("opencl") ? "opencl:0" : choice);
      };
    } catch (UnsupportedOperationException reason) {
      throw new UserException(
          "--backend " + choice + " cannot run: " + reason.getMessage(), reason);
    }
  }

  private DistanceBackend device(String choice) {
    if (!choice.startsWith("opencl:")) {
      throw new UserException(
          "--backend takes auto, scalar, simd, opencl or opencl:N, not '" + name + "'");
    }
    List<DistanceBackend> devices = OpenClStartup.devices();
    for (int number = 0; number < devices.size(); number++) {
      if (choice.equals("opencl:" + number)) {
        return devices.get(number);
      }
    }
    if (devices.isEmpty()) {
      return OpenClBackend.create(); // Throws, with the reason.
    }
    throw new UserException("--backend " + name + " names no device; choose from " + devices);
  }
}
