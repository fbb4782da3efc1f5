package dev.caucus.embed;

import static dev.caucus.embed.References.FLOAT32;
import static dev.caucus.embed.References.model;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class EncodersTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"bert", "distilbert", "xlm-roberta"})
  void textGetsTheFeaturesOfSentenceTransformers(String name) throws IOException {
    try (TextEncoder encoder = Encoders.text(model(name), FLOAT32)) {
      References.assertClose(encoder.embed(References.texts()), name, 0.9999);
      assertThat(encoder.dimension()).isEqualTo(16);
      assertThat(encoder.embed(List.of())).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({"vit,", "dinov2,", "vit,48", "dinov2,56"})
  void picturesGetTheFeaturesOfTransformers(String name, Integer size) throws IOException {
    try (PictureEncoder encoder =
        Encoders.pictures(model(name), size == null ? FLOAT32 : FLOAT32.withSize(size))) {
      List<BufferedImage> pictures = References.pictures();
      float[][] features = encoder.embed(pictures);
      References.assertClose(features, size == null ? name : name + "-" + size, 0.9999);
      assertThat(encoder.embed(pictures.stream().map(encoder::resize).toList()))
          .isDeepEqualTo(features);
      assertThat(encoder.embed(List.of())).isEmpty();
    }
  }

  @Test
  void bfloat16IsClose() throws IOException {
    EncoderOptions options = FLOAT32.withPrecision(Precision.BFLOAT16);
    try (TextEncoder text = Encoders.text(model("bert"), options);
        PictureEncoder pictures = Encoders.pictures(model("dinov2"), options)) {
      References.assertClose(text.embed(References.texts()), "bert", 0.995);
      References.assertClose(pictures.embed(References.pictures()), "dinov2", 0.995);
    }
  }

  @Test
  void aRowDependsNeitherOnItsBatchNorOnOtherThreads() {
    List<String> texts =
        IntStream.range(0, 600)
            .mapToObj(i -> "card ".repeat(i % 3) + (char) ('a' + i % 26))
            .toList();
    try (TextEncoder encoder = Encoders.text(model("bert"), FLOAT32)) {
      float[][] together = encoder.embed(texts);
      IntStream.range(0, texts.size())
          .parallel()
          .forEach(
              row ->
                  assertThat(encoder.embed(List.of(texts.get(row)))[0])
                      .containsExactly(together[row], within(1e-5f)));
    }
  }

  @Test
  void transparentIsWhiteAndAPartOfAPictureIsAPicture() {
    BufferedImage white = new BufferedImage(50, 50, BufferedImage.TYPE_3BYTE_BGR);
    var graphics = white.createGraphics();
    graphics.setColor(Color.WHITE);
    graphics.fillRect(10, 10, 40, 40);
    // Scaled whole, the thin one would have billions of pixels.
    BufferedImage thin = new BufferedImage(3_000_000, 1, BufferedImage.TYPE_INT_ARGB);
    try (PictureEncoder encoder = Encoders.pictures(model("dinov2"), FLOAT32)) {
      float[][] features = encoder.embed(List.of(white.getSubimage(10, 10, 40, 40), thin, white));
      assertThat(features[0]).containsExactly(features[1], within(1e-5f)).isNotEqualTo(features[2]);
    }
  }

  @Test
  void coverageCountsCutTextsAndForeignLetters() {
    try (TextEncoder encoder = Encoders.text(model("bert"), FLOAT32)) {
      // With its two marks, the first has exactly the 24 tokens of the limit.
      assertThat(
              encoder.coverage(List.of("a ".repeat(22), "a ".repeat(23), "я".repeat(15), "12 😀")))
          .isEqualTo(new TextEncoder.Coverage(24, 1, 0.25));
      assertThat(encoder.coverage(List.of())).isEqualTo(new TextEncoder.Coverage(24, 0, 0));
      float[][] features =
          encoder.embed(
              List.of(
                  "card ".repeat(5_000_000), "card ".repeat(22), "my \ud83d card", "my ? card"));
      assertThat(features[0]).containsExactly(features[1], within(1e-5f));
      assertThat(features[2]).containsExactly(features[3], within(1e-5f));
    }
  }

  @Test
  void nullsAndAClosedEncoderAreRefused() {
    TextEncoder encoder = Encoders.text(model("bert"), FLOAT32);
    assertThatThrownBy(() -> encoder.embed(Arrays.asList("a", null))).hasMessage("value 1 is null");
    encoder.close();
    encoder.close();
    assertThatThrownBy(() -> encoder.embed(List.of("a"))).hasMessage("the encoder is closed");
  }

  @Test
  void theFingerprintFollowsTheFilesAndTheSettingsButNotTheFolder() throws IOException {
    String copy = copyOf("vit");
    String own = fingerprint(model("vit"), FLOAT32);
    assertThat(fingerprint(copy, FLOAT32.withSize(32))).isEqualTo(own);
    edit("preprocessor_config.json", "\"resample\": 2", "\"resample\": 3");
    assertThat(
            List.of(
                own,
                fingerprint(copy, FLOAT32),
                fingerprint(model("vit"), FLOAT32.withSize(48)),
                fingerprint(model("vit"), FLOAT32.withPrecision(Precision.BFLOAT16))))
        .doesNotHaveDuplicates();
  }

  private static String fingerprint(String model, EncoderOptions options) {
    try (PictureEncoder encoder = Encoders.pictures(model, options)) {
      return encoder.fingerprint();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          config.json | "bert" | "mpnet" | is of the type 'mpnet'
          config.json | "bert" | "vit" | reads pictures, not text
          config.json | "gelu" | "relu" | has hidden_act relu
          config.json | "model_type" | "auto_map": {"AutoModel": "own.Model"}, "model_type" | code of its own
          config.json | "hidden_size": 16 | "hidden_size": 32 | does not fit config.json
          config.json | "hidden_size": 16 | "hidden_size": "wide" | unexpected value in hidden_size
          config.json | "num_hidden_layers": 2 | "num_hidden_layers": 3 | lacks encoder.layer.2
          config.json | "num_attention_heads": 2 | "num_attention_heads": 0 | num_attention_heads is 0
          config.json | { | [ | config.json is damaged (it is not valid JSON)
          modules.json | models.Pooling | models.Dense | has the modules Transformer, Dense
          modules.json | 1_Pooling | ../other | has the modules
          1_Pooling/config.json | mean_tokens | max_tokens | pools by 'max'
          tokenizer.json | WordPiece | Other | tokenizer.json is damaged
          model.safetensors | F32 | I32 | weights of the type I32
          """)
  void aModelThatCannotBeRunGetsOneLine(String file, String old, String replacement, String message)
      throws IOException {
    copyOf("bert");
    edit(file, old, replacement);
    assertRefused(message);
  }

  @ParameterizedTest
  @CsvSource({"0,Git LFS", "130,Git LFS", "2000,no header", "9000,it ends before"})
  void soDoWeightsThatAreCutShort(int length, String message) throws IOException {
    copyOf("bert");
    Path weights = folder.resolve("model.safetensors");
    Files.write(weights, Arrays.copyOf(Files.readAllBytes(weights), length));
    assertRefused(message);
  }

  @Test
  void weightsThatHoldNanAreRefused() throws IOException {
    copyOf("bert");
    Path weights = folder.resolve("model.safetensors");
    byte[] bytes = Files.readAllBytes(weights);
    Arrays.fill(bytes, bytes.length / 2, bytes.length, (byte) -1);
    Files.write(weights, bytes);
    assertRefused("not finite");
  }

  @Test
  void aPickleIsNeverLoaded() throws IOException {
    copyOf("bert");
    Files.move(folder.resolve("model.safetensors"), folder.resolve("pytorch_model.bin"));
    assertRefused("has no model.safetensors; pickles");
  }

  @Test
  void aSizeMustSuitTheModel() {
    assertThatThrownBy(() -> Encoders.pictures(model("vit"), FLOAT32.withSize(30)))
        .hasMessageContaining("patches of 8 pixels");
    assertThatThrownBy(() -> Encoders.text(model("bert"), FLOAT32.withSize(32)))
        .hasMessageContaining("for pictures");
  }

  private void assertRefused(String message) {
    assertThatThrownBy(() -> Encoders.text(folder.toString(), FLOAT32))
        .isInstanceOf(EncoderException.class)
        .hasMessageContainingAll(folder.toString(), message)
        .hasMessageNotContaining("\n");
  }

  private String copyOf(String name) throws IOException {
    Path source = Path.of(model(name));
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.skip(1).toList()) {
        Files.copy(file, folder.resolve(source.relativize(file)));
      }
    }
    return folder.toString();
  }

  private void edit(String name, String old, String replacement) throws IOException {
    String text = Files.readString(folder.resolve(name), StandardCharsets.ISO_8859_1);
    assertThat(text).contains(old);
    Files.writeString(
        folder.resolve(name), text.replace(old, replacement), StandardCharsets.ISO_8859_1);
  }
}
