package dev.caucus.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ManualTest {
  private static final Path ROOT = Path.of(System.getProperty("caucus.root"));

  @Test
  void everyJavaExampleIsAnExcerptOfACompiledTest() throws IOException {
    StringBuilder tests = new StringBuilder();
    for (String module :
        List.of("core", "memory", "gpu", "embed", "data", "report", "icarl-demo", "cli", "spark")) {
      for (Path source : files(ROOT.resolve(module).resolve("src/test/java"), ".java")) {
        tests.append(Files.readString(source).replaceAll("\\s", ""));
      }
    }
    List<String> examples = new ArrayList<>();
    for (Path page : pages()) {
      examples.addAll(matches(page, "(?s)```java\n(.*?)```"));
    }
    assertThat(examples)
        .isNotEmpty()
        .allMatch(example -> tests.indexOf(example.replaceAll("\\s", "")) >= 0);
  }

  @Test
  void everyLinkLeadsToAFileAndItsHeading() throws IOException {
    for (Path page : pages()) {
      // A slice in Python, as in model[:-1](x), is no link.
      for (String link : matches(page, "(?<!:-1)]\\((?!https:)([^)]+)")) {
        String[] parts = link.split("#");
        Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
        assertThat(target).as("linked from %s", page).exists();
        if (parts.length > 1) {
          assertThat(anchors(target)).as("%s, linked from %s", link, page).contains(parts[1]);
        }
      }
    }
  }

  private static Stream<String> anchors(Path page) throws IOException {
    return matches(page, "(?m)^#+ (.*)").stream()
        .map(title -> title.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-'));
  }

  private static List<Path> pages() throws IOException {
    return Stream.concat(
            Stream.of("README.md", "CONTRIBUTING.md").map(ROOT::resolve),
            files(ROOT.resolve("docs"), ".md").stream())
        .toList();
  }

  private static List<Path> files(Path folder, String ending) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(file -> file.toString().endsWith(ending)).toList();
    }
  }

  private static List<String> matches(Path page, String regex) throws IOException {
    return Pattern.compile(regex)
        .matcher(Files.readString(page))
        .results()
        .map(match -> match.group(1))
        .toList();
  }
}
