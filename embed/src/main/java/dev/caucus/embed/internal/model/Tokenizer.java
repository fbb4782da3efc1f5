package dev.caucus.embed.internal.model;

import static java.nio.charset.StandardCharsets.UTF_8;

import ai.djl.engine.EngineException;
import ai.djl.huggingface.tokenizers.HuggingFaceTokenizer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import dev.caucus.embed.EncoderException;
import dev.caucus.embed.TextEncoder;
import dev.caucus.embed.internal.hub.ModelFiles;
import dev.caucus.embed.internal.torch.TorchEngine;
import java.io.IOException;
import java.io.InputStream;
import java.lang.Character.UnicodeScript;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** A model's tokenizer, with its limit and its alphabet. */
final class Tokenizer implements AutoCloseable {
  private static final String FILE = "tokenizer.json";

  /** English BERT has 500 tokens in Chinese characters, and fewer in any other foreign script. */
  private static final int TOKENS_OF_A_KNOWN_SCRIPT = 1000;

  private final HuggingFaceTokenizer tokenizer;
  private final Set<UnicodeScript> alphabet;
  private final int limit;
  private final boolean lowerCase;

  Tokenizer(ModelFiles files, int limit, boolean lowerCase) {
    this.limit = limit;
    this.lowerCase = lowerCase;
    Path file = files.require(FILE, "AutoTokenizer's save_pretrained writes one");
    alphabet = alphabetOf(JsonFile.read(files, FILE, file));
    // Starting the engine turns DJL's telemetry off. With a GPU, DJL would download another build
    // of the tokenizers.
    TorchEngine.engine();
    System.getProperties().putIfAbsent("RUST_FLAVOR", "cpu");
    try (InputStream in = Files.newInputStream(file)) {
      tokenizer =
          HuggingFaceTokenizer.newInstance(in, Map.of("padding", "false", "truncation", "false"));
    } catch (EngineException | LinkageError noLibrary) {
      throw new EncoderException(
          "cannot start the tokenizer ("
              + noLibrary
              + "); it unpacks itself into ~/.djl.ai, or the folder that DJL_CACHE_DIR names",
          noLibrary);
    } catch (IOException | RuntimeException unreadable) {
      throw files.damaged(FILE, String.valueOf(unreadable.getMessage()));
    }
  }

  private static Set<UnicodeScript> alphabetOf(JsonFile file) {
    JsonElement vocabulary = file.get("model/vocab", JsonElement.class);
    // A unigram model lists each token with its score.
    Stream<String> tokens =
        vocabulary instanceof JsonObject object
            ? object.keySet().stream()
            : Stream.of(file.convert("its vocabulary", vocabulary, String[][].class))
                .flatMap(pair -> Stream.of(pair).limit(1));
    Map<UnicodeScript, Integer> counts = new HashMap<>();
    tokens.forEach(
        token ->
            scriptsOf(token).limit(1).forEach(script -> counts.merge(script, 1, Integer::sum)));
    int most = counts.values().stream().max(Integer::compare).orElse(0);
    counts.values().removeIf(count -> count < Math.min(most, TOKENS_OF_A_KNOWN_SCRIPT));
    return counts.keySet();
  }

  private static Stream<UnicodeScript> scriptsOf(String text) {
    return text.codePoints().filter(Character::isLetter).mapToObj(UnicodeScript::of);
  }

  /** The tokens that the model reads: of a long text the first ones, and the mark of its end. */
  long[] tokens(String text) {
    long[] all = leadingTokens(text);
    long[] kept = Arrays.copyOf(all, Math.min(all.length, limit));
    kept[kept.length - 1] = all[all.length - 1];
    return kept;
  }

  /**
   * All of a text's tokens, or else well over the limit. A book would take seconds and gigabytes.
   */
  private long[] leadingTokens(String text) {
    for (long end = 16L * limit; ; end *= 4) {
      String start = text.substring(0, (int) Math.min(end, text.length()));
      // Half a surrogate pair would spoil the whole text on its way to the native code.
      String valid = new String(start.getBytes(UTF_8), UTF_8);
      long[] tokens = tokenizer.encode(lowerCase ? valid.toLowerCase(Locale.ROOT) : valid).getIds();
      if (end >= text.length() || tokens.length > 2 * limit) {
        return tokens;
      }
    }
  }

  TextEncoder.Coverage coverage(List<String> texts) {
    long cut = texts.parallelStream().filter(text -> leadingTokens(text).length > limit).count();
    double foreign =
        texts.stream()
            .flatMap(Tokenizer::scriptsOf)
            .mapToInt(script -> alphabet.contains(script) ? 0 : 1)
            .average()
            .orElse(0);
    return new TextEncoder.Coverage(limit, (int) cut, foreign);
  }

  @Override
  public void close() {
    tokenizer.close();
  }
}
