package dev.caucus.data.table;

import dev.caucus.data.io.UserException;
import java.nio.file.Path;
import java.util.List;

/**
 * One file to read.
 *
 * @param notes collects what the user should be told
 */
public record ReadRequest(Path file, ReadOptions options, Wanted wanted, List<String> notes) {
  /** What to take from the file. */
  public enum Wanted {
    FEATURES,
    LABELS,
    BOTH
  }

  public boolean labelled() {
    return wanted != Wanted.FEATURES;
  }

  public ReadRequest withoutLabels() {
    return new ReadRequest(file, options, Wanted.FEATURES, notes);
  }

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
