package dev.caucus.cli.select;

import dev.caucus.data.LabelledRows;
import dev.caucus.data.io.AtomicFiles;
import dev.caucus.data.io.UserException;
import dev.caucus.report.Figure;
import dev.caucus.report.Gallery;
import dev.caucus.report.Page;
import dev.caucus.report.PcaPlot;
import dev.caucus.report.Provenance;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import picocli.CommandLine.Model.CommandSpec;

/** {@code --plot}. It stands apart so that other runs never load the chart classes. */
final class PlotFile {
  private PlotFile() {}

  static void check(Path file) {
    if (!endsIn(file, ".png") && !endsIn(file, ".html")) {
      throw new UserException("cannot draw " + file + ": end the name in .png or .html");
    }
    if (Figure.whyNoCharts().isPresent()) {
      throw new UserException(Figure.whyNoCharts().orElseThrow());
    }
  }

  static void write(Path file, LabelledRows data, int[] rows, String method, CommandSpec command)
      throws IOException {
    Figure figure =
        new PcaPlot(data.features(), data.labels(), data.classNames()::get)
            .beforeAndAfter(rows, method);
    Gallery gallery = data.contents() == null ? null : new Gallery(data, rows);
    if (endsIn(file, ".png")) {
      AtomicFiles.write(
          file, out -> out.write((gallery == null ? figure : gallery.under(figure)).png()));
    } else {
      Page page =
          new Page(String.valueOf(data.path().getFileName()), "Before and after " + method)
              .figures(figure);
      if (gallery != null) {
        gallery.addTo(page);
      }
      page.provenance(
              Provenance.of(command.root().commandLine().getParseResult().originalArgs())
                  .with("Labels", data.labelSource()))
          .writeTo(file);
    }
  }

  private static boolean endsIn(Path file, String extension) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(extension);
  }
}
