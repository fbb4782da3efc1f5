package dev.caucus.demo.icarl;

import static dev.caucus.demo.nn.DistillationLoss.BALANCED_SOFTMAX;
import static dev.caucus.demo.nn.DistillationLoss.SIGMOID;
import static dev.caucus.demo.nn.model.IncrementalModel.RESNET_32;
import static dev.caucus.demo.nn.model.IncrementalModel.SMALL;
import static dev.caucus.demo.nn.model.IncrementalModel.WIDE;

import dev.caucus.demo.nn.Muon;
import dev.caucus.demo.nn.Optimizer;
import java.util.Locale;

/** The recipes that have a name. */
public enum IcarlPreset {
  QUICK,
  CPU,
  PAPER;

  private static final Optimizer MUON = new Muon();

  /** iCaRL's: a rate of 2, divided by 5 after 70% and after 90% of the epochs. */
  private static final Optimizer STEPPED_SGD =
      new Optimizer.Sgd(done -> done < 0.7 ? 2 : done < 0.9 ? 0.4 : 0.08, 1e-5);

  public IcarlRecipe recipe() {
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
