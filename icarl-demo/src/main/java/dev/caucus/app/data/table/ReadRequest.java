package dev.caucus.app.data.table;

import dev.caucus.app.run.UserException;
import java.nio.file.Path;
import java.util.List;

/**
 * One file to read.
 *
 * @param labelled whether the labels are in this file
 * @param notes collects what the user should be told
 */
public record ReadRequest(Path file, ReadOptions options, boolean labelled, List<String> notes) {
  public void note(String note) {
    notes.add(note);
  }

  public void warn(String warning) {
    notes.add("warning: " + warning);
  }

  public UserException noRows() {
    return new UserException(file + " has no rows of data");
  }
}
