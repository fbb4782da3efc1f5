package dev.caucus.cli.icarl;

import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;
import dev.caucus.demo.incremental.Scenario;
import dev.caucus.demo.nn.Precision;
import dev.caucus.demo.nn.Torch;

/** What the runs in one folder have in common. They differ in their method and their seed. */
record IcarlConfig(
    Scenario scenario,
    IcarlRecipe recipe,
    BallotKind ballots,
    DistanceBackend backend,
    Precision precision) {
  /** What computes. Unlike the settings, it may change when a run resumes. */
  String engine() {
    return Torch.description() + ", in " + precision + "; distances: " + backend.description();
  }
}
