package dev.caucus.core.internal;

/** A selector asked for the features of an election that has only ballots. */
public final class NoFeaturesException extends IllegalStateException {
  private static final long serialVersionUID = 1L;

  public NoFeaturesException() {
    super("this needs features, but the election has only ballots");
  }
}
