package dev.caucus.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;

class PageTest {
  private static final String NAME = "\"><script>&";

  @Test
  void showsEveryStringAsText() {
    Figure picture = Figure.ofPixels(1, 1, new int[1], 1, NAME);
    String html =
        new Page(NAME, NAME)
            .section(NAME)
            .section(NAME)
            .subsection(NAME)
            .warning(NAME)
            .highlights(List.of(new Page.Highlight(NAME, NAME)))
            .table(new HtmlTable(NAME, NAME).caption(NAME).row(NAME, TableCell.of(NAME).hint(NAME)))
            .figures(picture)
            .thumbnails(NAME, List.of(picture))
            .details(NAME, inner -> inner.paragraph(NAME))
            .provenance(new Provenance().with(NAME, NAME))
            .html();

    assertThat(html).doesNotContain("<script").contains("&quot;&gt;&lt;script&gt;&amp;");
  }

  @Test
  void loadsNothingAndKeepsItsStyleSheetIntact() {
    String html = new Page("a", "b").html();

    assertThat(html).doesNotContain("http:", "https:", "&").contains("default-src 'none'");
  }

  @Test
  void refusesARowOfTheWrongLength() {
    assertThatIllegalArgumentException().isThrownBy(() -> new HtmlTable("a", "b").row("only"));
  }

  @Test
  void keepsAPicturesPixels() throws IOException {
    BufferedImage image = decode(Figure.ofPixels(2, 1, new int[] {0x123456, 0xabcdef}, 3, ""));

    assertThat(image.getRGB(0, 0, 2, 1, null, 0, 2)).containsExactly(0xff123456, 0xffabcdef);
  }

  @Test
  void drawsAwkwardSeriesInTheirColours() throws IOException {
    assumeTrue(Figure.whyNoCharts().isEmpty(), "no fonts");
    double[] one = {1};
    Chart chart =
        new Chart("x", "y")
            .add(Series.line("twin", one, one).errors(new double[] {Double.NaN}))
            .add(Series.scatter("twin", new double[] {2, 3}, new double[] {1, Double.NaN}))
            .add(Series.dashed("", new double[0], new double[0]))
            .label("", 1, 1);

    BufferedImage image = decode(chart.figure(""));

    int width = image.getWidth();
    int[] pixels = image.getRGB(0, 0, width, image.getHeight(), null, 0, width);
    assertThat(Arrays.stream(pixels).distinct().toArray())
        .contains(ChartTheme.color(0).getRGB(), ChartTheme.color(1).getRGB());
  }

  @Test
  void ticksAreShort() {
    assertThat(DoubleStream.of(200 / 3.0, 0.1 + 0.2, 100, -0.0, 2e30).mapToObj(Chart::tick))
        .containsExactly("66.667", "0.3", "100", "0", "2E+30");
  }

  private static BufferedImage decode(Figure figure) throws IOException {
    return ImageIO.read(new ByteArrayInputStream(figure.png()));
  }
}
