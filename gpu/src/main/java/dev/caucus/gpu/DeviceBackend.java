package dev.caucus.gpu;

import com.aparapi.device.OpenCLDevice;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.TileBackend;

/** One OpenCL device, and how many floats of it the data may take. */
record DeviceBackend(OpenCLDevice device, long budgetInFloats) implements TileBackend {
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  static DeviceBackend on(OpenCLDevice device) {
    // With shared memory, the device would keep pointers into arrays that the collector moves.
    device.setSharedMemory(false);
    // Half is left to a trainer on the same device. The data is also staged on the heap.
    long bytes = Math.min(device.getMaxMemAllocSize(), device.getGlobalMemSize() / 2);
    bytes = Math.min(bytes, Runtime.getRuntime().maxMemory() / 3);
    return new DeviceBackend(device, Math.min(LONGEST_ARRAY, bytes / Float.BYTES));
  }

  @Override
  public Tiles load(Sketch sketch, Workers workers) {
    return new DeviceTiles(device, budgetInFloats, sketch, workers);
  }

  @Override
  public String description() {
    return "opencl (" + device.getName().strip() + ", " + device.getType() + ")";
  }

  @Override
  public String toString() {
    return description();
  }
}
