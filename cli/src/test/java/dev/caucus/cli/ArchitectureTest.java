package dev.caucus.cli;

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
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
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
    onlyUses("dev.caucus.memory..", "net.openhft..", "ai.djl..");
    onlyUses("dev.caucus.embed..", "ai.djl..", "com.google.gson..");
    onlyIn("dev.caucus.embed..", "dev.caucus.embed..", "dev.caucus.demo..", "dev.caucus.cli..");
    onlyIn("net.openhft..", "dev.caucus.memory.internal.disk");
    onlyIn("ai.djl..", "dev.caucus.memory.djl", "dev.caucus.embed..", "dev.caucus.demo..");
    onlyIn("picocli..", "dev.caucus.cli..");
    onlyIn("org.knowm.xchart..", "dev.caucus.report");
    onlyIn("dev.caucus.gpu..", "dev.caucus.gpu..", "dev.caucus.cli..");
    onlyIn("dev.caucus.memory..", "dev.caucus.memory..", "dev.caucus.demo..", "dev.caucus.cli..");
  }

  @Test
  void importsRunDownwards() {
    layers(
        "dev.caucus.core.internal.",
        "distributed",
        "rules",
        "baselines",
        "ballots",
        "ivf",
        "distance");
    layers("dev.caucus.memory.internal.", "plan|heap|disk", "state");
    layers("dev.caucus.embed.internal.", "model", "hub|torch");
    layers("dev.caucus.", "cli", "demo", "report", "data");
    layers("dev.caucus.demo.", "icarl|stream|coreset|evaluate", "incremental", "nn|stats|run");
    layers("dev.caucus.cli.", "select|labels|memory|doctor", "options", "encoding");
    for (String part : List.of("data", "demo", "cli")) {
      slices().matching("dev.caucus." + part + ".(**)").should().beFreeOfCycles().check(CAUCUS);
    }
  }

  /** No layer uses one that is listed before it, or beside it. */
  private static void layers(String prefix, String... fromTheTop) {
    List<String> above = new ArrayList<>();
    for (String level : fromTheTop) {
      above.addAll(List.of(level.split("\\|")));
      for (String layer : level.split("\\|")) {
        noClasses()
            .that()
            .resideInAPackage(prefix + layer + "..")
            .should()
            .dependOnClassesThat()
            .resideInAnyPackage(
                above.stream()
                    .filter(other -> !other.equals(layer))
                    .map(other -> prefix + other + "..")
                    .toArray(String[]::new))
            .check(CAUCUS);
      }
    }
  }

  @Test
  void noModuleHasAThirdOfTheSource() throws IOException {
    Map<Path, Long> lines = new HashMap<>();
    try (Stream<Path> modules = Files.list(Path.of(System.getProperty("caucus.root")))) {
      for (Path sources :
          modules
              .map(module -> module.resolve("src/main/java"))
              .filter(Files::isDirectory)
              .toList()) {
        for (File file : FileUtils.listFiles(sources.toFile(), new String[] {"java"}, true)) {
          lines.merge(sources, Files.readString(file.toPath()).lines().count(), Long::sum);
        }
      }
    }
    long total = lines.values().stream().mapToLong(Long::longValue).sum();
    assertThat(lines)
        .isNotEmpty()
        .allSatisfy((module, count) -> assertThat(count).as("%s", module).isLessThan(total / 3));
  }

  @Test
  void internalsKnowTheirLibrarysCallbacksAndValuesButNotItsEntryPoints() {
    assertThat(usedBy("dev.caucus.core.internal", "dev.caucus.core"))
        .containsOnly("DistanceBackend", "ProgressListener", "Selector", "BallotKind", "Ballots");
    assertThat(usedBy("dev.caucus.memory.internal", "dev.caucus.memory"))
        .contains("Budget")
        .doesNotContain("ExemplarMemory", "MemoryView", "MemoryBuilder", "Change", "NearestMean");
  }

  /** Stands in for the qualified exports of a module-info; docs/architecture.md says why. */
  @Test
  void otherModulesUseOnlyTheInternalsThatAreMeantForThem() {
    String core = "dev\\.caucus\\.core\\.internal.*";
    assertThat(usedBy("dev.caucus.(data|report|demo|cli)", "dev\\.caucus\\.memory\\.internal.*"))
        .isEmpty();
    assertThat(usedBy("dev.caucus.memory.djl", ".*\\.internal.*")).isEmpty();
    assertThat(usedBy("dev.caucus.(data|report|demo|cli)", core))
        .isSubsetOf(
            "Workers",
            "ExactDistance",
            "NearestRows",
            "CpuBackend",
            "Kernel",
            "Neighbourhood",
            "LabelText",
            "SummaryText",
            "ClassLine");
    assertThat(usedBy("dev.caucus.memory", core))
        .isSubsetOf("Filter", "NoFeaturesException", "RobustPhragmen", "ExactDistance");
    assertThat(usedBy("dev.caucus.gpu", "dev\\.caucus\\.core\\.internal\\.(?!distance).*"))
        .isEmpty();
  }

  /** The simple names of the types in some packages that the types under a package use. */
  private static Set<String> usedBy(String user, String packagePattern) {
    return CAUCUS.stream()
        .filter(type -> type.getPackageName().matches(user + ".*"))
        .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
        .map(dependency -> dependency.getTargetClass().getBaseComponentType())
        .filter(used -> used.getPackageName().matches(packagePattern))
        .map(JavaClass::getSimpleName)
        .collect(Collectors.toSet());
  }

  @Test
  void inTheMemoryOnlyTheDiskStoreTouchesFiles() {
    noClasses()
        .that()
        .resideInAPackage("dev.caucus.memory..")
        .and()
        .resideOutsideOfPackage("..internal.disk")
        .should()
        .dependOnClassesThat()
        .haveNameMatching("java\\.nio\\.(file\\.Files|channels\\..*)|java\\.io\\..*File.*")
        .check(CAUCUS);
  }

  @Test
  void packagesAreSmallAndNoTwoTypesShareAName() {
    List<JavaClass> named =
        CAUCUS.stream().filter(type -> !type.getSimpleName().matches("|package-info")).toList();
    Map<String, Long> files =
        named.stream()
            .filter(JavaClass::isTopLevelClass)
            .collect(Collectors.groupingBy(JavaClass::getPackageName, Collectors.counting()));
    assertThat(files)
        .allSatisfy((name, count) -> assertThat(count).as(name).isLessThanOrEqualTo(25));
    assertThat(named.stream().map(JavaClass::getSimpleName)).doesNotHaveDuplicates();
  }

  private static void onlyIn(String library, String... users) {
    noClasses()
        .that()
        .resideOutsideOfPackages(users)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(library)
        .check(CAUCUS);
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
        .haveNameMatching(
            "java\\.(io\\.(?!Serializable$)|nio\\.file\\.|nio\\.channels\\.|net\\.).*")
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
        .resideInAnyPackage(
            "dev.caucus.demo.icarl..", "dev.caucus.demo.stream..", "dev.caucus.demo.incremental")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("dev.caucus..internal..")
        .check(CAUCUS);
  }

  /** See {@link dev.caucus.demo.nn.Scalars}. */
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
