package dev.caucus.cli.memory;

import dev.caucus.core.LabelEncoding;
import dev.caucus.data.io.UserException;
import dev.caucus.memory.Change;
import dev.caucus.memory.ExemplarMemory;
import dev.caucus.memory.Integrity;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "remove",
    description = "Removes exemplars or whole classes, and deletes their data from the files.",
    footer = {
      "%nExamples:",
      "  caucus memory remove mem --damaged",
      "  caucus memory remove mem --exemplar 3:0,3:5 --class 7"
    })
final class RemoveCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private EditTarget target;

  @Option(
      names = "--exemplar",
      split = ",",
      paramLabel = "LABEL:RANK",
      converter = ExemplarRank.RankConverter.class,
      description = "Exemplars, by their class and their current position in it, from 0.")
  private List<ExemplarRank> exemplars = new ArrayList<>();

  @Option(
      names = "--id",
      split = ",",
      paramLabel = "ID",
      description = "Exemplars, by the ids in an export's ids.npy. An id never changes.")
  private List<Long> ids = new ArrayList<>();

  @Option(
      names = "--class",
      split = ",",
      paramLabel = "LABEL",
      description = "Whole classes, by name if they have names.")
  private List<String> classes = new ArrayList<>();

  @Option(names = "--damaged", description = "Every exemplar that cannot be read.")
  private boolean damaged;

  @Override
  public Integer call() throws IOException {
    if (exemplars.isEmpty() && ids.isEmpty() && classes.isEmpty() && !damaged) {
      throw new UserException(
          "say what to remove: --id ID, --exemplar LABEL:RANK, --class LABEL or --damaged");
    }
    PrintWriter err = spec.commandLine().getErr();
    RawValue.RawCodec codec = new RawValue.RawCodec(MemoryCommand.codecOf(target.folder()));
    try (ExemplarMemory<RawValue> memory = ExemplarMemory.builder(codec).open(target.folder())) {
      List<Integrity.Damage> unreadable = memory.verify().damaged();
      if (damaged) {
        unreadable.forEach(each -> exemplars.add(new ExemplarRank(each.label(), each.rank())));
      }
      if (exemplars.isEmpty() && ids.isEmpty() && classes.isEmpty()) {
        err.println("no exemplar is damaged, so nothing has changed");
        return 0;
      }
      Change<RawValue> change = memory.change();
      try {
        exemplars.forEach(each -> change.remove(each.label(), each.rank()));
        ids.forEach(change::remove);
        classes.forEach(each -> change.removeClass(labelOf(each, memory.classNames())));
      } catch (IllegalArgumentException unknown) {
        throw new UserException(String.valueOf(unknown.getMessage()), unknown);
      }
      // Features serve to correct the classes' means, which takes all of their exemplars.
      StoredFeatures features = unreadable.isEmpty() ? target.features(memory).orElse(null) : null;
      EditTarget.report(target.commit(change, features), memory, err);
    }
    return 0;
  }

  private static int labelOf(String given, List<String> names) {
    if (names.isEmpty()) {
      try {
        return Integer.parseInt(given);
      } catch (NumberFormatException name) {
        throw new UserException(
            "the memory's classes are numbers, and '" + given + "' is not a number");
      }
    }
    int label = names.indexOf(LabelEncoding.normalize(given));
    if (label < 0) {
      throw new UserException(
          "no class has the name '" + given + "'; 'caucus memory inspect' lists the names");
    }
    return label;
  }
}
