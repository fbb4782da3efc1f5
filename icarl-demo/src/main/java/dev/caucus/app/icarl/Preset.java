package dev.caucus.app.icarl;

import java.util.Locale;

/** The recipes that {@code --preset} names. */
enum Preset {
  QUICK,
  CPU,
  PAPER;

  Recipe recipe() {
    return switch (this) {
      case QUICK ->
          new Recipe(Architecture.SMALL, Loss.BALANCED_SOFTMAX, Optimizer.MUON, 6, 3, 64, 2, true);
      case CPU ->
          new Recipe(
              Architecture.WIDE, Loss.BALANCED_SOFTMAX, Optimizer.MUON, 40, 20, 128, 3, true);
      case PAPER ->
          new Recipe(
              Architecture.RESNET_32, Loss.SIGMOID, Optimizer.STEPPED_SGD, 70, 70, 128, 4, false);
    };
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
