package org.freefield;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CORE =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("org.freefield");

  @Test
  void coreNeedsNothingButTheJdkAndJTransforms() {
    classes()
        .should()
        .onlyDependOnClassesThat()
        .resideInAnyPackage(
            "org.freefield",
            "org.freefield.internal..",
            "java..",
            "jdk.incubator.vector",
            "com.sun.management",
            "org.jtransforms..",
            "org.jspecify.annotations")
        .check(CORE);
  }

  @Test
  void theVectorApiStaysBehindOneDoor() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..simd")
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("jdk.incubator.vector", "..simd")
        .check(CORE);
  }

  @Test
  void stagesDoNotDependOnEachOtherInCircles() {
    slices().matching("org.freefield.internal.(*)..").should().beFreeOfCycles().check(CORE);
  }

  @Test
  void thePublicTypesAreTheseAndNoMore() {
    assertThat(CORE.getPackage("org.freefield").getClasses())
        .filteredOn(type -> !type.isArray() && type.getModifiers().contains(JavaModifier.PUBLIC))
        .extracting(JavaClass::getSimpleName)
        .containsExactlyInAnyOrder(
            "Assignment",
            "Boundary",
            "Centring",
            "Derivative",
            "End",
            "Field",
            "Grid",
            "InvalidInputException",
            "Kernel",
            "Kind",
            "Nucleus",
            "Order",
            "Outside",
            "Padding",
            "ParticleSolver",
            "PoissonSolver",
            "Precision",
            "Report",
            "Settings",
            "Solution",
            "Values",
            "Warning");
  }
}
