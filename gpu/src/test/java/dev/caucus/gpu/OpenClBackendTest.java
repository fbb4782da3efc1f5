package dev.caucus.gpu;

import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.caucus.core.BackendContract;
import dev.caucus.core.DistanceBackend;
import dev.caucus.core.Election;
import dev.caucus.core.NaiveBallots;
import dev.caucus.core.Points;
import dev.caucus.core.Terrain;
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
}
