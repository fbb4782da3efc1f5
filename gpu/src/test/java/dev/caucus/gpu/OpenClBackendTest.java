package dev.caucus.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.caucus.core.BackendContract;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.NaiveBallots;
import dev.caucus.core.Points;
import dev.caucus.core.Terrain;
import java.lang.management.ManagementFactory;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/**
 * The back end throws after any launch that did not go through OpenCL, so passing proves it did.
 */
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

  @Test
  void dataOfManyTilesIsRightWhetherOrNotItFitsTheDevice() {
    Points points = Terrain.CLUSTERS.points(4, 613, 41, 3);
    int[][] expected = NaiveBallots.of(points, true, Integer.MAX_VALUE);
    for (int floats : new int[] {20_000, 30_000}) {
      DistanceBackend small = new DeviceBackend(backend.device(), floats);
      assertBallots(Election.builder(points).backend(small).build().ballots(), expected);
    }
  }

  @Test
  void aDeviceTooSmallForOneTileSaysSo() {
    DistanceBackend tiny = new DeviceBackend(backend.device(), 1000);
    Election election =
        Election.builder(Terrain.CLUSTERS.points(4, 50, 41, 3)).backend(tiny).build();
    assertThatThrownBy(election::ballots).hasMessageContaining("too little memory for 41 features");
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
