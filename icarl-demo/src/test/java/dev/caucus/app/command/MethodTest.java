package dev.caucus.app.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.core.Election;
import dev.caucus.core.Points;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MethodTest {
  private final Method.Converter converter = new Method.Converter();

  @ParameterizedTest
  @CsvSource({"seqq,seqp", "hedring,herding", "k-means,kmeans", "DROP,drop3"})
  void suggestsTheNearestName(String typed, String meant) {
    assertThatThrownBy(() -> converter.convert(typed))
        .hasMessage("unknown method '" + typed + "'; did you mean " + meant + "?");
  }

  @Test
  void listsAllNamesWhenNoneIsNear() {
    assertThatThrownBy(() -> converter.convert("x")).hasMessageContaining("from seqp, paced,");
  }

  @ParameterizedTest
  @EnumSource
  void ignoresTheSeatsOnlyIfItSizesItself(Method method) {
    Election election =
        Election.of(
            Points.of(
                IntStream.range(0, 20).mapToObj(x -> new float[] {x}).toArray(float[][]::new),
                IntStream.range(0, 20).map(x -> x / 10).toArray()));

    int[] few = election.elect(method.selector(), 1).rows();
    int[] many = election.elect(method.selector(), 12).rows();

    assertThat(Arrays.equals(few, many)).isEqualTo(method.sizesItself());
    assertThat(converter.convert(method.title())).isEqualTo(method);
  }
}
