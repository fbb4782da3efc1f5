package dev.caucus.demo.incremental;

import dev.caucus.report.Figure;
import dev.caucus.report.HtmlTable;
import dev.caucus.report.Page;
import dev.caucus.report.TableCell;
import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** Shows which classes were taken for which: a few classes as a table, and many as a heat map. */
record ConfusionMatrix(int[][] counts, ClassSchedule schedule) {
  private static final int MOST_CLASSES_IN_A_TABLE = 20;
  private static final int MAP_PIXELS = 600;
  private static final int MISTAKES_LISTED = 5;
  private static final double FREQUENT_SHARE = 0.1;
  private static final Color FULL = new Color(0x08306b);
  private static final int STEP_LINE = 0xc8ced6;

  private record Mistake(int truth, int guess, int count) {}

  void addTo(Page page) {
    if (counts.length <= MOST_CLASSES_IN_A_TABLE) {
      page.table(table());
    } else {
      page.figures(heatMap()).table(commonestMistakes());
    }
  }

  private HtmlTable table() {
    List<String> headings = new ArrayList<>(List.of("True class"));
    IntStream.range(0, counts.length).mapToObj(schedule::className).forEach(headings::add);
    HtmlTable grid =
        new HtmlTable(headings).caption("Test images, by true class and predicted class.");
    for (int truth = 0; truth < counts.length; truth++) {
      double frequent = FREQUENT_SHARE * Arrays.stream(counts[truth]).sum();
      List<TableCell> cells = new ArrayList<>();
      for (int guess = 0; guess < counts.length; guess++) {
        int count = counts[truth][guess];
        TableCell.Tone wrong = count >= frequent ? TableCell.Tone.BAD : TableCell.Tone.MUTED;
        cells.add(TableCell.of(count).tone(guess == truth ? TableCell.Tone.BEST : wrong));
      }
      grid.row(schedule.className(truth), cells);
    }
    return grid;
  }

  private Figure heatMap() {
    int cell = Math.max(1, MAP_PIXELS / counts.length);
    int side = cell * counts.length;
    int block = cell * schedule.classesPerStep();
    int[] rgb = new int[side * side];
    for (int y = 0; y < side; y++) {
      int[] row = counts[y / cell];
      double images = Arrays.stream(row).sum();
      for (int x = 0; x < side; x++) {
        boolean border = cell > 1 && (x % block == 0 || y % block == 0);
        boolean edge = x == side - 1 || y == side - 1;
        rgb[y * side + x] = border || edge ? STEP_LINE : shade(Math.sqrt(row[x / cell] / images));
      }
    }
    return Figure.ofPixels(
        side,
        side,
        rgb,
        1,
        "Rows are true classes and columns predicted ones, both in order of arrival, with a line"
            + " after each step. Darkness goes with the square root of a row's share. Forgetting"
            + " would show as a dark band on the right.");
  }

  private static int shade(double darkness) {
    int rgb = 0;
    for (int level : new int[] {FULL.getRed(), FULL.getGreen(), FULL.getBlue()}) {
      rgb = rgb << 8 | (int) Math.round(255 + darkness * (level - 255));
    }
    return rgb;
  }

  private HtmlTable commonestMistakes() {
    List<Mistake> mistakes = new ArrayList<>();
    for (int truth = 0; truth < counts.length; truth++) {
      for (int guess = 0; guess < counts.length; guess++) {
        if (guess != truth && counts[truth][guess] > 0) {
          mistakes.add(new Mistake(truth, guess, counts[truth][guess]));
        }
      }
    }
    mistakes.sort(Comparator.comparingInt(Mistake::count).reversed());
    HtmlTable grid =
        new HtmlTable("True class", "Taken for", "Images")
            .textColumns(2)
            .caption("The commonest mistakes.");
    for (Mistake mistake : mistakes.subList(0, Math.min(MISTAKES_LISTED, mistakes.size()))) {
      grid.row(
          schedule.className(mistake.truth()),
          TableCell.of(schedule.className(mistake.guess())),
          TableCell.of(mistake.count()));
    }
    return grid;
  }
}
