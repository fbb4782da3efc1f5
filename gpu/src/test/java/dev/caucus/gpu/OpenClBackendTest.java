package dev.caucus.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assumptions.abort;

import com.aparapi.Range;
import com.aparapi.device.OpenCLDevice;
import dev.caucus.core.BackendContract;
import dev.caucus.core.Ballots;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.NaiveBallots;
import dev.caucus.core.Points;
import dev.caucus.core.Terrain;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Array;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The kernel throws if Aparapi runs it outside OpenCL, so passing proves that it did not. */
class OpenClBackendTest extends BackendContract {
  private DeviceBackend backend;

  @BeforeEach
  void findDevice() {
    try {
      backend = (DeviceBackend) OpenClBackend.create();
    } catch (UnsupportedOperationException reason) {
      abort(reason.getMessage());
    }
  }

  @Override
  protected DistanceBackend backend() {
    return backend;
  }

  private Ballots ballots(Points points, long budget, int buffer, DeviceCalls calls) {
    DistanceBackend limited = new DeviceBackend(backend.device(), 0, budget, buffer, calls);
    return Election.builder(points).backend(limited).threads(1).build().ballots();
  }

  /** The data, 1,024 x 70 floats with its padding, stays in 1, 3 or 4 buffers, or is streamed. */
  @ParameterizedTest
  @CsvSource({"80000,80000,1", "80000,27000,3", "80000,18000,4", "30000,30000,0"})
  void dataIsSplitOverBuffersOrStreamed(int budget, int buffer, int residentBuffers) {
    Points points = Terrain.CLUSTERS.points(4, 1013, 70, 3);
    List<Integer> sizes = new ArrayList<>();
    DeviceCalls recording =
        new DeviceCalls() {
          @Override
          void write(TileKernel kernel, Object array) {
            if (Array.getLength(array) > 2 * kernel.edge) {
              sizes.add(Array.getLength(array));
            }
            super.write(kernel, array);
          }
        };
    assertBallots(
        ballots(points, budget, buffer, recording),
        NaiveBallots.of(points, true, Integer.MAX_VALUE));
    assertThat(sizes).allMatch(size -> size <= buffer);
    if (residentBuffers > 0) {
      assertThat(sizes).hasSize(residentBuffers);
    } else {
      assertThat(sizes).hasSizeGreaterThan(8);
    }
  }

  @Test
  void dataThatNeedsMoreBuffersThanTheKernelHasIsStreamed() {
    Points points = Terrain.CLUSTERS.points(4, 1100, 70, 3);
    assertBallots(
        ballots(points, Long.MAX_VALUE, 18_000, new DeviceCalls()),
        NaiveBallots.of(points, true, Integer.MAX_VALUE));
  }

  @Test
  void aBufferFitsTheDeviceAndItsBytesFitAnInt() {
    OpenCLDevice device = backend.device();
    device.setMaxMemAllocSize(16L << 30);
    assertThat(DeviceBackend.on(device, 0).bufferInFloats()).isEqualTo(Integer.MAX_VALUE / 4);
    device.setMaxMemAllocSize(4000);
    assertThat(DeviceBackend.on(device, 0).bufferInFloats()).isEqualTo(1000);
  }

  @Test
  void aDeviceTooSmallForOneTileSaysSo() {
    Points points = Terrain.CLUSTERS.points(4, 50, 41, 3);
    assertThatThrownBy(() -> ballots(points, 1000, 1000, new DeviceCalls()))
        .isInstanceOf(OpenClException.class)
        .hasMessageContaining("too little memory for 41 features");
  }

  @ParameterizedTest
  @ValueSource(strings = {"checksums", "limits", "passed", "passedBounds", "bounds"})
  void aLostReadEndsTheElection(String name) {
    assertFails(
        name.equals("checksums") ? "did not confirm a run" : "damaged its results",
        new FailingLater() {
          @Override
          void read(TileKernel kernel, Object array) {
            if (!failing() || array != field(kernel, name)) {
              super.read(kernel, array);
            }
          }
        });
  }

  @ParameterizedTest
  @ValueSource(strings = {"buffer0", "norms", "residuals", "limits", "columnRanges"})
  void oneWrongBitInAWriteEndsTheElection(String name) {
    assertFails(
        "damaged its input",
        new FailingLater() {
          @Override
          void run(TileKernel kernel, Range range) {
            if (failing() && field(kernel, name) instanceof float[] floats) {
              floats[5] = Float.intBitsToFloat(Float.floatToRawIntBits(floats[5]) ^ 1);
            } else if (failing()) {
              kernel.columnRanges[5] ^= 1;
            }
            super.run(kernel, range);
          }
        });
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, TileKernel.PASSES - 1})
  void aRunThatStopsEarlyEndsTheElection(int passes) {
    assertFails(
        "did not confirm a run",
        new FailingLater() {
          @Override
          void run(TileKernel kernel, Range range) {
            if (!failing()) {
              super.run(kernel, range);
            } else if (passes > 0) {
              kernel.execute(range, passes);
            }
          }
        });
  }

  @Test
  void noThreadOutlivesItsReadsAndAnInterruptDuringOneIsKept() {
    Thread caller = Thread.currentThread();
    List<Thread> readers = new ArrayList<>();
    DeviceCalls interrupting =
        new DeviceCalls() {
          @Override
          void read(TileKernel kernel, Object array) {
            readers.add(Thread.currentThread());
            caller.interrupt();
            super.read(kernel, array);
          }
        };
    Points points = Terrain.CLUSTERS.points(4, 50, 3, 3);
    assertThatThrownBy(() -> ballots(points, 20_000, 20_000, interrupting))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    assertThat(readers).isNotEmpty().noneMatch(Thread::isAlive);
  }

  @Test
  void aRunThatAparapiGivesUpEndsTheElection() {
    assertFails(
        "failed to run the kernel",
        new DeviceCalls() {
          @Override
          void run(TileKernel kernel, Range range) {
            throw new AssertionError("user supplied Device incompatible");
          }
        });
  }

  /** The data is streamed, so that every launch writes every input. */
  private void assertFails(String problem, DeviceCalls calls) {
    Points points = Terrain.CLUSTERS.points(4, 613, 41, 3);
    assertThatThrownBy(() -> ballots(points, 20_000, 20_000, calls))
        .isInstanceOf(OpenClException.class)
        .hasMessageContainingAll("opencl:0", problem);
  }

  /** Spares the first launch, so that a lost transfer leaves plausible values behind. */
  private static class FailingLater extends DeviceCalls {
    private int launches;

    @Override
    void write(TileKernel kernel, Object array) {
      launches += array == kernel.norms ? 1 : 0;
      super.write(kernel, array);
    }

    boolean failing() {
      return launches > 1;
    }

    static Object field(TileKernel kernel, String name) {
      return assertDoesNotThrow(() -> TileKernel.class.getDeclaredField(name).get(kernel));
    }
  }

  @Test
  void theJvmKeepsItsOwnFaultHandler() throws JMException {
    MBeanServer server = ManagementFactory.getPlatformMBeanServer();
    ObjectName commands = new ObjectName("com.sun.management:type=DiagnosticCommand");
    Election.builder(Terrain.CLUSTERS.points(4, 50, 3, 3)).backend(backend).build().ballots();
    String state = (String) server.invoke(commands, "vmInfo", null, null);
    assertThat(state.lines().filter(line -> line.contains("SIGSEGV:")))
        .noneMatch(line -> line.contains("LLVM"));
  }
}
