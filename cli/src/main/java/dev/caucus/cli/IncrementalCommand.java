package dev.caucus.cli;

import static dev.caucus.cli.options.OptionRange.requireAtLeast;

import dev.caucus.cli.options.SettingFlags;
import dev.caucus.core.DistanceBackend;
import dev.caucus.data.io.UserException;
import dev.caucus.data.training.ImageData;
import dev.caucus.data.training.ImageSources;
import dev.caucus.demo.incremental.ClassSchedule;
import dev.caucus.demo.incremental.IncrementalReport;
import dev.caucus.demo.incremental.IncrementalSettings;
import dev.caucus.demo.incremental.LabelNoise;
import dev.caucus.demo.run.CifarDownload;
import dev.caucus.demo.run.RunFolder;
import dev.caucus.demo.run.RunLog;
import dev.caucus.embed.Precision;
import dev.caucus.report.Figure;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What {@code icarl} and {@code stream} share: their options, their folder and their output. */
abstract class IncrementalCommand extends ExperimentCommand {
  private static final int EXEMPLARS_PER_CLASS = 20;
  private static final int DEFAULT_STEPS = 10;

  @Option(
      names = "--data",
      paramLabel = "PATH",
      description = IMAGES_HELP + " Default: a bundled sample of Fashion-MNIST.")
  private @Nullable String data;

  @Option(
      names = "--memory",
      paramLabel = "N",
      description =
          "How many exemplars the memory holds in all. Default: 20 times the number of classes.")
  private @Nullable Integer memory;

  @Option(
      names = "--classes-per-step",
      paramLabel = "N",
      description =
          "How many new classes each step brings. Default: a tenth of the classes, and at"
              + " least 2.")
  private @Nullable Integer classesPerStep;

  @Option(
      names = "--seed",
      paramLabel = "N",
      split = ",",
      description = "Each method runs once with each seed. Default: 1.")
  private List<Integer> seeds = List.of(1);

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description =
          "The folder for the results. Name it again to resume a run. Default: one in"
              + " runs/, named after the settings.")
  private @Nullable Path out;

  @Option(
      names = "--validation",
      description = "Test on a tenth of the training images, and leave the test images unseen.")
  private boolean validation;

  @Option(
      names = "--label-noise",
      paramLabel = "P",
      description =
          "Give a wrong label to a random share P of the training images, such as 0.4. Test"
              + " labels are not changed.")
  private double labelNoise;

  @Option(
      names = "--noise-to",
      paramLabel = "WHERE",
      description =
          "Which wrong labels --label-noise gives: step (default) for a class of the same"
              + " step, or any for any class. An image arrives in the step of its wrong label.")
  private LabelNoise.Target noiseTo = LabelNoise.Target.STEP;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Stop after this step. A later run can resume from there.")
  private int lastStep = Integer.MAX_VALUE;

  @Option(
      names = "--precision",
      paramLabel = "TYPE",
      description = "float32 or bfloat16. Default: bfloat16 if the CPU has instructions for it.")
  private @Nullable Precision precision;

  /** Refuses what is wrong whatever the data. */
  void check(int leastMemory) {
    requireAtLeast("--memory", memory, leastMemory);
    requireAtLeast("--classes-per-step", classesPerStep, 1);
    requireAtLeast("--steps", lastStep, 1);
    seeds.forEach(seed -> requireAtLeast("--seed", seed, 0));
    if (!(labelNoise >= 0 && labelNoise < 1)) {
      throw new UserException(
          "--label-noise must be a share from 0 to below 1, such as 0.4, but is " + labelNoise);
    }
    if (noiseTo == LabelNoise.Target.ANY && labelNoise == 0) {
      throw new UserException("--noise-to any needs a --label-noise above 0, such as 0.4");
    }
    if (seeds.isEmpty()) {
      throw new UserException("--seed needs a value");
    }
  }

  /** Reads the data, and lets the command change it after the validation split is held out. */
  IncrementalSettings open(UnaryOperator<ImageData> change, DistanceBackend backend, RunLog log)
      throws IOException {
    ImageData whole =
        data == null
            ? ImageSources.sample()
            : ImageSources.open(
                CifarDownload.resolve(data, log),
                SettingFlags.wordingFor(log.lines()),
                log.progress());
    ImageData images =
        change.apply(validation ? whole.holdOut(VALIDATION_SHARE, log.lines()) : whole);
    int classes = images.classes();
    int perStep =
        Objects.requireNonNullElse(classesPerStep, Math.max(2, (classes - 1) / DEFAULT_STEPS + 1));
    if (perStep > classes) {
      throw new UserException(
          "--classes-per-step is %s, but %s has only %s classes"
              .formatted(perStep, images.name(), classes));
    }
    if (perStep == 1 && labelNoise > 0 && noiseTo == LabelNoise.Target.STEP) {
      throw new UserException(
          "--label-noise moves labels within a step, so --classes-per-step must be at least 2, or --noise-to any");
    }
    int capacity = Objects.requireNonNullElse(memory, EXEMPLARS_PER_CLASS * classes);
    if (capacity > 0 && capacity < classes) {
      log.print(
          "warning: %d exemplars are too few for %d classes; the nearest-mean"
              + " classifier never predicts a class that has none",
          capacity, classes);
    }
    return new IncrementalSettings(
        new ClassSchedule(images, perStep),
        capacity,
        new LabelNoise(labelNoise, noiseTo),
        new LinkedHashSet<>(seeds),
        lastStep,
        precision == null ? Precision.fastest() : precision,
        backend);
  }

  /** Adds the options that name the data to those that a run folder records. */
  void recordData(IncrementalSettings settings, Map<String, String> recorded) {
    recorded.put("--validation", validation ? "on" : "off");
    recorded.put("--data", "of checksum " + settings.data().fingerprint());
    // Defaults are left out, so that a folder from before these options keeps its name and resumes.
    if (labelNoise > 0) {
      recorded.put("--label-noise", Double.toString(labelNoise));
    }
    if (noiseTo == LabelNoise.Target.ANY) {
      recorded.put("--noise-to", noiseTo.toString());
    }
  }

  static void recordSizes(IncrementalSettings settings, Map<String, String> recorded) {
    recorded.put("--memory", Integer.toString(settings.capacity()));
    recorded.put("--classes-per-step", Integer.toString(settings.schedule().classesPerStep()));
  }

  /** Opens the folder that {@code --out} names, or else one that the recorded options do. */
  RunFolder openFolder(String prefix, Map<String, String> recorded) throws IOException {
    String name = String.format(Locale.ROOT, "%s-%08x", prefix, recorded.toString().hashCode());
    return RunFolder.open(out == null ? Path.of("runs", name) : out, spec.name(), recorded);
  }

  String describe(ImageData images) {
    return images.description() + (validation ? "; the test images are a validation split" : "");
  }

  Provenance provenance(ImageData images) {
    return provenance().with("Data", describe(images) + "; checksum " + images.fingerprint());
  }

  /** Writes the tables and the page, and prints the summary. */
  void publish(IncrementalReport report, Provenance provenance, RunFolder folder, RunLog log)
      throws IOException {
    report.results().writeTables(folder.path());
    report.results().print(out(), labelNoise > 0);
    log.print(
        "Accuracy in percent. nme: by the nearest class mean; plain: the same without offsets;"
            + " head: by the network's last layer.");
    Path file = folder.resolve("report.html");
    report.page(provenance).writeTo(file);
    Figure.whyNoCharts().ifPresent(reason -> log.print("warning: %s", reason));
    log.print("Report: %s", file);
  }
}
