package dev.caucus.spark;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.ArchConfiguration;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The program's ArchitectureTest has no Spark on its class path, so the seam is checked here. */
class SeamTest {
  @Test
  void ofCoresInternalsItUsesOnePackageAndTheWordsOfTheSummary() {
    // Else it reads much of Spark too.
    ArchConfiguration.get().setResolveMissingDependenciesFromClassPath(false);
    Stream<String> used =
        new ClassFileImporter()
            .importPath("target/classes").stream()
                .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                .map(dependency -> dependency.getTargetClass().getBaseComponentType())
                .map(JavaClass::getName)
                .filter(name -> name.startsWith("dev.caucus.core.internal."))
                .map(name -> name.replaceAll("dev.caucus.core.internal.|\\$.*", ""));

    assertThat(used)
        .containsOnly(
            "distributed.SearchSettings",
            "distributed.SearchPlan",
            "distributed.PartitionedRows",
            "distributed.PartitionSearch",
            "distributed.LabelledRow",
            "distributed.EnemyList",
            "SummaryText");
  }
}
