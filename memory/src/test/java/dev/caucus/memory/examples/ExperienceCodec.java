package dev.caucus.memory.examples;

import dev.caucus.memory.Codec;
import java.nio.ByteBuffer;

/** The manual's example of a user's own codec. */
public final class ExperienceCodec implements Codec<Experience> {
  @Override
  public String name() {
    return "experience-1";
  }

  @Override
  public byte[] encode(Experience value) {
    ByteBuffer out = ByteBuffer.allocate(8 + 4 * value.logits().length + value.pixels().length);
    out.putInt(value.task()).putInt(value.logits().length);
    for (float logit : value.logits()) {
      out.putFloat(logit);
    }
    return out.put(value.pixels()).array();
  }

  @Override
  public Experience decode(byte[] bytes) {
    ByteBuffer in = ByteBuffer.wrap(bytes);
    int task = in.getInt();
    float[] logits = new float[in.getInt()];
    for (int i = 0; i < logits.length; i++) {
      logits[i] = in.getFloat();
    }
    byte[] pixels = new byte[in.remaining()];
    in.get(pixels);
    return new Experience(pixels, logits, task);
  }
}
