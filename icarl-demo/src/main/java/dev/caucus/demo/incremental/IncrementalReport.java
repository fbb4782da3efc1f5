package dev.caucus.demo.incremental;

import static dev.caucus.report.TableCell.fixed;

import dev.caucus.data.training.ImageShape;
import dev.caucus.demo.incremental.IncrementalResults.RunResults;
import dev.caucus.demo.incremental.IncrementalResults.SeedGroup;
import dev.caucus.demo.stats.MeanAndDeviation;
import dev.caucus.memory.MemoryView;
import dev.caucus.report.Chart;
import dev.caucus.report.Figure;
import dev.caucus.report.HtmlTable;
import dev.caucus.report.Page;
import dev.caucus.report.Provenance;
import dev.caucus.report.Series;
import dev.caucus.report.TableCell;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The page that shows a folder's results.
 *
 * @param offsets whether the memory's classes have offsets and voters, as they do after {@code add}
 * @param titleOf gives the title of a method's name
 * @param sections adds the experiment's own sections
 */
public record IncrementalReport(
    String title,
    IncrementalSettings settings,
    boolean offsets,
    IncrementalResults results,
    UnaryOperator<String> titleOf,
    Consumer<Page> sections) {
  private static final int MOST_EXEMPLARS_SHOWN = 25;
  private static final int GAP_PIXELS = 3;
  private static final int WRONG_MARK = 0xd7191c;
  private static final int MARK_PIXELS = 3;
  private static final int CHART_HEIGHT = 360;

  public Page page(Provenance provenance) {
    ClassSchedule schedule = settings.schedule();
    Page page =
        new Page(
            title + " on " + settings.data().name(),
            String.format(
                Locale.ROOT,
                "%,d classes, %,d at a time, with a memory of %,d exemplars%s",
                settings.data().classes(),
                schedule.classesPerStep(),
                settings.capacity(),
                isNoisy() ? ", and " + wrongLabels() : ""));
    page.highlights(results.groups().stream().map(this::highlight).toList());
    addAccuracy(page.section("Accuracy"));

    sections.accept(page);
    page.section("Confusion")
        .paragraph("After the last step, by the " + (remembers() ? "nearest mean." : "head."));
    forFirstSeeds(
        page, (inner, run) -> new ConfusionMatrix(run.last().confusion(), schedule).addTo(inner));
    if (remembers()) {
      page.section("Exemplars")
          .paragraph(
              "What the memory holds of each class, in its order: the first exemplar is on the left."
                  + (isNoisy() ? " A red frame marks one whose label is wrong." : ""));
      forFirstSeeds(page, this::addExemplars);
    }
    return page.provenance(
        provenance
            .with("Runs", distinct(run -> Stream.of(run.files().name()), ", "))
            .with("Engine", distinct(run -> run.steps().stream().map(StepResult::engine), " | ")));
  }

  private boolean isNoisy() {
    return settings.noise().share() > 0;
  }

  private String wrongLabels() {
    return fixed(100 * settings.noise().share(), 1)
        + "% wrong labels"
        + (settings.noise().target() == LabelNoise.Target.ANY ? " from any step" : "");
  }

  private boolean remembers() {
    return settings.capacity() > 0;
  }

  private String distinct(Function<RunResults, Stream<String>> texts, String separator) {
    return results.runs().stream().flatMap(texts).distinct().collect(Collectors.joining(separator));
  }

  private String name(SeedGroup group) {
    int steps = settings.schedule().steps();
    return (remembers() ? titleOf.apply(group.method()) : "No memory")
        + (group.steps() < steps ? " (" + group.steps() + " of " + steps + " steps)" : "");
  }

  private Page.Highlight highlight(SeedGroup group) {
    double average = group.averages(remembers() ? StepResult::nme : StepResult::head).mean();
    return new Page.Highlight(
        fixed(average, 1) + "%",
        name(group) + ", average accuracy of the " + (remembers() ? "nearest mean" : "head"));
  }

  private void addAccuracy(Page page) {
    List<Figure> charts = new ArrayList<>();
    if (remembers()) {
      charts.add(
          chart(
              StepResult::nme,
              "Nearest mean",
              "The memory's class means"
                  + (offsets
                      ? ", corrected by each class's offset: the mean of all its images minus that"
                          + " of its exemplars."
                      : ".")));
    }
    charts.add(chart(StepResult::head, "Linear head", "The network's own last layer."));
    List<String> headings =
        new ArrayList<>(
            List.of(
                "Method",
                "Seeds",
                "Nearest mean",
                "Head",
                "Final nearest mean",
                "Final head",
                "Purity"));
    if (offsets) {
      headings.addAll(List.of("Without offsets", "Represented"));
    }
    HtmlTable summary =
        new HtmlTable(headings)
            .caption(
                "Accuracy in percent on all the classes seen so far: averaged over the steps, with"
                    + " the standard deviation over seeds, and after the last step. Purity is the share"
                    + " of the last exemplars that have their true label."
                    + (offsets
                        ? " Without offsets is the accuracy with the exemplars' plain means."
                            + " Represented is the share of training images that have an exemplar"
                            + " among the neighbours that they vote for."
                        : ""));
    for (SeedGroup group : results.groups()) {
      List<TableCell> cells =
          List.of(
              TableCell.of(group.runs().size()),
              spread(group.averages(StepResult::nme)),
              spread(group.averages(StepResult::head)),
              TableCell.of(group.finalMean(StepResult::nme), 1),
              TableCell.of(group.finalMean(StepResult::head), 1),
              TableCell.of(group.finalMean(StepResult::purity), 1),
              spread(group.averages(StepResult::plainNme)),
              TableCell.of(group.finalMean(StepResult::represented), 1));
      summary.row(name(group), cells.subList(0, headings.size() - 1));
    }
    page.figures(charts).table(summary).details("Every step", inner -> inner.table(everyStep()));
  }

  private static TableCell spread(MeanAndDeviation seeds) {
    TableCell mean = TableCell.of(seeds.mean(), 1);
    return Double.isNaN(seeds.deviation())
        ? mean
        : TableCell.of(mean.text() + " ± " + fixed(seeds.deviation(), 1));
  }

  private Figure chart(ToDoubleFunction<StepResult> measure, String title, String caption) {
    Chart chart =
        new Chart("Classes seen", "Accuracy, %")
            .title(title)
            .size(Chart.HALF_WIDTH, CHART_HEIGHT)
            .yRange(0, 100)
            .xTicks(x -> x == Math.rint(x) ? fixed(x, 0) : " ");
    for (SeedGroup group : results.groups()) {
      int[] steps = IntStream.rangeClosed(1, group.steps()).toArray();
      chart.add(
          Series.line(
              name(group),
              Arrays.stream(steps).mapToDouble(settings.schedule()::classesAfter).toArray(),
              Arrays.stream(steps).mapToDouble(step -> group.meanAt(step, measure)).toArray()));
    }
    return chart.figure(caption);
  }

  private HtmlTable everyStep() {
    HtmlTable grid =
        new HtmlTable(
            "Run", "Step", "Classes", "Exemplars", "Nearest mean", "Head", "Purity", "Seconds");
    for (RunResults run : results.runs()) {
      for (StepResult step : run.steps()) {
        grid.row(
            run.files().name(),
            TableCell.of(step.step()),
            TableCell.of(step.classes()),
            TableCell.of(step.exemplars()),
            TableCell.of(step.nme(), 1),
            TableCell.of(step.head(), 1),
            TableCell.of(step.purity(), 1),
            TableCell.of(step.seconds(), 1));
      }
    }
    return grid;
  }

  /** Adds something for each method's first seed. All but the first method are folded away. */
  private void forFirstSeeds(Page page, BiConsumer<Page, RunResults> content) {
    List<SeedGroup> groups = results.groups();
    for (int i = 0; i < groups.size(); i++) {
      RunResults run = groups.get(i).runs().get(0);
      String heading = name(groups.get(i)) + ", seed " + run.files().seed();
      if (i == 0) {
        content.accept(page.subsection(heading), run);
      } else {
        page.details(heading, inner -> content.accept(inner, run));
      }
    }
  }

  private void addExemplars(Page page, RunResults run) {
    ClassSchedule schedule = settings.schedule();
    NoisyLabels labels = settings.labels(run.files().seed());
    try (MemoryView<byte[]> memory = run.files().readMemory()) {
      for (int index : Arrays.stream(memory.classes()).map(schedule::indexOf).sorted().toArray()) {
        int label = schedule.labelAt(index);
        page.thumbnails(
            schedule.className(index),
            List.of(exemplarRow(memory.exemplars(label), pixels -> labels.isWrong(label, pixels))));
      }
    }
  }

  private Figure exemplarRow(List<byte[]> exemplars, Predicate<byte[]> isWrong) {
    ImageShape shape = settings.data().shape();
    int shown = Math.min(MOST_EXEMPLARS_SHOWN, exemplars.size());
    int pitch = shape.side() + GAP_PIXELS;
    int width = shown * pitch - GAP_PIXELS;
    int[] rgb = new int[width * shape.side()];
    Arrays.fill(rgb, 0xffffff);
    for (int i = 0; i < shown; i++) {
      shape
          .toPicture(exemplars.get(i))
          .getRGB(0, 0, shape.side(), shape.side(), rgb, i * pitch, width);
      if (isWrong.test(exemplars.get(i))) {
        frame(rgb, width, i * pitch, shape.side());
      }
    }
    List<String> caption = new ArrayList<>();
    if (shown < exemplars.size()) {
      caption.add("the first " + shown + " of " + exemplars.size());
    }
    long wrong = exemplars.stream().filter(isWrong).count();
    if (wrong > 0) {
      caption.add(wrong + " wrongly labelled");
    }
    return Figure.ofPixels(width, shape.side(), rgb, 1, String.join("; ", caption));
  }

  private static void frame(int[] rgb, int width, int left, int side) {
    for (int y = 0; y < side; y++) {
      for (int x = 0; x < side; x++) {
        if (Math.min(x, y) < MARK_PIXELS || Math.max(x, y) >= side - MARK_PIXELS) {
          rgb[y * width + left + x] = WRONG_MARK;
        }
      }
    }
  }
}
