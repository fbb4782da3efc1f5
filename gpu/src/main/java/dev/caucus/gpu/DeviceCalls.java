package dev.caucus.gpu;

import com.aparapi.Range;

/** The transfers and runs of a launch. Tests override them to make the device fail. */
class DeviceCalls {
  /** Marks an array, which is sent at the start of the next run. */
  void write(TileKernel kernel, Object array) {
    if (array instanceof int[] ints) {
      kernel.put(ints);
    } else {
      kernel.put((float[]) array);
    }
  }

  void run(TileKernel kernel, Range range) {
    kernel.execute(range, TileKernel.PASSES);
  }

  void read(TileKernel kernel, Object array) {
    if (array instanceof int[] ints) {
      kernel.get(ints);
    } else {
      kernel.get((float[]) array);
    }
  }
}
