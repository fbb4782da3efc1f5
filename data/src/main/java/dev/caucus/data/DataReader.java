package dev.caucus.data;

import dev.caucus.core.internal.SummaryText;
import dev.caucus.data.input.InputFile;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import dev.caucus.data.io.UserException;
import dev.caucus.data.table.CellText;
import dev.caucus.data.table.Contents;
import dev.caucus.data.table.FeatureEncoding;
import dev.caucus.data.table.Labels;
import dev.caucus.data.table.ParsedTable;
import dev.caucus.data.table.ReadOptions;
import dev.caucus.data.table.ReadRequest;
import dev.caucus.data.table.ReadRequest.Wanted;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes a file through the reader of its format, and joins its rows with their labels. */
final class DataReader {
  private DataReader() {}

  static LabelledRows read(Path data, @Nullable Path labelPath, ReadOptions options)
      throws IOException {
    int skipped = options.layout().skippedLines();
    if (skipped < 0) {
      throw UserException.of("%s must not be negative", Setting.SKIPPED_LINES);
    }
    InputFile input = new InputFile(data, options.layout().encoding(), skipped);
    List<Message> notes = new ArrayList<>();
    ReadRequest request =
        new ReadRequest(
            input, options, labelPath == null ? Wanted.BOTH : Wanted.FEATURES, 0, notes);
    FileFormat format = FileFormat.of(request);
    ParsedTable table = parse(request, format);
    if (input.isFolder()) {
      request.note(
          "read %s as one table%s",
          SummaryText.count(input.parts().size(), "shard"),
          input.leftOut().isEmpty() ? "" : "; left out: " + CellText.quoteAll(input.leftOut()));
    }
    SourceFile dataFile = new SourceFile(input, format, table.writer());
    input.encodingNote().ifPresent(notes::add);
    int rows = table.features().length;
    if (rows == 0) {
      throw request.noRows();
    }

    if (table.contents() == null && (request.embeds() || request.isForEmbedding())) {
      throw UserException.of(
          "%s has no column that looks like text or pictures; if it is a table with one, name that with %s",
          data, Setting.EMBEDDED_COLUMNS);
    }
    Labels labels = table.labels();
    SourceFile labelFile = null;
    if (labelPath != null) {
      InputFile labelInput = new InputFile(labelPath, options.layout().encoding(), 0);
      ReadRequest labelRequest = new ReadRequest(labelInput, options, Wanted.LABELS, rows, notes);
      FileFormat labelFormat = FileFormat.of(labelRequest);
      ParsedTable labelTable = labelFormat.reader.apply(labelRequest);
      labels = labelTable.labels();
      labelFile = new SourceFile(labelInput, labelFormat, labelTable.writer());
    }
    if (labels != null) {
      labels.requireRows(request, rows);
    }

    int[] kept = rowsToKeep(request, table, labels);
    Labels.NumberedClasses classes = classesOf(request, labels, kept);
    float[][] features =
        IntStream.of(kept).mapToObj(row -> table.features()[row]).toArray(float[][]::new);
    if (table.contents() == null && !table.encoding().varies(features)) {
      throw noFeatureVaries(request, Objects.requireNonNull(labels));
    }
    return new LabelledRows(
        features,
        table.encoding(),
        classes.ofRow(),
        classes.names(),
        labels == null ? "" : labels.source(),
        List.copyOf(notes),
        table.contents() == null ? null : table.contents().only(kept),
        kept.length == rows ? IntUnaryOperator.identity() : row -> kept[row],
        dataFile,
        labelFile);
  }

