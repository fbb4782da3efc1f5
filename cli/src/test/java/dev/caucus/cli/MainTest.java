package dev.caucus.cli;

import static dev.caucus.cli.Run.caucus;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;

class MainTest {
  static Stream<String> commands() {
    return Main.COMMANDS.stream()
        .map(CommandLine::new)
        .flatMap(
            command ->
                Stream.concat(Stream.of(command), command.getSubcommands().values().stream()))
        .map(command -> command.getCommandSpec().qualifiedName());
  }

  @ParameterizedTest
  @MethodSource("commands")
  void everyCommandHasHelpWithAnExampleOfItsOwn(String command) {
    Run help = caucus((Object[]) (command + " --help").split(" "));
    assertThat(help.status()).isZero();
    assertThat(help.out()).containsPattern("(?s)Examples?:.*caucus " + command);
    assertThat(caucus((Object[]) (command + " --version").split(" ")).out()).startsWith("caucus ");
  }

  @Test
  void aMistakeGetsOneLineAndASuggestion() {
    Run command = caucus("selct");
    assertThat(command.status()).isEqualTo(2);
    assertThat(command.err()).hasLineCount(1).contains("did you mean select?");
    assertThat(caucus("select", "x.csv", "--method", "seqq").err())
        .hasLineCount(1)
        .contains("did you mean seqp?");
    assertThat(caucus().err()).hasLineCount(1).contains("caucus --help");
  }

  @Test
  void doctorNamesWhatRuns() {
    Run doctor = caucus("doctor");
    assertThat(doctor.status()).isZero();
    assertThat(doctor.out()).contains("a memory on disk opens", "back end  scalar", "PyTorch");
  }
}
