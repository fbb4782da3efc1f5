package dev.caucus.cli.options;

import dev.caucus.data.image.ImageData;
import dev.caucus.data.image.ImageSources;
import dev.caucus.data.io.UserException;
import dev.caucus.demo.incremental.ClassSchedule;
import dev.caucus.demo.incremental.Scenario;
import dev.caucus.demo.nn.Precision;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** The options that {@code icarl} and {@code stream} share. */
public final class ScenarioOptions {
  private static final int EXEMPLARS_PER_CLASS = 20;
  private static final int DEFAULT_STEPS = 10;
  private static final double VALIDATION_SHARE = 0.1;

  @Option(
      names = "--data",
      paramLabel = "PATH",
      description = ImageOption.HELP + " Default: a bundled sample of Fashion-MNIST.")
  private @Nullable String data;

  @Option(
      names = "--memory",
      paramLabel = "N",
      description = "The most exemplars in all. Default: 20 times the classes.")
  private @Nullable Integer memory;

  @Option(
      names = "--classes-per-step",
      paramLabel = "N",
      description = "Default: a tenth of the classes, and at least 2.")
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
          "The folder for the results. The same folder resumes. Default: one in runs/, named after the settings.")
  private @Nullable Path out;

  @Option(
      names = "--validation",
      description = "Test on a tenth of the training images, and leave the test images unseen.")
  private boolean validation;

  @Option(
      names = "--label-noise",
      paramLabel = "P",
      description =
          "Gives a seeded share P of the training images, such as 0.4, the label of another class of their step. Test labels stay true.")
  private double labelNoise;

  @Option(
      names = "--steps",
      paramLabel = "N",
      description = "Stop after this step. A later run can go on.")
  private int lastStep = Integer.MAX_VALUE;

  @Option(
      names = "--precision",
      paramLabel = "TYPE",
      description = "float32 or bfloat16. Default: bfloat16 if the CPU has instructions for it.")
  private @Nullable Precision precision;

  /** Refuses what is wrong whatever the data. */
  public void check(int leastMemory) {
    requireAtLeast("--memory", memory, leastMemory);
    requireAtLeast("--classes-per-step", classesPerStep, 1);
    requireAtLeast("--steps", lastStep, 1);
    seeds.forEach(seed -> requireAtLeast("--seed", seed, 0));
    if (!(labelNoise >= 0 && labelNoise < 1)) {
      throw new UserException(
          "--label-noise must be a share from 0 to below 1, such as 0.4, but is " + labelNoise);
    }
    if (seeds.isEmpty()) {
      throw new UserException("--seed needs a value");
    }
  }

  public static void requireAtLeast(String option, @Nullable Integer value, int least) {
    if (value != null && value < least) {
      throw new UserException(option + " must be at least " + least + ", but is " + value);
    }
  }

  /** Reads the data, and lets the command change it after the validation split is held out. */
  public Scenario open(UnaryOperator<ImageData> change, PrintWriter log) throws IOException {
    ImageData whole = data == null ? ImageSources.sample() : ImageOption.open(data, log);
    ImageData images =
        change.apply(validation ? whole.holdOut(VALIDATION_SHARE, log::println) : whole);
    int classes = images.classes();
    int perStep =
        Objects.requireNonNullElse(classesPerStep, Math.max(2, (classes - 1) / DEFAULT_STEPS + 1));
    if (perStep > classes) {
      throw new UserException(
          "--classes-per-step is %s, but %s has only %s classes"
              .formatted(perStep, images.name(), classes));
    }
    if (perStep == 1 && labelNoise > 0) {
      throw new UserException(
          "--label-noise moves labels within a step, so --classes-per-step must be at least 2");
    }
    int capacity = Objects.requireNonNullElse(memory, EXEMPLARS_PER_CLASS * classes);
    if (capacity > 0 && capacity < classes) {
      log.printf(
          Locale.ROOT,
          "warning: %d exemplars are too few for %d classes; the nearest mean never names a class that has none%n",
          capacity,
          classes);
    }
    return new Scenario(images, new ClassSchedule(images, perStep), capacity, labelNoise);
  }

  public Set<Integer> seeds() {
    return new LinkedHashSet<>(seeds);
  }

  public int lastStep(Scenario scenario) {
    return Math.min(lastStep, scenario.schedule().steps());
  }

  public Precision precision() {
    return precision == null ? Precision.fastest() : precision;
  }

  /** The settings of a run folder that name its data. */
  public Map<String, String> dataSettings(Scenario scenario) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("--validation", validation ? "on" : "off");
    settings.put("--data", "of checksum " + scenario.data().fingerprint());
    // Left out at 0, so that a folder from before this option keeps its name and resumes.
    if (labelNoise > 0) {
      settings.put("--label-noise", Double.toString(labelNoise));
    }
    return settings;
  }

  public Map<String, String> sizeSettings(Scenario scenario) {
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("--memory", Integer.toString(scenario.memory()));
    settings.put("--classes-per-step", Integer.toString(scenario.schedule().classesPerStep()));
    return settings;
  }

  /** The folder that {@code --out} names, or else one that the settings do. */
  public Path folder(String prefix, Map<String, String> settings) {
    return out != null
        ? out
        : Path.of(
            "runs", String.format(Locale.ROOT, "%s-%08x", prefix, settings.toString().hashCode()));
  }

  public String describe(Scenario scenario) {
    return scenario.data().description()
        + (validation ? "; the test images are a validation split" : "");
  }

  public Provenance provenance(CommandSpec command, Scenario scenario) {
    return Provenance.of(command)
        .with("Data", describe(scenario) + "; checksum " + scenario.data().fingerprint());
  }
}
