package dev.caucus.app.run;

import java.util.Objects;
import picocli.CommandLine.IVersionProvider;

/** The program's version, from its jar's manifest. */
public final class ProgramVersion implements IVersionProvider {
  public static String number() {
    return Objects.requireNonNullElse(
        ProgramVersion.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  @Override
  public String[] getVersion() {
    return new String[] {"caucus " + number()};
  }
}
