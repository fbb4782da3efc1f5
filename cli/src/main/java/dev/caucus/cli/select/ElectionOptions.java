package dev.caucus.cli.select;

import dev.caucus.cli.options.MethodConverter;
import dev.caucus.core.SelectionMethod;
import dev.caucus.core.SelectionMethod.Trait;
import dev.caucus.core.SelectionPlan;
import dev.caucus.core.SelectionPlan.Completion;
import dev.caucus.data.io.UserException;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that describe the election: the method, the seats, and how they are filled. */
final class ElectionOptions {

  @Option(
      names = "--method",
      paramLabel = "M",
      converter = MethodConverter.class,
      description =
          "How to choose the rows. Default: robust, which keeps wrong labels out.%n"
              + "One of ${COMPLETION-CANDIDATES}.%n"
              + "Those from seqp to es are voting methods: each row votes for its near"
              + " neighbours. Those from approved to ldis decide for themselves how many rows to"
              + " keep.")
  private SelectionMethod method = SelectionMethod.ROBUST;

  @Option(
      names = "--ratio",
      paramLabel = "R",
      converter = RatioConverter.class,
      description =
          "The share of all rows to keep, such as 0.1. A small class may get no row. sejr,"
              + " s2ejr and es take R as a target and usually keep fewer, so R may exceed 1.")
  private @Nullable BigDecimal ratio;

  @Option(
      names = "--per-class",
      paramLabel = "K",
      description = "Keep K rows of each class. A smaller class keeps all its rows.")
  private @Nullable Integer perClass;

  @Option(
      names = "--completion",
      paramLabel = "HOW",
      converter = CompletionConverter.class,
      description =
          "How to fill up when sejr, s2ejr or es keeps fewer rows than you asked for. seqp"
              + " adds rows with the method seqp. largest-t first raises the method's target size"
              + " as far as the result still fits. Default: seqp with --per-class, and no filling"
              + " with --ratio.")
  private @Nullable Completion completion;

  /** Refuses what is wrong whatever the data. */
  void check() {
    if (ratio != null && perClass != null) {
      throw new UserException("give --ratio or --per-class, not both");
    }
    if (ratio == null && perClass == null && !method.has(Trait.SIZES_ITSELF)) {
      throw new UserException(method + " needs a size: give --ratio R or --per-class K");
    }
    if (perClass != null && perClass < 1) {
      throw new UserException("--per-class must be at least 1, not " + perClass);
    }
    if (completion != null && !method.has(Trait.STOPS_EARLY)) {
      throw new UserException(
          "--completion is for %s, not for %s"
              .formatted(MethodConverter.namesWith(Trait.STOPS_EARLY, "and"), method));
    }
  }

  SelectionMethod method() {
    return method;
  }

  /**
   * A rule with slack gives up EJR+ and plain PJR by design, so their failure would tell nothing.
   */
  boolean checksEjrPlus() {
    return method.selector().slack() == 1;
  }

  boolean isPerClass() {
    return perClass != null;
  }

  /** Whether the method alone decides how many rows stay. */
  boolean isSelfSized() {
    return method.has(Trait.SIZES_ITSELF) && perClass == null;
  }

  boolean ignoresRatio() {
    return isSelfSized() && ratio != null;
  }

  /** Whether the summary names the back end even if there is no audit. */
  boolean usesDistances() {
    return method.has(Trait.NEEDS_BALLOTS) || method.has(Trait.SIZES_ITSELF);
  }

  /** The target size t of each election. */
  int seats(int rows) {
    try {
      return plan().seats(rows);
    } catch (IllegalArgumentException badRatio) {
      // The message starts with the word "ratio".
      throw new UserException("--" + badRatio.getMessage(), badRatio);
    }
  }

  SelectionPlan plan() {
    // Only a method that sizes itself comes with neither, and it ignores the ratio.
    SelectionPlan plan =
        perClass != null
            ? SelectionPlan.perClass(method, perClass)
            : SelectionPlan.ratio(method, ratio == null ? BigDecimal.ONE : ratio);
    return completion == null ? plan : plan.completedBy(completion);
  }

  /** Keeps the decimal digits as typed: in floating point, 0.29 x 100 is below 29. */
  static final class RatioConverter implements ITypeConverter<BigDecimal> {
    @Override
    public BigDecimal convert(String text) {
      if (!text.matches("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,3})?")
          || new BigDecimal(text).signum() == 0) {
        throw new TypeConversionException("'" + text + "' is not a positive number, such as 0.25");
      }
      return new BigDecimal(text);
    }
  }

  static final class CompletionConverter implements ITypeConverter<Completion> {
    @Override
    public Completion convert(String text) {
      return switch (text.toLowerCase(Locale.ROOT)) {
        case "seqp" -> Completion.SEQP;
        case "largest-t" -> Completion.LARGEST_T;
        default -> throw new TypeConversionException("expected seqp or largest-t");
      };
    }
  }
}
