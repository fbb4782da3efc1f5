package dev.caucus.data.table;

/** Widens IEEE half precision, which Java 17 cannot. */
public final class HalfFloats {
  private HalfFloats() {}

  /** Scaling moves the exponent, and makes subnormal halves normal, with no branch for either. */
  public static float toFloat(short bits) {
    int size = (bits & 0x7fff) << 13;
    int sign = bits & Integer.MIN_VALUE;
    boolean finite = size < 0x1f << 23;
    return finite
        ? Float.intBitsToFloat(sign | size) * 0x1p112f
        : Float.intBitsToFloat(sign | size | 0xff << 23);
  }

  public static void toFloats(short[] halves, float[] into) {
    for (int i = 0; i < halves.length; i++) {
      into[i] = toFloat(halves[i]);
    }
  }
}
