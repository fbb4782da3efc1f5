package dev.caucus.data.column;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberNotationTest {
  @Test
  void agreesWithTheJdkToTheBit() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      float near = (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-45, 38)));
      // Half of the cases lie where rounding is hardest, midway between two floats.
      double value = near + (i % 2) * Math.ulp(near) / 2.0;
      String format = "%." + random.nextInt(25) + (random.nextBoolean() ? "e" : "f");
      String text = String.format(Locale.ROOT, format, value);
      float expected = (float) Double.parseDouble(text);
      assertThat(NumberNotation.POINT.parse(text)).as(text).isEqualTo(expected);
      assertThat(NumberNotation.COMMA.parse(text.replace('.', ','))).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "-",
        ".",
        "1e",
        "e1",
        "1d",
        "0x1p3",
        "1.2.3",
        "1,5",
        "1,234",
        "12,34.5",
        "1 2",
        "10\u00b2",
        "5%"
      })
  void refusesWhatIsNotPlainlyANumber(String text) {
    assertThat(NumberNotation.POINT.parse(text)).isNaN();
  }
}
