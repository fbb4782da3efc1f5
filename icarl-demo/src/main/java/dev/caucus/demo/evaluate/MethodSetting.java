package dev.caucus.demo.evaluate;

import dev.caucus.core.Election;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One way to reduce a table, named as in the paper: {@code SEJR-2} is SEJR with t/n = 2.
 *
 * @param method null for no reduction at all
 * @param ratio the target size over the number of rows; 0 where none is needed
 */
public record MethodSetting(@Nullable SelectionMethod method, BigDecimal ratio) {

  private static final BigDecimal TENTH = new BigDecimal("0.1");

  /** The 19 settings that the paper compares. */
  public static final List<MethodSetting> PAPER =
      Stream.of(
              "sejr s2ejr es seqp drop3 enn icf lsbo lssm ldis isdsp nor noa random".split(" ", -1))
          .flatMap(name -> inPaper(methodNamed(name, IllegalArgumentException::new)).stream())
          .toList();

  public MethodSetting {
    ratio = ratio.stripTrailingZeros();
  }

  /** A method at the ratios that the paper compares. */
  public static List<MethodSetting> inPaper(@Nullable SelectionMethod method) {
    if (method == null || method.has(Trait.SIZES_ITSELF)) {
      return List.of(new MethodSetting(method, BigDecimal.ZERO));
    }
    return switch (method) {
      case SEJR, ES -> at(method, "2", "0.25");
      case S2EJR -> at(method, "2", "0.5");
      case SEQP, RANDOM -> at(method, "0.9", "0.1");
      default -> at(method, "0.1");
    };
  }

  /** The curves of some settings' methods or, if none of them has one, the paper's. */
  public static List<MethodSetting> sweepOf(List<MethodSetting> settings) {
    List<MethodSetting> curves =
        settings.stream().flatMap(s -> s.sweep().stream()).distinct().toList();
    return curves.isEmpty() ? sweepOf(PAPER) : curves;
  }

  /** This method at all the ratios of the paper's curves; nothing if it has no curve. */
  List<MethodSetting> sweep() {
    if (method == null || method.has(Trait.SIZES_ITSELF) || method == SelectionMethod.ISDSP) {
      return List.of();
    }
    return method.has(Trait.STOPS_EARLY)
        ? at(method, "2", "1.5", "1", "0.75", "0.5", "0.25")
        : at(method, "0.9", "0.8", "0.7", "0.6", "0.5", "0.4", "0.3", "0.2", "0.1");
  }

  /** The kept rows, ascending, so that equal sets are equal arrays. The target is at least 1. */
  int[] select(Election election) {
    int rows = election.points().size();
    if (method == null) {
      return IntStream.range(0, rows).toArray();
    }
    BigDecimal target = ratio.multiply(BigDecimal.valueOf(rows));
    int seats = target.min(BigDecimal.valueOf(Integer.MAX_VALUE)).max(BigDecimal.ONE).intValue();
    return Arrays.stream(election.elect(method.selector(), seats).rows()).sorted().toArray();
  }

  boolean reduces() {
    return method != null;
  }

  /** The paper counts wins and losses against everything but the voting rules. */
  boolean isBaseline() {
    return method == null || !method.has(Trait.VOTING_RULE);
  }

  /** The name without the ratio. */
  String family() {
    if (method == null) {
      return "NoR";
    }
    return switch (method) {
      case APPROVED -> "NoA";
      case RANDOM -> "R";
      default -> method.title();
    };
  }

  String name() {
    boolean implied =
        ratio.signum() == 0 || (method == SelectionMethod.ISDSP && ratio.compareTo(TENTH) == 0);
    return implied ? family() : family() + "-" + ratio.toPlainString();
  }

  /** Reads the name of a method, or the paper's name for it. NoR gives null. */
  public static @Nullable SelectionMethod methodNamed(
      String name, Function<String, RuntimeException> unknown) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "nor" -> null;
      case "noa" -> SelectionMethod.APPROVED;
      case "r" -> SelectionMethod.RANDOM;
      default -> SelectionMethod.find(name).orElseThrow(() -> unknown.apply(name));
    };
  }

  private static List<MethodSetting> at(SelectionMethod method, String... ratios) {
    return Stream.of(ratios)
        .map(ratio -> new MethodSetting(method, new BigDecimal(ratio)))
        .toList();
  }
}
