package dev.caucus.app.command.icarl;

import dev.caucus.app.incremental.Scenario;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.Torch;
import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;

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
