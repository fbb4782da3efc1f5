package dev.caucus.cli.options;

import static org.assertj.core.api.Assertions.assertThat;

import dev.caucus.cli.Run;
import dev.caucus.data.io.Message;
import dev.caucus.data.io.Setting;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SettingFlagsTest {
  @ParameterizedTest
  @EnumSource(names = "HEAP_SIZE", mode = EnumSource.Mode.EXCLUDE)
  void adviceNamesAnOptionThatTheCommandHas(Setting setting) {
    String flag = SettingFlags.word(Message.of("%s", setting));
    String command = setting == Setting.IMAGE_SOURCE ? "icarl" : "select";

    assertThat(Run.caucus(command, "--help").out())
        .containsPattern(flag.replaceFirst("--(no-)?", "--(\\\\[no-])?") + "[= ]");
  }
}
