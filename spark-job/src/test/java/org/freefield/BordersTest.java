package org.freefield;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.List;
import org.freefield.spark.Freefield;
import org.junit.jupiter.api.Test;

/** The borders between reading and writing, the Spark engine and the application. */
class BordersTest {
  private static final String IO = "org.freefield.io..";
  private static final String ENGINE = "org.freefield.engine..";
  private static final String SPARK = "org.freefield.spark..";
  private static final String APP = "org.freefield.app..";

  private static final JavaClasses JOB = new ClassFileImporter().importPath("target/classes");

  @Test
  void readingAndWritingKnowNeitherTheEnginesNorTheApplication() {
    noClasses()
        .that()
        .resideInAPackage(IO)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(ENGINE, SPARK, APP)
        .check(JOB);
  }

  @Test
  void onlyTheSparkPackageTouchesSpark() {
    noClasses()
        .that()
        .resideOutsideOfPackage(SPARK)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage("org.apache.spark..", "scala..")
        .check(JOB);
  }

  @Test
  void everyPackageWithinTheSparkPackageNeedsSpark() {
    JavaClasses within = JOB.that(JavaClass.Predicates.resideInAPackage(SPARK));
    List<String> users =
        within.stream()
            .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
            .filter(use -> use.getTargetClass().getName().startsWith("org.apache.spark."))
            .map(use -> use.getOriginClass().getPackageName())
            .toList();

    assertThat(within).extracting(JavaClass::getPackageName).isSubsetOf(users);
  }

  @Test
  void onlyTheMainClassAndTheDataSourceCallTheApplication() {
    noClasses()
        .that()
        .resideOutsideOfPackages(APP, "org.freefield.spark.internal.datasource")
        .and()
        .doNotBelongToAnyOf(Freefield.class)
        .should()
        .dependOnClassesThat()
        .resideInAnyPackage(APP, "picocli..", "com.typesafe.config..")
        .check(JOB);
  }

  @Test
  void whatTheEnginesShareKnowsNeitherOfThem() {
    noClasses()
        .that()
        .resideInAPackage(ENGINE)
        .should()
        .dependOnClassesThat()
        .resideInAPackage(SPARK)
        .check(JOB);
  }

  @Test
  void parquetIsKnownToItsFormatAlone() {
    noClasses()
        .that()
        .resideOutsideOfPackage("..format.parquet")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("org.apache.parquet..")
        .check(JOB);
  }

  @Test
  void thePublicTypesAreTheseAndNoMore() {
    assertThat(JOB)
        .filteredOn(type -> !type.getPackageName().contains(".internal"))
        .filteredOn(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
        .extracting(JavaClass::getName)
        .containsExactlyInAnyOrder(
            "org.freefield.io.FieldFile",
            "org.freefield.spark.Freefield",
            "org.freefield.spark.SparkPoisson",
            "org.freefield.spark.SparkPoisson$Result");
  }
}
