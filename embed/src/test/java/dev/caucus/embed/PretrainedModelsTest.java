package dev.caucus.embed;

import static dev.caucus.embed.References.FLOAT32;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Fetches real models from the hub, so the build leaves it out; see the pom. */
class PretrainedModelsTest {
  private static final List<String> FOREIGN = List.of("Где моя карта?", "我的卡在哪里？", "أين بطاقتي؟");

  @Test
  @Tag("default-models")
  void theDefaultsGiveTheFeaturesThatPythonDoes() throws IOException {
    checkText(Encoders.ENGLISH_MODEL, 256, 1);
    checkPictures(Encoders.PICTURE_MODEL);
  }

  @Test
  @Tag("other-models")
  void soDoAMultilingualModelAndViT() throws IOException {
    checkText("sentence-transformers/paraphrase-multilingual-MiniLM-L12-v2", 128, 0);
    checkPictures("google/vit-base-patch16-224");
  }

  private static void checkText(String model, int limit, double foreign) throws IOException {
    try (TextEncoder encoder = Encoders.text(model, FLOAT32)) {
      References.assertClose(encoder.embed(References.texts()), model.split("/")[1], 0.999);
      assertThat(encoder.coverage(FOREIGN)).isEqualTo(new TextEncoder.Coverage(limit, 0, foreign));
    }
  }

  private static void checkPictures(String model) throws IOException {
    try (PictureEncoder encoder = Encoders.pictures(model, FLOAT32)) {
      References.assertClose(encoder.embed(References.pictures()), model.split("/")[1], 0.999);
    }
  }
}
