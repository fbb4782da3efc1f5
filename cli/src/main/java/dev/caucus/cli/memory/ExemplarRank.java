package dev.caucus.cli.memory;

import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** An exemplar, by its class and its place in that class's order. */
record ExemplarRank(int label, int rank) {
  static final class RankConverter implements ITypeConverter<ExemplarRank> {
    @Override
    public ExemplarRank convert(String text) {
      String[] parts = text.split(":", -1);
      try {
        return new ExemplarRank(
            Integer.parseInt(parts[0].strip()),
            Integer.parseInt(parts.length == 2 ? parts[1].strip() : ""));
      } catch (NumberFormatException malformed) {
        throw new TypeConversionException("'" + text + "' is not LABEL:RANK, such as 3:0");
      }
    }
  }
}
