package dev.caucus.app.data.table;

/** Widens IEEE half precision, which Java 17 cannot. */
public final class HalfFloats {
  private HalfFloats() {}

  public static float toFloat(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    float size;
    if (exponent == 0x1f) {
      size = fraction == 0 ? Float.POSITIVE_INFINITY : Float.NaN;
    } else if (exponent == 0) {
      size = fraction * 0x1p-24f;
    } else {
      size = Float.intBitsToFloat(((exponent + 127 - 15) << 23) | (fraction << 13));
    }
    return bits < 0 ? -size : size;
  }
}
