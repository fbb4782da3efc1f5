package dev.caucus.core;

import static dev.caucus.core.SelectionMethod.ENN;
import static dev.caucus.core.SelectionMethod.ES;
import static dev.caucus.core.SelectionMethod.SEQP;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.caucus.core.SelectionPlan.Completion;
import java.math.BigDecimal;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SelectionPlanTest {
  private final Election election = Election.of(overlappingClasses());

  @Test
  void aRatioIsTakenInDecimalAndRoundedDown() {
    assertThat(ratio(SEQP, "0.29").seats(100)).isEqualTo(29);
    assertThat(ratio(SEQP, "2.5").seats(3)).isEqualTo(7);
    assertThat(ratio(ENN, "0.001").seats(100)).isEqualTo(100);
  }

  @Test
  void eachClassKeepsExactlyItsRows() {
    assertThat(SelectionPlan.perClass(ES, 7).elect(election).rows())
        .hasSize(14)
        .isEqualTo(election.electPerClass(ES.selector(), 7).rows());
  }

  @Test
  void withARatioSeatsStayEmptyUnlessACompletionFillsThem() {
    SelectionPlan plan = ratio(ES, "0.2");
    int[] bySeqp = plan.completedBy(Completion.SEQP).elect(election).rows();

    assertThat(plan.elect(election).rows()).hasSizeLessThan(40);
    assertThat(bySeqp).hasSize(40).startsWith(plan.elect(election).rows());
    assertThat(plan.completedBy(Completion.LARGEST_T).elect(election).rows())
        .isEqualTo(election.electExactly(Selectors.largestTarget(ES.selector()), 40).rows())
        .isNotEqualTo(bySeqp);
  }

  @Test
  void whatCannotBeMetIsRefused() {
    assertThatIllegalArgumentException().isThrownBy(() -> SelectionPlan.perClass(SEQP, 0));
    assertThatIllegalArgumentException().isThrownBy(() -> ratio(SEQP, "0"));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ratio(SEQP, "1").completedBy(Completion.SEQP));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ratio(SEQP, "0.001").elect(election))
        .withMessage("ratio 0.001 of 200 rows is less than one row; raise it");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> ratio(SEQP, "1e9").seats(3))
        .withMessageEndingWith("is more than 2147483647 rows");
  }

  private static SelectionPlan ratio(SelectionMethod method, String ratio) {
    return SelectionPlan.ratio(method, new BigDecimal(ratio));
  }

  private static Points overlappingClasses() {
    Random random = new Random(1);
    int[] labels = IntStream.range(0, 200).map(row -> row % 2).toArray();
    float[][] features =
        IntStream.of(labels)
            .mapToObj(label -> new float[] {0.7f * label + random.nextFloat(), random.nextFloat()})
            .toArray(float[][]::new);
    return Points.of(features, labels);
  }
}
