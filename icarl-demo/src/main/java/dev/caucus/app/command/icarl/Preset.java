package dev.caucus.app.command.icarl;

import static dev.caucus.app.command.icarl.Architecture.RESNET_32;
import static dev.caucus.app.command.icarl.Architecture.SMALL;
import static dev.caucus.app.command.icarl.Architecture.WIDE;
import static dev.caucus.app.command.icarl.Loss.BALANCED_SOFTMAX;
import static dev.caucus.app.command.icarl.Loss.SIGMOID;
import static dev.caucus.app.command.icarl.Optimizer.MUON;
import static dev.caucus.app.command.icarl.Optimizer.STEPPED_SGD;

import java.util.Locale;

/** The recipes that {@code --preset} names. */
enum Preset {
  QUICK,
  CPU,
  PAPER;

  Recipe recipe() {
    return switch (this) {
      case QUICK -> new Recipe(SMALL, BALANCED_SOFTMAX, MUON, 4, 2, 64, 2, true);
      case CPU -> new Recipe(WIDE, BALANCED_SOFTMAX, MUON, 15, 10, 128, 2, true);
      case PAPER -> new Recipe(RESNET_32, SIGMOID, STEPPED_SGD, 70, 70, 128, 4, false);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
