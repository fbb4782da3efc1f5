package dev.caucus.gpu;

import com.aparapi.device.OpenCLDevice;
import dev.caucus.core.internal.Workers;
import dev.caucus.core.internal.distance.Sketch;
import dev.caucus.core.internal.distance.TileBackend;

/**
 * One OpenCL device, and how many floats the data may take of it and of any one buffer.
 *
 * @param number its place in {@link OpenClBackend#devices()}
 */
record DeviceBackend(
    OpenCLDevice device, int number, long budgetInFloats, int bufferInFloats, DeviceCalls calls)
    implements TileBackend {
  static DeviceBackend on(OpenCLDevice device, int number) {
    // With shared memory, the device would keep pointers into arrays that the collector moves.
    device.setSharedMemory(false);
    // Half is left to a trainer on the same device. The data is also staged on the heap.
    long budget = Math.min(device.getGlobalMemSize() / 2, Runtime.getRuntime().maxMemory() / 3);
    // Aparapi counts a buffer's bytes in an int.
    int buffer = (int) Math.min(device.getMaxMemAllocSize(), Integer.MAX_VALUE);
    return new DeviceBackend(
        device, number, budget / Float.BYTES, buffer / Float.BYTES, new DeviceCalls());
  }

  @Override
  public Tiles load(Sketch sketch, int onlyRows, Workers workers) {
    return new DeviceTiles(this, sketch, workers);
  }

  @Override
  public String description() {
    return "opencl:" + number + " (" + device.getName().strip() + ", " + device.getType() + ")";
  }

  @Override
  public String toString() {
    return description();
  }
}
