package dev.caucus.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.cli.doctor.DoctorCommand;
import dev.caucus.cli.labels.LabelsCommand;
import dev.caucus.cli.memory.MemoryCommand;
import dev.caucus.cli.select.SelectCommand;
import dev.caucus.report.Provenance;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ScopeType;

/** The {@code caucus} program. */
@Command(
    name = "caucus",
    description =
        "Picks the samples that best represent a labelled data set, so that you can train"
            + " on fewer, or replay them when a model learns new classes. It also finds wrong"
            + " labels.",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    footer = {"%nExample:", "  caucus select photos/ --per-class 20 --out kept/"})
public final class Main {
  static final List<Class<?>> COMMANDS =
      List.of(
          IcarlCommand.class,
          StreamCommand.class,
          SelectCommand.class,
          LabelsCommand.class,
          EmbedCommand.class,
          EvaluateCommand.class,
          CoresetCommand.class,
          MemoryCommand.class,
          DoctorCommand.class);

  private Main() {}

  public static void main(String[] args) {
    System.setProperty("OPT_OUT_TRACKING", "true");
    System.setProperty("ai.djl.offline", "true");
    System.setProperty("chronicle.analytics.disable", "true");
    System.setProperty("java.awt.headless", "true");
    // No option takes these types, and loading them slows every start.
    System.setProperty("picocli.converters.excludes", "java\\.sql\\..*,java\\.time\\..*");
    VectorModule.load();
    if (args.length > 0 && args[0].matches("select|labels")) {
      KernelWarmUp.startFor(args);
    }
    System.exit(run(writer(FileDescriptor.out), writer(FileDescriptor.err), args));
  }

  /** Runs one command line, and returns its exit status. */
  public static int run(PrintWriter out, PrintWriter err, String... args) {
    CommandLine line = new CommandLine(new Main());
    line.getCommandSpec().version("caucus " + Provenance.programVersion());
    commandsFor(args).forEach(line::addSubcommand);
    line.setOut(out)
        .setErr(err)
        .setExpandAtFiles(false)
        .setCaseInsensitiveEnumValuesAllowed(true)
        .setParameterExceptionHandler((mistake, ignored) -> ErrorMessages.reportUsage(mistake, err))
        .setExecutionExceptionHandler(
            (failure, command, parsed) -> ErrorMessages.reportFailure(failure, err));
    try {
      return Stream.concat(Stream.of(args), Stream.of(System.getProperty("user.dir")))
          .filter(ErrorMessages::isUndecoded)
          .findFirst()
          .map(name -> ErrorMessages.reportLocale(name, err))
          .orElseGet(() -> line.execute(args));
    } catch (OutOfMemoryError full) {
      return ErrorMessages.reportFailure(full, err);
    } finally {
      out.flush();
      err.flush();
    }
  }

  /** Only the command that is named, if one is: reading a command's options takes time. */
  private static List<Class<?>> commandsFor(String[] args) {
    for (Class<?> command : COMMANDS) {
      if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
        return List.of(command);
      }
    }
    return COMMANDS;
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new OutputStreamWriter(new FileOutputStream(stream), UTF_8), true);
  }
}
