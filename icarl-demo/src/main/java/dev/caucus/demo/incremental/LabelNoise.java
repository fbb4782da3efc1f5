package dev.caucus.demo.incremental;

import java.util.Locale;

/** Which share of the training labels is made wrong, and to which classes those labels move. */
public record LabelNoise(double share, Target target) {
  public static final LabelNoise NONE = new LabelNoise(0, Target.STEP);

  /** The classes that a label can move to. */
  public enum Target {
    /** The others of its step. */
    STEP,
    /** All others. The image then arrives in the step of its new label. */
    ANY;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT);
    }
  }
}
