package dev.caucus.report;

import static dev.caucus.report.Html.tag;

import java.util.ArrayList;
import java.util.List;

/** A table on a page. The first column names the rows; the others are aligned as numbers. */
public final class HtmlTable {
  private static final int MOST_COLUMNS_WITH_HORIZONTAL_HEADINGS = 11;

  private final List<String> headings;
  private final List<List<TableCell>> rows = new ArrayList<>();
  private List<String> groups = List.of();
  private int textColumns = 1;
  private String caption = "";

  public HtmlTable(String... headings) {
    this(List.of(headings));
  }

  public HtmlTable(List<String> headings) {
    this.headings = List.copyOf(headings);
  }

  public HtmlTable caption(String caption) {
    this.caption = caption;
    return this;
  }

  /** Aligns the first columns to the left. */
  public HtmlTable textColumns(int count) {
    textColumns = count;
    return this;
  }

  /** Adds headings above the headings, which share all columns but the first equally. */
  public HtmlTable groups(List<String> groups) {
    this.groups = List.copyOf(groups);
    return this;
  }

  public HtmlTable row(String name, TableCell... cells) {
    return row(name, List.of(cells));
  }

  public HtmlTable row(String name, List<TableCell> cells) {
    if (cells.size() + 1 != headings.size()) {
      throw new IllegalArgumentException(
          "row " + name + " has " + (cells.size() + 1) + " cells under " + headings);
    }
    List<TableCell> row = new ArrayList<>(List.of(TableCell.of(name)));
    row.addAll(cells);
    rows.add(row);
    return this;
  }

  Html html() {
    List<Html> head = new ArrayList<>();
    for (int column = 0; column < headings.size(); column++) {
      Html heading = tag("span").text(headings.get(column));
      head.add(tag("th").with("class", alignment(column)).containing(heading));
    }
    Html table =
        tag("table")
            .with("class", headings.size() > MOST_COLUMNS_WITH_HORIZONTAL_HEADINGS ? "wide" : "")
            .containing(
                tag("thead").containing(groupRow(), tag("tr").containing(head)),
                tag("tbody").containing(rows.stream().map(this::html).toList()));
    return tag("figure").with("class", "grid").containing(table, tag("figcaption").text(caption));
  }

  private Html groupRow() {
    if (groups.isEmpty()) {
      return Html.text("");
    }
    String span = Integer.toString((headings.size() - 1) / groups.size());
    List<Html> cells = new ArrayList<>(List.of(tag("th").text("")));
    groups.forEach(group -> cells.add(tag("th").with("colspan", span).text(group)));
    return tag("tr").with("class", "groups").containing(cells);
  }

  private Html html(List<TableCell> row) {
    List<Html> cells = new ArrayList<>();
    for (int column = 0; column < row.size(); column++) {
      cells.add(row.get(column).html(column == 0 ? "th" : "td", alignment(column)));
    }
    return tag("tr").containing(cells);
  }

  private String alignment(int column) {
    return column < textColumns ? "text" : "";
  }
}
