package dev.caucus.report;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.table.Contents;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The first texts or pictures that were kept of each class. */
public final class Gallery {
  private static final int SIDE = 64;
  private static final int LONGEST_TEXT = 300;

  // What a page shows.
  private static final int CLASSES = 200;
  private static final int ROWS = 20;

  // What a picture has room for.
  private static final int DRAWN_CLASSES = 30;
  private static final int DRAWN_TEXTS = 4;
  private static final int NAME_WIDTH = 200;
  private static final int GAP = 8;

  private final LabelledRows data;
  private final Map<Integer, List<Integer>> rowsOfClass;
  private final Map<Integer, BufferedImage> thumbnails;

  /** The data must have contents. */
  public Gallery(LabelledRows data, int[] kept) throws IOException {
    this.data = data;
    rowsOfClass =
        IntStream.of(kept)
            .boxed()
            .filter(row -> data.labels()[row] < CLASSES)
            .collect(
                Collectors.groupingBy(
                    row -> data.labels()[row], TreeMap::new, Collectors.toList()));
    rowsOfClass.replaceAll((label, rows) -> rows.stream().limit(ROWS).toList());
    IntStream shown = rowsOfClass.values().stream().flatMap(List::stream).mapToInt(row -> row);
    thumbnails =
        data.contents() instanceof Contents.PictureRows pictures
            ? pictures.thumbnails(shown, SIDE)
            : Map.of();
  }

  public void addTo(Page page) {
    page.section("What was kept").paragraph(caption(CLASSES) + ", up to " + ROWS + " of each.");
    rowsOfClass.forEach(
        (label, rows) -> {
          String name = data.classNames().get(label);
          if (thumbnails.isEmpty()) {
            page.subsection(name).list(rows.stream().map(this::textOf).toList());
          } else {
            page.thumbnails(name, rows.stream().map(this::figureOf).toList());
          }
        });
  }

  /** Returns a chart with the gallery drawn under it. */
  public Figure under(Figure chart) {
    List<Integer> labels =
        rowsOfClass.keySet().stream().filter(label -> label < DRAWN_CLASSES).toList();
    return chart.extended(
        3 * GAP + labels.size() * (SIDE + GAP),
        canvas -> {
          canvas.setRenderingHint(
              RenderingHints.KEY_TEXT_ANTIALIASING, RenderingHints.VALUE_TEXT_ANTIALIAS_ON);
          canvas.setColor(ChartTheme.INK);
          canvas.setFont(ChartTheme.font(Font.PLAIN, 12));
          canvas.drawString(caption(DRAWN_CLASSES), GAP, 2 * GAP);
          for (int i = 0; i < labels.size(); i++) {
            drawClass(canvas, labels.get(i), 3 * GAP + i * (SIDE + GAP));
          }
        });
  }

  private void drawClass(Graphics2D canvas, int label, int top) {
    int line = SIDE / DRAWN_TEXTS;
    canvas.drawString(shortened(data.classNames().get(label), 26), GAP, top + line);
    List<Integer> rows = rowsOfClass.getOrDefault(label, List.of());
    for (int i = 0; i < rows.size(); i++) {
      if (!thumbnails.isEmpty()) {
        canvas.drawImage(thumbnails.get(rows.get(i)), NAME_WIDTH + i * (SIDE + 2), top, null);
      } else if (i < DRAWN_TEXTS) {
        canvas.drawString(textOf(rows.get(i)), NAME_WIDTH, top + (i + 1) * line);
      }
    }
  }

  private String caption(int mostClasses) {
    return "The first samples kept of "
        + (data.classNames().size() > mostClasses
            ? "the first " + mostClasses + " classes"
            : "each class");
  }

  private Figure figureOf(int row) {
    int[] rgb = Objects.requireNonNull(thumbnails.get(row)).getRGB(0, 0, SIDE, SIDE, null, 0, SIDE);
    return Figure.ofPixels(
        SIDE, SIDE, rgb, 1, shortened(Path.of(data.nameOf(row)).getFileName().toString(), 10));
  }

  private String textOf(int row) {
    return shortened(
        ((Contents.TextRows) Objects.requireNonNull(data.contents())).texts().get(row),
        LONGEST_TEXT);
  }

  private static String shortened(String text, int letters) {
    String line = text.replaceAll("\\s+", " ");
    return line.codePointCount(0, line.length()) <= letters
        ? line
        : line.substring(0, line.offsetByCodePoints(0, letters - 1)) + "…";
  }
}
