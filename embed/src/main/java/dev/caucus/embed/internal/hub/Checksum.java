package dev.caucus.embed.internal.hub;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestOutputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.Map;
import java.util.Objects;

/** An MD5, git's SHA-1 of a blob, or a SHA-256, in hexadecimal digits. Their number tells which. */
public record Checksum(String hex) {
  private static final Map<Integer, String> ALGORITHMS =
      Map.of(32, "MD5", 40, "SHA-1", 64, "SHA-256");

  static boolean isOne(String text) {
    return text.matches("[0-9a-f]+") && ALGORITHMS.containsKey(text.length());
  }

  static MessageDigest digest(String algorithm) {
    try {
      return MessageDigest.getInstance(algorithm);
    } catch (NoSuchAlgorithmException everyJdkHasIt) {
      throw new AssertionError(everyJdkHasIt);
    }
  }

  static void update(MessageDigest digest, Path file) throws IOException {
    Files.copy(file, new DigestOutputStream(OutputStream.nullOutputStream(), digest));
  }

  boolean matches(Path file) throws IOException {
    MessageDigest digest = digest(Objects.requireNonNull(ALGORITHMS.get(hex.length())));
    if (digest.getAlgorithm().equals("SHA-1")) {
      digest.update(("blob " + Files.size(file) + "\0").getBytes(US_ASCII));
    }
    update(digest, file);
    return HexFormat.of().formatHex(digest.digest()).equals(hex);
  }
}
