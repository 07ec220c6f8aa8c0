package org.varlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The rules of docs/architecture.md, for the packages of every module. */
class ArchitectureTest {
  /**
   * The one cycle that promised signatures force. Public types of {@code flow}, such as {@code
   * Admittance}, {@code Actuator} and {@code FlowResult}, are both what its solvers return and what
   * the engines behind those solvers take.
   */
  private static final Set<String> FORCED_CYCLE =
      Set.of("flow", "internal.engine", "internal.lanes", "internal.radial");

  /**
   * A layer, its packages, and the other layers that they may use. Every layer may use the base.
   */
  private record Layer(String name, List<String> packages, List<String> mayUse) {
    /** From lists of words. A package's name here is what follows {@code org.varlab.internal}. */
    static Layer of(String name, String internal, String mayUse) {
      Stream<String> packages = words(internal).stream().map(word -> "internal." + word);
      return new Layer(name, Stream.concat(Stream.of(name), packages).toList(), words(mayUse));
    }

    private static List<String> words(String text) {
      return text.isEmpty() ? List.of() : List.of(text.split(" "));
    }
  }

  private static final String LIBRARY =
      "grid io flow search decision problem economic exact dc study view";
  private static final Layer BASE = Layer.of("", "files markup numeric sheet structure tables", "");
  private static final List<Layer> LAYERS =
      List.of(
          BASE,
          Layer.of("grid", "units", ""),
          Layer.of("io", "cases matlab printed typed", "grid"),
          Layer.of("flow", "engine lanes radial", "grid"),
          Layer.of("search", "", ""),
          Layer.of("decision", "scales", "search"),
          Layer.of("problem", "model plan", "grid io flow search"),
          Layer.of("economic", "", "search"),
          Layer.of("exact", "equations relaxation", "grid flow search decision problem"),
          Layer.of(
              "study", "audit setup slurm", "grid io flow search decision problem economic exact"),
          Layer.of("dc", "", "grid flow search problem exact"),
          Layer.of("view", "draw", "grid io flow search decision problem exact dc study"),
          Layer.of("course", "", LIBRARY),
          Layer.of("operations", "", "economic view"),
          Layer.of("lab", "", LIBRARY + " course operations"),
          Layer.of("bench", "", LIBRARY + " operations"));

  /** These write the options of Slurm's own commands. */
  private static final Set<String> SLURM_CALLERS = Set.of("JobScript", "Scheduler");

  private static final List<SourceFile> ALL = SourceFile.under(Path.of(".."));
  private static final List<SourceFile> MAIN = ALL.stream().filter(file -> !file.isTest()).toList();
  private static final List<SourceFile> TESTS = ALL.stream().filter(SourceFile::isTest).toList();
  private static final Set<String> PACKAGES = MAIN.stream().map(SourceFile::pack).collect(toSet());

  @Test
  void everyModuleIsRead() {
    assertThat(MAIN).extracting(SourceFile::module).contains("core", "operations", "lab", "bench");
    assertThat(TESTS).extracting(SourceFile::module).contains("core", "operations", "lab");
  }

  @Test
  void arrowsPointOneWay() {
    for (SourceFile file : MAIN) {
      // A benchmark of package-private kernels lies in their package.
      Layer own = layerOf(file.module().equals("bench") ? "bench" : file.pack());
      assertThat(file.uses())
          .as("packages that %s may not use", file)
          .filteredOn(used -> !List.of(BASE, own).contains(layerOf(used)))
          .allMatch(used -> own.mayUse().contains(layerOf(used).name()));
    }
  }

  @Test
  void packagesImportInNoCircle() {
    Map<String, Set<String>> reached = new HashMap<>();
    PACKAGES.forEach(pack -> reached.put(pack, new HashSet<>()));
    MAIN.stream()
        .filter(file -> !file.module().equals("bench") || file.pack().startsWith("bench"))
        .forEach(file -> file.uses().forEach(reached.get(file.pack())::add));
    for (String via : PACKAGES) {
      for (Set<String> targets : reached.values()) {
        if (targets.contains(via)) {
          targets.addAll(Set.copyOf(reached.get(via)));
        }
      }
    }
    Set<Set<String>> cycles = new HashSet<>();
    reached.forEach(
        (pack, targets) ->
            cycles.add(
                targets.stream()
                    .filter(other -> reached.get(other).contains(pack))
                    .collect(toSet())));
    assertThat(cycles).filteredOn(cycle -> cycle.size() > 1).containsExactly(FORCED_CYCLE);
  }

  @Test
  void noPublicPackageHasAnInternalTwin() {
    assertThat(PACKAGES)
        .filteredOn(pack -> pack.startsWith("internal."))
        .noneMatch(pack -> PACKAGES.contains(pack.split("\\.", -1)[1]));
  }

  @Test
  void classNamesAreUnique() {
    assertThat(ALL.stream().collect(groupingBy(SourceFile::name)).values())
        .filteredOn(files -> files.size() > 1)
        .isEmpty();
  }

  @Test
  void testsLieInThePackagesThatTheyTest() {
    for (SourceFile test : TESTS) {
      // The tests in "example" show what a user can do from outside VarLab's packages.
      if (!test.pack().equals("example")) {
        assertThat(MAIN)
            .as("the package of %s", test)
            .anyMatch(
                file -> file.module().equals(test.module()) && file.pack().equals(test.pack()));
        assertThat(MAIN)
            .as("the class that %s tests", test)
            .filteredOn(file -> test.name().equals(file.name() + "Test"))
            .allMatch(file -> file.pack().equals(test.pack()));
      }
    }
  }

  @Test
  void theLibraryNamesNoFlagOfTheCommandLine() {
    Set<String> flags =
        MAIN.stream()
            .filter(file -> file.pack().equals("lab.cli") && file.code().contains("@Option"))
            .flatMap(ArchitectureTest::flagsIn)
            .collect(toSet());
    assertThat(flags).contains("--units", "--method");
    // This is the example of an option that is passed on to sbatch.
    flags.remove("--time");
    for (SourceFile file : MAIN) {
      if (Set.of("core", "operations").contains(file.module())
          && !SLURM_CALLERS.contains(file.name())) {
        assertThat(flagsIn(file)).as("flags in %s", file).noneMatch(flags::contains);
      }
    }
  }

  @Test
  void theLibraryHasNoGlobalStateAndOnlyViewsDraw() {
    Set<String> core =
        MAIN.stream()
            .filter(file -> file.module().equals("core"))
            .map(SourceFile::name)
            .collect(toSet());
    JavaClasses classes =
        new ClassFileImporter()
            .withImportOption(
                place -> core.contains(place.asURI().toString().replaceAll(".*/|[$.][^/]*$", "")))
            .importUrl(Version.class.getProtectionDomain().getCodeSource().getLocation());
    assertThat(classes).hasSizeGreaterThan(core.size());
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(classes);
    noClasses()
        .that()
        .resideOutsideOfPackages("org.varlab.view", "org.varlab.internal.draw", "org.varlab.course")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "org.knowm..")
        .check(classes);
  }

  private static Stream<String> flagsIn(SourceFile file) {
    return Pattern.compile("--[a-z][a-z-]*")
        .matcher(file.prose())
        .results()
        .map(MatchResult::group);
  }

  private static Layer layerOf(String pack) {
    String top = pack.replaceFirst("^((internal\\.)?\\w*).*", "$1");
    return top.equals("internal")
        ? BASE
        : LAYERS.stream()
            .filter(layer -> layer.packages().contains(top))
            .findAny()
            .orElseThrow(() -> new AssertionError("Give the package " + pack + " a layer."));
  }
}
