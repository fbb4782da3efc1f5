package dev.caucus.app.command.icarl;

import dev.caucus.app.data.image.ImageData;
import dev.caucus.app.nn.Precision;
import dev.caucus.app.nn.Torch;
import dev.caucus.core.BallotKind;
import dev.caucus.core.DistanceBackend;

/** What the runs in one folder have in common. They differ in their method and their seed. */
record IcarlConfig(
    ImageData data,
    ClassSchedule schedule,
    IcarlRecipe recipe,
    int memory,
    double labelNoise,
    BallotKind ballots,
    DistanceBackend backend,
    Precision precision) {

  LabelNoise labels(long seed) {
    return new LabelNoise(schedule, labelNoise, seed);
  }

  /** What computes. Unlike the settings, it may change when a run resumes. */
  String engine() {
    return Torch.description() + ", in " + precision + "; distances: " + backend.description();
  }
}
