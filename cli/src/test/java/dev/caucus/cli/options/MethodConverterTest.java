package dev.caucus.cli.options;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.caucus.core.Election;
import dev.caucus.core.Points;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class MethodConverterTest {
  private final MethodConverter converter = new MethodConverter();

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
  void ignoresTheSeatsOnlyIfItSizesItself(SelectionMethod method) {
    Election election =
        Election.of(
            Points.of(
                IntStream.range(0, 20).mapToObj(x -> new float[] {x}).toArray(float[][]::new),
                IntStream.range(0, 20).map(x -> x / 10).toArray()));

    int[] few = election.elect(method.selector(), 1).rows();
    int[] many = election.elect(method.selector(), 12).rows();

    assertThat(Arrays.equals(few, many)).isEqualTo(method.has(Trait.SIZES_ITSELF));
    assertThat(converter.convert(method.title())).isEqualTo(method);
  }

  @Test
  void namesTheMethodsThatHaveATrait() {
    assertThat(MethodConverter.namesWith(Trait.STOPS_EARLY, "and")).isEqualTo("sejr, s2ejr and es");
  }
}
