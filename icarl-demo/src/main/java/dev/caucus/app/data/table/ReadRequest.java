package dev.caucus.app.data.table;

import java.nio.file.Path;
import java.util.List;

/**
 * One file to read.
 *
 * @param labelled whether the labels are in this file
 * @param notes collects what the user should be told
 */
record ReadRequest(Path file, TableOptions options, boolean labelled, List<String> notes) {
  void note(String note) {
    notes.add(note);
  }

  void warn(String warning) {
    notes.add("warning: " + warning);
  }
}
