package dev.caucus.report;

import static dev.caucus.core.internal.SummaryText.count;
import static dev.caucus.report.Html.tag;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;

import dev.caucus.core.LabelReview;
import dev.caucus.report.Page.Highlight;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The page of a review of labels. Its suspects are data, of which {@code labels.js} shows a few at
 * a time, so that thousands do not slow the browser down.
 *
 * @param labels each row's index into {@code classNames}
 * @param contents is asked once for each row that the page holds, from several threads
 */
public record LabelReport(
    LabelReview review, int[] labels, List<String> classNames, IntFunction<Content> contents) {
  /** What every reader of a review must be told. */
  public static final String NO_PROOF =
      "A suspect is not proof: a rare or ambiguous sample with a right label looks the same, and a mistake that similar samples share goes unseen.";

  private static final int MOST_LISTED = 20_000;
  private static final int MOST_PAIRS = 10;
  private static final int SHOWN_NEIGHBOURS = 4;
  private static final int NAMED_COPIES = 3;
  private static final int LONGEST_TEXT = 1000;

  // Pictures get smaller as they get more, within these sides, so that the file can be passed on.
  private static final double PIXELS_IN_ALL = 40e6;
  private static final int LARGEST_SIDE = 160;
  private static final int SMALLEST_SIDE = 48;

  /** How a row is shown: by a name, such as its number or path, with its text and its picture. */
  public record Content(String name, String text, @Nullable BufferedImage picture) {}

  // The script's data. It refers to rows and classes by number.
  private record Data(
      List<String> classes,
      Map<Integer, Row> rows,
      List<Suspect> suspects,
      List<List<Copies>> copies) {}

  private record Row(String name, int label, String text, @Nullable String picture) {}

  private record Suspect(
      int row, int suggested, float support, int voters, int own, int against, int[] shown) {}

  /** Those of a group of copies that have one label. */
  private record Copies(int count, int[] named) {}

  public Page page(String dataName, Provenance provenance) {
    int[] suspects = review.suspects();
    List<int[]> copies = review.conflictingCopies();
    String share = TableCell.fixed(100.0 * suspects.length / labels.length, 1);
    Page page =
        new Page(
                "Suspect labels in " + dataName,
                "Each label was compared with those of the most similar samples.")
            .highlights(
                List.of(
                    new Highlight(
                        number(labels.length),
                        "samples, in " + number(classNames.size()) + " classes"),
                    new Highlight(
                        number(suspects.length) + " (" + share + "%)", "labels look wrong"),
                    new Highlight(
                        number(copies.size()), "groups of copies carry different labels")))
            .warning(NO_PROOF + " No label was changed.")
            .add(tag("style").containing(Html.resource("labels.css")))
            .add(tag("noscript").text("The lists need JavaScript. Open this file in a browser."));
    if (suspects.length > 0) {
      page.section("Confused classes").table(confusedPairs());
      list(
          page.section("Suspects"),
          "suspects",
          suspects.length,
          "The most doubtful come first. Beside each are the nearest of the neighbours that outvoted it.");
    }
    if (!copies.isEmpty()) {
      list(
          page.section("Copies with different labels"),
          "copies",
          copies.size(),
          "The samples in each group have exactly the same features.");
    }
    return page.provenance(provenance)
        .add(Html.json("data", data(suspects, copies)))
        .script("labels.js");
  }

  private HtmlTable confusedPairs() {
    List<ConfusedPair> pairs = ConfusedPair.of(review, labels);
    HtmlTable table =
        new HtmlTable("labelled", "looks like", "suspects", "the other way round")
            .textColumns(2)
            .caption(
                pairs.size() > MOST_PAIRS
                    ? "The first " + MOST_PAIRS + " of " + count(pairs.size(), "pair") + "."
                    : "");
    for (ConfusedPair pair : pairs.subList(0, Math.min(MOST_PAIRS, pairs.size()))) {
      table.row(
          classNames.get(pair.label()),
          TableCell.of(classNames.get(pair.suggested())),
          TableCell.of(pair.suspects()),
          TableCell.of(pair.reverse()));
    }
    return table;
  }

  private static void list(Page page, String id, int size, String introduction) {
    page.paragraph(introduction);
    if (size > MOST_LISTED) {
      page.warning(
          "This page holds the first " + number(MOST_LISTED) + " of " + number(size) + ".");
    }
    page.add(tag("div").with("id", id).containing());
  }

  private Data data(int[] allSuspects, List<int[]> allCopies) {
    List<Suspect> suspects =
        IntStream.of(allSuspects).limit(MOST_LISTED).mapToObj(this::suspect).toList();
    List<List<Copies>> copies = allCopies.stream().limit(MOST_LISTED).map(this::byLabel).toList();
    int[] needed =
        Stream.of(
                suspects.stream().mapToInt(Suspect::row),
                suspects.stream().flatMapToInt(suspect -> IntStream.of(suspect.shown())),
                copies.stream()
                    .flatMap(List::stream)
                    .flatMapToInt(some -> IntStream.of(some.named())))
            .flatMapToInt(rows -> rows)
            .distinct()
            .toArray();
    int side =
        (int)
            Math.max(
                SMALLEST_SIDE, Math.min(LARGEST_SIDE, Math.sqrt(PIXELS_IN_ALL / needed.length)));
    Map<Integer, Row> rows =
        IntStream.of(needed).parallel().boxed().collect(toMap(row -> row, row -> row(row, side)));
    return new Data(classNames, new TreeMap<>(rows), suspects, copies);
  }

  private Suspect suspect(int row) {
    int[] voters = review.neighbours(row);
    int suggested = review.suggested(row);
    int[] against = IntStream.of(voters).filter(voter -> labels[voter] == suggested).toArray();
    int own = (int) IntStream.of(voters).filter(voter -> labels[voter] == labels[row]).count();
    int[] shown = Arrays.copyOf(against, Math.min(SHOWN_NEIGHBOURS, against.length));
    return new Suspect(
        row, suggested, (float) review.support(row), voters.length, own, against.length, shown);
  }

  private List<Copies> byLabel(int[] group) {
    return IntStream.of(group)
        .boxed()
        .collect(groupingBy(row -> labels[row], TreeMap::new, toList()))
        .values()
        .stream()
        .map(
            rows ->
                new Copies(
                    rows.size(), rows.stream().limit(NAMED_COPIES).mapToInt(row -> row).toArray()))
        .toList();
  }

  private Row row(int row, int side) {
    Content content = contents.apply(row);
    String text = content.text();
    if (text.codePointCount(0, text.length()) > LONGEST_TEXT) {
      text = text.substring(0, text.offsetByCodePoints(0, LONGEST_TEXT)) + "…";
    }
    BufferedImage picture = content.picture();
    return new Row(
        content.name(), labels[row], text, picture == null ? null : Thumbnail.of(picture, side));
  }

  private static String number(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
