package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.caucus.core.SelectionMethod.Trait;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class SelectionMethodTest {
  @ParameterizedTest
  @EnumSource
  void itsTraitsTellWhatItDoes(SelectionMethod method) {
    Election onBallots = Election.of(Ballots.of(3, new int[][] {{1}, {0, 2}, {1}}));

    assertThat(catchThrowable(() -> onBallots.elect(method.selector(), 1)) != null)
        .as("it fails without features")
        .isEqualTo(method.has(Trait.NEEDS_FEATURES));
    assertThat(method.selector() instanceof OrderedSelector).isEqualTo(method.has(Trait.ORDERED));
  }
}
