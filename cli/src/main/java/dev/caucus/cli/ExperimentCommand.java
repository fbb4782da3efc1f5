package dev.caucus.cli;

import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.demo.run.RunLog;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command that runs an experiment, tells its progress on standard error, and writes a report. */
abstract class ExperimentCommand implements Callable<Integer> {
  static final double VALIDATION_SHARE = 0.1;
  static final String IMAGES_HELP =
      "Binary CIFAR, as a folder or a .tar.gz; a folder with a subfolder of images for each class;"
          + " or cifar100 or cifar10, which are downloaded once.";

  @Spec CommandSpec spec;

  abstract void run(RunLog log) throws IOException;

  @Override
  public Integer call() throws IOException {
    try (TerminalProgress progress = new TerminalProgress()) {
      run(progress.logTo(spec.commandLine().getErr()));
    }
    return 0;
  }

  PrintWriter out() {
    return spec.commandLine().getOut();
  }

  Provenance provenance() {
    return Provenance.of(spec.root().commandLine().getParseResult().originalArgs());
  }
}
