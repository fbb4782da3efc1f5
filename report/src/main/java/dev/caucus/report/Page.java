package dev.caucus.report;

import static dev.caucus.report.Html.tag;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.caucus.data.io.AtomicFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.function.Consumer;

/**
 * A report: one HTML file that loads nothing, and runs no script but its own. Every string is shown
 * as text.
 */
public final class Page {
  private static final String POLICY =
      "default-src 'none'; img-src data:; style-src 'unsafe-inline'";
  private static final int FEWEST_SECTIONS_FOR_A_MENU = 3;

  private final String title;
  private final String subtitle;
  private final List<Html> menu = new ArrayList<>();
  private List<Html> body = new ArrayList<>();
  private String policy = POLICY;

  /** A headline figure, such as {@code new Highlight("55.9%", "herding, average accuracy")}. */
  public record Highlight(String value, String label) {}

  public Page(String title, String subtitle) {
    this.title = title;
    this.subtitle = subtitle;
  }

  /** Starts a section, which the menu at the top lists. */
  public Page section(String heading) {
    String id = "section-" + (menu.size() + 1);
    menu.add(tag("a").with("href", "#" + id).text(heading));
    return add(tag("h2").with("id", id).text(heading));
  }

  public Page subsection(String heading) {
    return add(tag("h3").text(heading));
  }

  public Page paragraph(String text) {
    return add(tag("p").text(text));
  }

  public Page list(List<String> items) {
    return add(tag("ul").containing(items.stream().map(tag("li")::text).toList()));
  }

  /** Adds something that the reader must not overlook, in a box. */
  public Page warning(String text) {
    return add(tag("p").with("class", "warning").text(text));
  }

  public Page highlights(List<Highlight> highlights) {
    List<Html> cards = new ArrayList<>();
    for (Highlight highlight : highlights) {
      cards.add(
          tag("div")
              .containing(
                  tag("strong").text(highlight.value()), tag("span").text(highlight.label())));
    }
    return add(tag("div").with("class", "highlights").containing(cards));
  }

  public Page table(HtmlTable grid) {
    return add(grid.html());
  }

  /** Adds figures side by side, as far as the window allows. */
  public Page figures(Figure... figures) {
    return figures(List.of(figures));
  }

  public Page figures(List<Figure> figures) {
    return add(
        tag("div")
            .with("class", "figures")
            .containing(figures.stream().map(Figure::html).toList()));
  }

  /** Adds a labelled row of small pictures, such as a class's first exemplars. */
  public Page thumbnails(String label, List<Figure> pictures) {
    Html row = tag("div").containing(pictures.stream().map(Figure::html).toList());
    return add(tag("div").with("class", "strip").containing(tag("span").text(label), row));
  }

  /** Adds content that stays folded away until the reader clicks its summary. */
  public Page details(String summary, Consumer<Page> content) {
    List<Html> outer = body;
    List<Html> inner = new ArrayList<>(List.of(tag("summary").text(summary)));
    body = inner;
    content.accept(this);
    body = outer;
    return add(tag("details").containing(inner));
  }

  /** Adds the section that says how the results came about. */
  public Page provenance(Provenance provenance) {
    List<Html> entries = new ArrayList<>();
    provenance
        .entries()
        .forEach(
            (name, value) -> entries.addAll(List.of(tag("dt").text(name), tag("dd").text(value))));
    return section("Provenance").add(tag("dl").containing(entries));
  }

  /** Adds a script of this package's. The browser knows it by its hash, and refuses any other. */
  Page script(String name) {
    Html code = Html.resource(name);
    try {
      // Browsers hash a script after they have made its line ends uniform.
      byte[] hash =
          MessageDigest.getInstance("SHA-256")
              .digest(code.toString().replace("\r\n", "\n").getBytes(UTF_8));
      policy = POLICY + "; script-src 'sha256-" + Base64.getEncoder().encodeToString(hash) + "'";
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError(impossible);
    }
    return add(tag("script").containing(code));
  }

  public String html() {
    Html head =
        tag("head")
            .containing(
                tag("meta").with("charset", "utf-8").empty(),
                tag("meta")
                    .with("http-equiv", "Content-Security-Policy")
                    .with("content", policy)
                    .empty(),
                tag("meta")
                    .with("name", "viewport")
                    .with("content", "width=device-width, initial-scale=1")
                    .empty(),
                tag("title").text(title),
                tag("style").containing(Html.resource("report.css")));
    Html header =
        tag("header")
            .containing(
                tag("h1").text(title),
                tag("p").text(subtitle),
                tag("nav").containing(menu.size() < FEWEST_SECTIONS_FOR_A_MENU ? List.of() : menu));
    Html content = tag("body").containing(header, tag("main").containing(body));
    return "<!DOCTYPE html>\n" + tag("html").with("lang", "en").containing(head, content) + "\n";
  }

  public void writeTo(Path file) throws IOException {
    AtomicFiles.writeString(file, html());
  }

  Page add(Html block) {
    body.add(block);
    body.add(Html.text("\n"));
    return this;
  }
}
