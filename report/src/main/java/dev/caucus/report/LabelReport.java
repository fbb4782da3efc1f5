package dev.caucus.report;

import static dev.caucus.core.internal.SummaryText.count;
import static dev.caucus.report.Html.tag;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.caucus.core.LabelReview;
import dev.caucus.data.LabelledRows;
import dev.caucus.report.Page.Highlight;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The page of a review of labels. Its suspects are data, of which {@code labels.js} shows a few at
 * a time, so that thousands do not slow the browser down.
 */
public record LabelReport(LabelReview review, LabelledRows data) {
  private static final String NO_PROOF =
      "A suspect is not proof: rare or ambiguous samples look wrong too. A mistake that similar samples share is not found.";

  private static final int MOST_LISTED = 20_000;
  private static final int MOST_PAIRS = 10;
  private static final int SHOWN_NEIGHBOURS = 4;
  private static final int NAMED_COPIES = 3;

  // The script's data. It refers to rows and classes by number.
  private record ScriptData(
      List<String> classes,
      Map<Integer, ShownRow> rows,
      List<Suspect> suspects,
      List<List<CopiesWithLabel>> copies) {}

  private record Suspect(
      int row, int suggested, float support, int voters, int own, int against, int[] shown) {}

  /** Those of a group of copies that have one label. */
  private record CopiesWithLabel(int count, int[] named) {}

  /** What every reader of the review must be told. */
  public String caveat() {
    return 3L * review.suspects().length > data.labels().length
        ? NO_PROOF
            + " So many suspects may only mean that the features cannot tell the classes apart."
        : NO_PROOF;
  }

  public Page page(Provenance provenance) throws IOException {
    int[] suspects = review.suspects();
    List<int[]> copies = review.conflictingCopies();
    String share = TableCell.fixed(100.0 * suspects.length / data.labels().length, 1);
    Page page =
        new Page(
                "Suspect labels in " + data.path().toAbsolutePath().normalize().getFileName(),
                "Each label was compared with those of the most similar samples.")
            .highlights(
                List.of(
                    new Highlight(
                        number(data.labels().length),
                        "samples, in " + number(data.classNames().size()) + " classes"),
                    new Highlight(
                        number(suspects.length) + " (" + share + "%)",
                        suspects.length == 1 ? "label looks wrong" : "labels look wrong"),
                    new Highlight(
                        number(copies.size()),
                        (copies.size() == 1 ? "group" : "groups")
                            + " of duplicates with different labels")))
            .warning(caveat() + " No label was changed.")
            .add(tag("style").containing(Html.resource("labels.css")))
            .add(tag("noscript").text("The lists need JavaScript. Open this file in a browser."));
    if (suspects.length > 0) {
      page.section("Confused classes").table(confusedPairs());
      list(
          page.section("Suspects"),
          "suspects",
          suspects.length,
          "The most doubtful come first. Beside each are the nearest of the"
              + " neighbours that disagree with its label. Support runs from 0 to 1, and is low"
              + " if the label looks wrong.");
    }
    if (!copies.isEmpty()) {
      list(
          page.section("Duplicates with different labels"),
          "copies",
          copies.size(),
          "The samples in each group have exactly the same features.");
    }
    return page.provenance(provenance)
        .add(Html.json("data", scriptData(suspects, copies)))
        .script("labels.js");
  }

  private HtmlTable confusedPairs() {
    List<ConfusedPair> pairs = ConfusedPair.of(review, data.labels());
    HtmlTable table =
        new HtmlTable("labelled", "looks like", "suspects", "the other way round")
            .textColumns(2)
            .caption(
                pairs.size() > MOST_PAIRS
                    ? "The first " + MOST_PAIRS + " of " + count(pairs.size(), "pair") + "."
                    : "");
    for (ConfusedPair pair : pairs.subList(0, Math.min(MOST_PAIRS, pairs.size()))) {
      table.row(
          data.classNames().get(pair.label()),
          TableCell.of(data.classNames().get(pair.suggested())),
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

  private ScriptData scriptData(int[] allSuspects, List<int[]> allCopies) throws IOException {
    List<Suspect> suspects =
        IntStream.of(allSuspects).limit(MOST_LISTED).mapToObj(this::suspect).toList();
    List<List<CopiesWithLabel>> copies =
        allCopies.stream().limit(MOST_LISTED).map(this::byLabel).toList();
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
    return new ScriptData(data.classNames(), ShownRow.of(data, needed), suspects, copies);
  }

  private Suspect suspect(int row) {
    int[] voters = review.neighbours(row);
    int suggested = review.suggested(row);
    int[] against =
        IntStream.of(voters).filter(voter -> data.labels()[voter] == suggested).toArray();
    int own =
        (int)
            IntStream.of(voters)
                .filter(voter -> data.labels()[voter] == data.labels()[row])
                .count();
    int[] shown = Arrays.copyOf(against, Math.min(SHOWN_NEIGHBOURS, against.length));
    return new Suspect(
        row, suggested, (float) review.support(row), voters.length, own, against.length, shown);
  }

  private List<CopiesWithLabel> byLabel(int[] group) {
    return IntStream.of(group)
        .boxed()
        .collect(groupingBy(row -> data.labels()[row], TreeMap::new, toList()))
        .values()
        .stream()
        .map(
            rows ->
                new CopiesWithLabel(
                    rows.size(), rows.stream().limit(NAMED_COPIES).mapToInt(row -> row).toArray()))
        .toList();
  }

  private static String number(int number) {
    return String.format(Locale.ROOT, "%,d", number);
  }
}
