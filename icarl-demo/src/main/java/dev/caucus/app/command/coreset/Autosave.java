package dev.caucus.app.command.coreset;

import dev.caucus.app.cli.UserException;
import dev.caucus.app.nn.Checkpoint;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/**
 * Where a training keeps its checkpoint.
 *
 * @param interval how much training may be lost
 */
record Autosave(Path file, Duration interval) {
  Autosave(Path file) {
    this(file, Duration.ofMinutes(1));
  }

  void save(Parameters parameters, Checkpoint checkpoint) throws IOException {
    checkpoint.write(file, parameters.state());
  }

  /** Overwrites the weights with the saved ones. With no file, it leaves them at the start. */
  Checkpoint restore(Parameters parameters) throws IOException {
    if (!Files.exists(file)) {
      return Checkpoint.START;
    }
    return Checkpoint.read(file, parameters.state())
        .orElseThrow(
            () ->
                new UserException(
                    file + " is damaged; delete it to train that network from the start"));
  }

  void delete() throws IOException {
    Files.deleteIfExists(file);
  }
}
