package org.epiloom.runner;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackages("org.epiloom");
    private static final String[] PLUGINS = {"org.epiloom.models..", "org.epiloom.numerics.."};

    @Test
    void noClassNameStandsTwice() throws IOException {
        List<String> names = new ArrayList<>();
        for (Path module : MoreFiles.listFiles(Path.of(System.getProperty("epiloom.root")))) {
            if (Files.isDirectory(module.resolve("src/main/java"))) {
                try (Stream<Path> files = Files.walk(module.resolve("src/main/java"))) {
                    files.map(file -> file.getFileName().toString())
                            .filter(name -> name.matches("[A-Z]\\w*\\.java"))
                            .forEach(names::add);
                }
            }
        }
        assertThat(names).contains("Forecast.java");
        assertThat(names.stream().filter(name -> Collections.frequency(names, name) > 1))
                .isEmpty();
    }

    @Test
    void theApiNeedsOnlyTheJdk() {
        classes()
                .that()
                .resideInAPackage("org.epiloom.api..")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage("org.epiloom.api..", "java..", "org.jspecify..")
                .check(PRODUCT);
    }

    @Test
    void pluginsKnowOnlyTheApi() {
        noClasses()
                .that()
                .resideInAnyPackage(PLUGINS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "org.epiloom.engine..",
                        "org.epiloom.data..",
                        "org.epiloom.report..",
                        "org.epiloom.runner..",
                        "com.google.inject..",
                        "org.yaml..")
                .check(PRODUCT);
        slices().matching("org.epiloom.models.(*)..")
                .should()
                .notDependOnEachOther()
                .check(PRODUCT);
        noClasses()
                .that()
                .resideInAPackage("org.epiloom.models..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("org.epiloom.numerics..")
                .check(PRODUCT);
    }

    @Test
    void pluginsOpenNoFilesAndKeepNoRandomNumbersOfTheirOwn() {
        noClasses()
                .that()
                .resideInAnyPackage(PLUGINS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.nio.file..", "java.net..")
                .orShould()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.File.*|.*ThreadLocalRandom")
                .orShould()
                .callMethod(Math.class, "random")
                .check(PRODUCT);
    }

    @Test
    void builtInsArriveOnlyThroughServiceLoader() {
        noClasses()
                .that()
                .resideOutsideOfPackages(PLUGINS)
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(PLUGINS)
                .check(PRODUCT);
    }

    @Test
    void nothingUsesJavaSerializationOrSpark() {
        noClasses()
                .should()
                .dependOnClassesThat()
                .haveNameMatching("java\\.io\\.Object(In|Out)putStream|org\\.apache\\.spark\\..*")
                .check(PRODUCT);
    }

    @Test
    void modulesAndTheRunnersStagesFormNoCycle() {
        slices().matching("org.epiloom.(*)..").should().beFreeOfCycles().check(PRODUCT);
        slices().matching("org.epiloom.engine.(*)..").should().beFreeOfCycles().check(PRODUCT);
        slices().matching("org.epiloom.engine.flow.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
        slices().matching("org.epiloom.numerics.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
        slices().matching("org.epiloom.models.standard.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
        slices().matching("org.epiloom.models.auto.(*)..")
                .should()
                .beFreeOfCycles()
                .check(PRODUCT);
        slices().matching("org.epiloom.data.(*)..").should().beFreeOfCycles().check(PRODUCT);
        slices().matching("org.epiloom.report.(*)..").should().beFreeOfCycles().check(PRODUCT);
        slices().matching("org.epiloom.runner.(*)..").should().beFreeOfCycles().check(PRODUCT);
    }
}
