package org.varlab;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final Map<String, List<String>> MAY_USE =
      Map.of(
          "", List.of(),
          "grid", List.of(),
          "io", List.of("grid"),
          "flow", List.of("grid"),
          "search", List.of(),
          "decision", List.of("search"),
          "problem", List.of("grid", "io", "flow", "search"),
          "exact", List.of("grid", "flow", "search", "decision", "problem"),
          "study", List.of("grid", "io", "flow", "search", "decision", "problem", "exact"),
          "view", List.of("grid", "io", "flow", "search", "decision", "problem", "exact", "study"));

  /** An internal package is part of the public one whose name it has, or of the one given here. */
  private static final Map<String, String> PART_OF =
      Map.ofEntries(
          Map.entry("files", ""),
          Map.entry("markup", ""),
          Map.entry("numeric", ""),
          Map.entry("sheet", ""),
          Map.entry("tables", ""),
          Map.entry("structure", ""),
          Map.entry("units", "grid"),
          Map.entry("lanes", "flow"),
          Map.entry("engine", "flow"),
          Map.entry("radial", "flow"),
          Map.entry("model", "problem"),
          Map.entry("plan", "problem"),
          Map.entry("equations", "exact"),
          Map.entry("relaxation", "exact"),
          Map.entry("matlab", "io"),
          Map.entry("typed", "io"),
          Map.entry("printed", "io"),
          Map.entry("cases", "io"),
          Map.entry("scales", "decision"),
          Map.entry("draw", "view"));

  /** The course's helpers stand above all the rest. */
  private static final String TOP = "course";

  private static final JavaClasses MAIN =
      new ClassFileImporter()
          .importUrl(Version.class.getProtectionDomain().getCodeSource().getLocation());

  @Test
  void arrowsPointOneWay() {
    assertThat(MAIN).hasSizeGreaterThan(100);
    for (JavaClass user : MAIN) {
      String own = layer(user);
      if (!own.equals(TOP)) {
        assertThat(MAY_USE).containsKey(own);
        assertThat(user.getDirectDependenciesFromSelf())
            .filteredOn(use -> use.getTargetClass().getPackageName().startsWith("org.varlab."))
            .filteredOn(use -> !List.of("", own).contains(layer(use.getTargetClass())))
            .allMatch(use -> MAY_USE.get(own).contains(layer(use.getTargetClass())));
      }
    }
  }

  @Test
  void thereIsNoGlobalState() {
    fields()
        .that()
        .areStatic()
        .and()
        .doNotHaveModifier(JavaModifier.SYNTHETIC)
        .should()
        .beFinal()
        .check(MAIN);
  }

  @Test
  void onlyViewsDraw() {
    noClasses()
        .that()
        .resideOutsideOfPackages(
            "org.varlab..view..", "org.varlab.internal.draw", "org.varlab.." + TOP)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("java.awt..", "org.knowm..")
        .check(MAIN);
  }

  private static String layer(JavaClass type) {
    String name =
        type.getPackageName()
            .replaceFirst("^org\\.varlab(\\.internal)?\\.?", "")
            .replaceFirst("\\..*", "");
    return PART_OF.getOrDefault(name, name);
  }
}
