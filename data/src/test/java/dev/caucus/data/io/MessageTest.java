package dev.caucus.data.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class MessageTest {
  @Test
  void settingsAreSpelledAtAnyDepthAndOtherTextStaysAsItIs() {
    Message advice =
        Message.list(List.of(Message.of("set %s", Setting.GAPS), "GAPS", "x", "y"), " or ", 2);

    assertThat(
            Message.of("%s in %,d rows; %s", "100%s", 1200, advice).text(each -> "<" + each + ">"))
        .isEqualTo("100%s in 1,200 rows; set <GAPS> or GAPS and 2 more");
  }

  @Test
  void noLineOfTheModuleNamesAFlag() throws IOException {
    Pattern flag = Pattern.compile("--[a-z]+\\b(?! >)|CAUCUS_");
    try (Stream<Path> files =
        Files.walk(Path.of(System.getProperty("caucus.root"), "data/src/main/java"))) {
      assertThat(files.filter(Files::isRegularFile))
          .isNotEmpty()
          .allSatisfy(file -> assertThat(Files.readAllLines(file)).noneMatch(flag.asPredicate()));
    }
  }
}
