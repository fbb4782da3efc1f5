package dev.caucus.core;

class ScalarBackendTest extends BackendContract {
  @Override
  protected DistanceBackend backend() {
    return DistanceBackend.scalar();
  }
}