  /**
   * Only the whole file can show which columns are the label and the text, so it may be read again.
   */
  private static ParsedTable parse(ReadRequest request, FileFormat format) throws IOException {
    ReadOptions options = request.options();
    // Where labels are optional, the only column of text must not be taken for them.
    boolean seeksText =
        request.isForEmbedding() && !request.embeds() && format != FileFormat.PICTURES;
    ParsedTable table =
        format.reader.apply(seeksText ? request.with(options, Wanted.FEATURES) : request);
    Labels guess = table.labels();
    List<Message> lasting = new ArrayList<>();
    if (guess != null && guess.betterColumn().isPresent()) {
      options = options.withLabel(guess.betterColumn().get());
      lasting.add(
          Message.of(
              "warning: %s differs in most rows, so took the only column that looks like"
                  + " classes as the label; choose another with %s",
              guess.source(), Setting.LABEL_COLUMN));
      table = parseAgain(request.with(options, request.wanted()), format, lasting);
    }
    String column = table.columnToEmbed();
    return column == null
        ? table
        : parseAgain(request.with(options.withEmbedded(column), request.wanted()), format, lasting);
  }

  private static UserException noFeatureVaries(ReadRequest request, Labels labels) {
    Message advice =
        request.mayEmbed()
            ? Message.of("; to use a column of text, name it with %s", Setting.EMBEDDED_COLUMNS)
            : Message.EMPTY;
    return UserException.of(
        "%s: no feature varies, so there is nothing to choose rows by%s",
        request.file(),
        request.notes().isEmpty()
            ? ""
            : Message.of(
                "; the label is %s; %s%s",
                labels.source(), Message.list(request.notes(), "; ", 5), advice));
  }

  private static ParsedTable parseAgain(ReadRequest request, FileFormat format, List<Message> notes)
      throws IOException {
    request.notes().clear();
    request.notes().addAll(notes);
    return format.reader.apply(request);
  }

  private static Labels.NumberedClasses classesOf(
      ReadRequest request, @Nullable Labels labels, int[] kept) {
    if (labels != null) {
      try {
        return labels.toClasses(request, kept);
      } catch (UserException refusal) {
        if (!request.isForEmbedding() || !labels.areGuessed()) {
          throw refusal;
        }
        request.note("took no labels, as %s", refusal.reason());
      }
    }
    return new Labels.NumberedClasses(new int[kept.length], List.of());
  }

  private static int[] rowsToKeep(ReadRequest request, ParsedTable table, @Nullable Labels labels) {
    float[][] features = table.features();
    List<String> texts =
        table.contents() instanceof Contents.TextRows rows ? rows.texts() : List.of();
    IntPredicate isEmpty = row -> !texts.isEmpty() && texts.get(row).isEmpty();
    IntStream all = IntStream.range(0, features.length);
    if (request.options().values().gaps() != ReadOptions.Gaps.SKIP) {
      tellOfEmptyTexts(request, IntStream.range(0, texts.size()).filter(isEmpty).toArray());
      return all.toArray();
    }
    IntPredicate hasGap =
        isEmpty.or(
            row ->
                (labels != null && labels.isMissing(row, request))
                    || FeatureEncoding.hasGap(features[row]));
    int[] kept = all.filter(hasGap.negate()).toArray();
    if (kept.length == 0) {
      throw UserException.of(
          "%s has a missing value in every row; fill them in with %s fill, or leave"
              + " columns out with %s",
          request.file(), Setting.GAPS, Setting.IGNORED_COLUMNS);
    }
    if (kept.length < features.length) {
      request.note(
          "skipped %s with a missing value, first row %s; the others keep their numbers",
          SummaryText.count(features.length - kept.length, "row"),
          IntStream.range(0, features.length).filter(hasGap).findFirst().orElseThrow());
    }
    return kept;
  }

  private static void tellOfEmptyTexts(ReadRequest request, int[] empty) {
    if (empty.length == 0) {
      return;
    }
    Message fault =
        Message.of(
            "the text is empty in %s, first row %s; %s skip leaves such rows out",
            SummaryText.count(empty.length, "row"), empty[0], Setting.GAPS);
    if (request.options().values().gaps() == ReadOptions.Gaps.REFUSE) {
      throw UserException.of("%s: %s", request.file(), fault);
    }
    request.warn("%s", fault);
  }
}
