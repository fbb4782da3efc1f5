package dev.caucus.core;

class SimdBackendTest extends BackendContract {
  @Override
  protected DistanceBackend backend() {
    return DistanceBackend.simd();
  }
}
