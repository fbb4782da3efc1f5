package dev.caucus.gpu;

import com.aparapi.Config;
import com.aparapi.device.Device;
import com.aparapi.device.OpenCLDevice;
import com.aparapi.internal.opencl.OpenCLLoader;
import dev.caucus.core.DistanceBackend;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;

/**
 * Distance back ends that run on OpenCL devices, through Aparapi. They give the same ballots as
 * every other back end, and never fall back to Java. Every transfer and run is checked, and a
 * failure ends the election with an {@link OpenClException}.
 *
 * <p>OpenCL is loaded by the first call of a method here, and never otherwise. Where PoCL is
 * installed, start the JVM with {@code POCL_SIGFPE_HANDLER=0} in its environment: PoCL's signal
 * handler otherwise stops integer division by zero from throwing, in the whole process.
 */
public final class OpenClBackend {
  private OpenClBackend() {}

  /**
   * Returns the first of {@link #devices()}.
   *
   * @throws UnsupportedOperationException with the reason, if there is no OpenCL or no device
   */
  public static DistanceBackend create() {
    if (!load()) {
      throw new UnsupportedOperationException(
          "OpenCL could not be loaded; install a driver and the libOpenCL loader (Aparapi has no natives for Apple Silicon)");
    }
    return devices().stream()
        .findFirst()
        .orElseThrow(
            () ->
                new UnsupportedOperationException(
                    "OpenCL finds no device; install a driver, or PoCL for the CPU"));
  }

  /** Returns a back end for each device: GPUs before CPUs, then by compute units. */
  public static List<DistanceBackend> devices() {
    if (!load()) {
      return List.of();
    }
    List<OpenCLDevice> devices = new ArrayList<>(OpenCLDevice.listDevices(null));
    SignalHandlers.restore();
    devices.sort(
        Comparator.comparing((OpenCLDevice device) -> device.getType() == Device.TYPE.CPU)
            .thenComparingInt(device -> -device.getMaxComputeUnits()));
    return IntStream.range(0, devices.size())
        .<DistanceBackend>mapToObj(number -> DeviceBackend.on(devices.get(number), number))
        .toList();
  }

  /** Aparapi logs its loading loudly either way; the caller hears of a failure from us. */
  private static synchronized boolean load() {
    Logger logger = Logger.getLogger(Config.getLoggerName());
    Level level = logger.getLevel();
    logger.setLevel(Level.OFF);
    try {
      return OpenCLLoader.isOpenCLAvailable();
    } finally {
      logger.setLevel(level);
    }
  }
}
