package dev.caucus.core;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class LabelEncodingTest {
  @Test
  void namesKeepTheOrderOfTheirFirstRowsAndTheirCase() {
    LabelEncoding classes = LabelEncoding.of(List.of("dog", "cat", "Dog", "dog", ""));

    assertThat(classes.names()).containsExactly("dog", "cat", "Dog", "");
    assertThat(classes.labels()).containsExactly(0, 1, 2, 0, 3);
    assertThat(classes.isNumeric()).isFalse();
  }

  @Test
  void invisibleEndsAndTheFormOfAnAccentMakeNoClass() {
    LabelEncoding classes =
        LabelEncoding.of(List.of("\ufeffcafe\u0301\u00a0", "ca fé", "\tcafé \u200b"));

    assertThat(classes.names()).containsExactly("café", "ca fé");
    assertThat(classes.labels()).containsExactly(0, 1, 0);
  }

  @Test
  void numbersAreComparedAndOrderedByValue() {
    LabelEncoding classes =
        LabelEncoding.of(List.of("10", " 2.0", "1e1", "-.50", "+02", "-0", "0"));

    assertThat(classes.names()).containsExactly("-0.5", "0", "2", "10");
    assertThat(classes.labels()).containsExactly(3, 2, 3, 0, 2, 1, 1);
    assertThat(classes.isNumeric()).isTrue();
  }

  @Test
  void longNumbersKeepEveryDigit() {
    assertThat(LabelEncoding.of(List.of("9007199254740993", "9007199254740992")).labels())
        .containsExactly(1, 0);
  }

  @Test
  void oneLabelThatIsNoNumberMakesAllOfThemNames() {
    assertThat(LabelEncoding.of(List.of("2", "1.0", "1", "1e999999999")).names())
        .containsExactly("2", "1.0", "1", "1e999999999");
  }
}
