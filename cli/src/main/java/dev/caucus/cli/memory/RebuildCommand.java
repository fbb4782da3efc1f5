package dev.caucus.cli.memory;

import dev.caucus.cli.options.MethodConverter;
import dev.caucus.cli.options.TerminalProgress;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import dev.caucus.data.io.UserException;
import dev.caucus.memory.Change;
import dev.caucus.memory.Commit;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Sample;
import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "rebuild",
    description = {
      "Chooses again among each class's exemplars, usually to keep fewer.",
      "It uses the stored votes of the original samples, so it does not need their data."
    },
    footer = {"%nExample:", "  caucus memory rebuild mem --method es --capacity 1000"})
final class RebuildCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private EditOptions edit;

  @Option(
      names = "--method",
      paramLabel = "M",
      converter = MethodConverter.class,
      description = "The voting method: sejr (default), es, s2ejr, seqp, paced or robust.")
  private SelectionMethod method = SelectionMethod.SEJR;

  @ArgGroup(
      exclusive = false,
      heading = "%nNew samples. In their classes, they and the exemplars vote afresh:%n")
  private @Nullable SampleFiles files;

  @Override
  public Integer call() throws IOException {
    if (!method.has(Trait.VOTING_RULE)) {
      throw new UserException(
          method
              + " is not a voting method; rebuild with "
              + MethodConverter.namesWith(Trait.VOTING_RULE, "or"));
    }
    String stored = MemoryCommand.codecOf(edit.target().folder());
    String codec = files == null ? stored : files.codecFor(stored);
    try (TerminalProgress progress = new TerminalProgress();
        ExemplarMemory<RawValue> memory =
            edit.builder(codec, method, progress).open(edit.target().folder())) {
      Change<RawValue> change = memory.change();
      Commit commit;
      if (files == null) {
        commit =
            edit.commit(
                change.rebuild(method.selector()), edit.target().features(memory).orElse(null));
      } else {
        List<Sample<RawValue>> samples = files.read(codec).labelledFor(memory);
        commit = edit.commit(memory, change.rebuild(method.selector(), samples), files, samples);
      }
      progress.close();
      EditTarget.report(commit, memory, spec.commandLine().getErr());
    }
    return 0;
  }
}
