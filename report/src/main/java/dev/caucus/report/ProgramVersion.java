package dev.caucus.report;

import java.util.Objects;

/** The program's version, from its jar's manifest. */
public final class ProgramVersion {
  private ProgramVersion() {}

  public static String number() {
    return Objects.requireNonNullElse(
        ProgramVersion.class.getPackage().getImplementationVersion(), "unpackaged");
  }
}
