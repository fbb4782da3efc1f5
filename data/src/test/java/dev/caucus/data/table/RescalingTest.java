package dev.caucus.data.table;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RescalingTest {
  private final float[][] fitted = {{1, 7}, {5, 7}};
  private final float[][] others = {{1, 7}, {9, 8}};

  @Test
  void columnsAreScaledByTheFittedRowsAlone() {
    assertThat(Rescaling.MIN_MAX.fit(fitted).apply(others))
        .isDeepEqualTo(new float[][] {{0, 0}, {2, 0}});
    assertThat(Rescaling.Z_SCORE.fit(fitted).apply(others))
        .isDeepEqualTo(new float[][] {{-1, 0}, {3, 0}});
    assertThat(others).isDeepEqualTo(new float[][] {{1, 7}, {9, 8}});
  }

  @Test
  void rowsGetUnitLengthAndZeroStays() {
    assertThat(Rescaling.L2.fit(fitted).apply(new float[][] {{0x3p100f, -0x4p100f}, {0, 0}}))
        .isDeepEqualTo(new float[][] {{0.6f, -0.8f}, {0, 0}});
  }

  @Test
  void aFarOutlierStaysFinite() {
    float[][] far =
        Rescaling.MIN_MAX.fit(new float[][] {{0}, {1e-30f}}).apply(new float[][] {{1e30f}});
    assertThat(far[0][0]).isEqualTo(Float.MAX_VALUE);
  }
}
