package dev.caucus.cli;

import static dev.caucus.cli.options.OptionRange.requireAtLeast;

import dev.caucus.cli.options.BackendOption;
import dev.caucus.cli.options.BallotOption;
import dev.caucus.cli.options.MethodConverter;
import dev.caucus.core.SelectionMethod;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.icarl.IcarlExperiment;
import dev.caucus.demo.icarl.IcarlPreset;
import dev.caucus.demo.icarl.IcarlRecipe;
import dev.caucus.demo.incremental.IncrementalReport;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code caucus icarl}. */
@Command(
    name = "icarl",
    description = {
      "Runs a class-incremental benchmark (iCaRL), and reports the accuracy.",
      "A network learns a few classes at each step, and replays stored samples (exemplars)"
          + " of the earlier ones."
    },
    sortOptions = false,
    footer = {
      "%nExamples:",
      "  caucus icarl",
      "  caucus icarl --data cifar100 --method robust,herding --out runs/cifar"
    })
final class IcarlCommand extends IncrementalCommand {
  private static final int MOST_EPOCHS = 100_000;

  @Option(
      names = "--preset",
      paramLabel = "NAME",
      description =
          "The network and its training: quick (default), cpu (larger and longer) or paper (iCaRL's ResNet-32).")
  private IcarlPreset preset = IcarlPreset.QUICK;

  @Option(
      names = "--method",
      paramLabel = "M",
      split = ",",
      converter = MethodConverter.class,
      description =
          "How to choose the exemplars: robust (recommended), paced (default), herding,"
              + " random, or any other method of 'caucus select'.")
  private List<SelectionMethod> methods = List.of(SelectionMethod.PACED);

  @Option(
      names = "--epochs",
      paramLabel = "N",
      description =
          "Epochs in each step, instead of the preset's. The first step's epochs are scaled"
              + " by the same factor.")
  private @Nullable Integer epochs;

  @Option(
      names = "--drop-suspects",
      description =
          "Do not train on new images whose labels look wrong. They are found as in 'caucus"
              + " labels'.")
  private boolean dropSuspects;

  @Mixin private BallotOption ballots;
  @Mixin private BackendOption backend;

  @Override
  void run(RunLog log) throws IOException {
    checkRanges();
    IncrementalSettings settings = open(data -> data, backend.open(), log);
    IcarlRecipe recipe =
        epochs == null
            ? preset
                .recipe()
                .forStepsOf(settings.data().train().size() / settings.schedule().steps())
            : preset.recipe().withEpochs(epochs);
    try (RunFolder folder = openFolder("icarl-" + preset, recorded(settings, recipe))) {
      log.lines().accept(describe(settings.data()));
      IncrementalReport report =
          new IcarlExperiment(settings, recipe, ballots.kind(), dropSuspects)
              .run(new LinkedHashSet<>(methods), folder.path(), log);
      Provenance provenance =
          provenance(settings.data())
              .with("Preset", preset)
              .with("Training", recipe.description())
              .with("Suspect labels", dropSuspects ? "left out of training" : "trained on")
              .with("Votes", BallotOption.describe(ballots.kind()));
      publish(report, provenance, folder, log);
    }
  }

  private void checkRanges() {
    check(0);
    requireAtLeast("--epochs", epochs, 1);
    if (epochs != null && epochs > MOST_EPOCHS) {
      throw new UserException("--epochs must be at most " + MOST_EPOCHS + ", but is " + epochs);
    }
    if (methods.isEmpty()) {
      throw new UserException("--method needs a value");
    }
  }

  /** All that the results depend on, but for the method, the seed and rounding. */
  private Map<String, String> recorded(IncrementalSettings settings, IcarlRecipe recipe) {
    // The order is part of a default folder's name.
    Map<String, String> recorded = new LinkedHashMap<>();
    recordData(settings, recorded);
    recorded.put("--preset", preset.toString());
    recordSizes(settings, recorded);
    recorded.put("--epochs", Integer.toString(recipe.laterEpochs()));
    recorded.put("--ballots", ballots.kind().toString());
    recorded.put("the recipe", "'" + recipe.description() + "'");
    // Left out by default, so that a folder from before this option keeps its name and resumes.
    if (dropSuspects) {
      recorded.put("--drop-suspects", "on");
    }
    return recorded;
  }
}
