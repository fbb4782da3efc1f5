package dev.caucus.app;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import ai.djl.ndarray.NDArray;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  static final JavaClasses CAUCUS =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("dev.caucus");

  @Test
  void eachLibraryDependsOnlyOnWhatItMay() {
    onlyUses("dev.caucus.core..", "jdk.incubator.vector");
    onlyUses("dev.caucus.gpu..", "com.aparapi..");
    onlyUses("dev.caucus.memory", "net.openhft..");
    onlyUses("dev.caucus.memory.djl", "dev.caucus.memory", "ai.djl..");
  }

  private static void onlyUses(String own, String... others) {
    Stream<String> always = Stream.of(own, "java..", "org.jspecify..", "dev.caucus.core..");
    classes()
        .that()
        .resideInAPackage(own)
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(Stream.concat(always, Stream.of(others)).toArray(String[]::new))
        .check(CAUCUS);
  }

  @Test
  void coreDoesNoInputOrOutput() {
    noClasses()
        .that()
        .resideInAPackage("dev.caucus.core..")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.io..", "java.nio.file..", "java.nio.channels..", "java.net..")
        .check(CAUCUS);
  }

  /** The power-cut test sees only what goes through that class. */
  @Test
  void onlyOneClassOfTheMemorySyncsRenamesOrDeletes() {
    noClasses()
        .that()
        .resideInAPackage("dev.caucus.memory..")
        .and()
        .doNotHaveSimpleName("SystemFileOps")
        .should()
        .callMethodWhere(
            target(nameMatching("force|sync|move|renameTo|delete|deleteIfExists|createDirector.*"))
                .and(target(owner(resideInAPackage("java..")))))
        .check(CAUCUS);
  }

  @Test
  void theTrainerUsesOnlyPublicApi() {
    noClasses()
        .that()
        .resideInAPackage("dev.caucus.app.command.icarl..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.caucus..internal..")
        .check(CAUCUS);
  }

  @Test
  void theProgramsPackagesHaveNoCycles() {
    slices().matching("dev.caucus.app.(*)..").should().beFreeOfCycles().check(CAUCUS);
  }

  /** See {@link dev.caucus.app.nn.Scalars}. */
  @Test
  void nothingScalesAnArrayByAJavaNumber() {
    for (String operator : new String[] {"mul", "div", "pow"}) {
      noClasses().should().callMethod(NDArray.class, operator, Number.class).check(CAUCUS);
    }
  }

  @Test
  void everyPackageIsNullMarked() {
    assertThat(CAUCUS.stream().map(JavaClass::getPackage).distinct())
        .allMatch(each -> each.isAnnotatedWith(NullMarked.class));
  }
}
