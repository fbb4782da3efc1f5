package dev.caucus.app.command.icarl;

import static dev.caucus.app.command.icarl.DistillationLoss.BALANCED_SOFTMAX;
import static dev.caucus.app.command.icarl.DistillationLoss.SIGMOID;
import static dev.caucus.app.command.icarl.IncrementalModel.RESNET_32;
import static dev.caucus.app.command.icarl.IncrementalModel.SMALL;
import static dev.caucus.app.command.icarl.IncrementalModel.WIDE;
import static dev.caucus.app.command.icarl.Optimizer.MUON;
import static dev.caucus.app.command.icarl.Optimizer.STEPPED_SGD;

import java.util.Locale;

/** The recipes that {@code --preset} names. */
enum Preset {
  QUICK,
  CPU,
  PAPER;

  IcarlRecipe recipe() {
    return switch (this) {
      case QUICK -> new IcarlRecipe(SMALL, BALANCED_SOFTMAX, MUON, 4, 2, 64, 2, true);
      case CPU -> new IcarlRecipe(WIDE, BALANCED_SOFTMAX, MUON, 15, 10, 128, 2, true);
      case PAPER -> new IcarlRecipe(RESNET_32, SIGMOID, STEPPED_SGD, 70, 70, 128, 4, false);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
