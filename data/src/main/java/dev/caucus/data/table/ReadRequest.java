package dev.caucus.data.table;

import com.google.errorprone.annotations.FormatMethod;
import dev.caucus.data.input.InputFile;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.UserException;
import java.nio.file.Path;
import java.util.List;

/**
 * One file to read.
 *
 * @param expectedRows how many labels a file of labels alone should have; otherwise 0
 * @param notes collects what the user should be told
 */
public record ReadRequest(
    InputFile input, ReadOptions options, Wanted wanted, int expectedRows, List<Message> notes) {
  /** What to take from the file. */
  public enum Wanted {
    FEATURES,
    LABELS,
    BOTH
  }

  /** The same file and notes, to be read in another way. */
  public ReadRequest with(ReadOptions other, Wanted parts) {
    return new ReadRequest(input, other, parts, expectedRows, notes);
  }

  public Path file() {
    return input.path();
  }

  public boolean wantsLabels() {
    return wanted != Wanted.FEATURES;
  }

  public boolean wantsFeatures() {
    return wanted != Wanted.LABELS;
  }

  /** Whether the features are to come from columns that an option names. */
  public boolean embeds() {
    return wantsFeatures() && !options.embedded().columns().isEmpty();
  }

  /** Whether the data is read only to be embedded, so that it needs no labels. */
  public boolean isForEmbedding() {
    return options.embedded().when() == ReadOptions.EmbeddedColumns.When.ALWAYS;
  }

  public boolean mayEmbed() {
    return options.embedded().when() != ReadOptions.EmbeddedColumns.When.NEVER;
  }

  /** Refuses data that has only pictures, where nothing would embed them. */
  public void requireEmbedding() {
    if (!mayEmbed()) {
      throw UserException.of(
          "%s holds pictures; turn them into features with 'caucus embed' first", file());
    }
  }

  /** Tells of a decision. */
  @FormatMethod
  public void note(String format, Object... arguments) {
    notes.add(Message.of(format, arguments));
  }

  /** Tells of a doubt. */
  @FormatMethod
  public void warn(String format, Object... arguments) {
    note("warning: %s", Message.of(format, arguments));
  }

  public UserException noRows() {
    return UserException.of("%s has no rows of data", file());
  }
}
