package org.epiloom.runner;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.epiloom.api.data.Period;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Runs the manual's examples. A block of YAML that begins with a file's name, as a comment, is that file. */
class ManualTest {
    private static final Path ROOT = Path.of(System.getProperty("epiloom.root"));

    @TempDir
    Path folder;

    /** Writes a page's files, and returns those that are scenarios. */
    private List<Path> write(String page) throws IOException {
        Files.copy(
                ROOT.resolve("scenarios/data/new-york.csv"),
                Files.createDirectory(folder.resolve("data")).resolve("new-york.csv"));
        List<Path> scenarios = new ArrayList<>();
        Matcher block = Pattern.compile("(?s)```yaml\n# ([\\w-]+\\.yaml)\n(.*?)```")
                .matcher(Files.readString(ROOT.resolve("docs").resolve(page)));
        while (block.find()) {
            Path file = Files.writeString(folder.resolve(block.group(1)), block.group(2));
            if (block.group(2).contains("\nmodels:")) {
                scenarios.add(file);
            }
        }
        return scenarios;
    }

    @ParameterizedTest
    @CsvSource({"filters.md, 2", "inference.md, 1", "scenarios.md, 1", "what-ifs.md, 2", "writing-a-model.md, 3"})
    void everyScenarioRunsWithNoFailedFit(String page, int count) throws IOException {
        List<Path> scenarios = write(page);
        assertThat(scenarios).hasSize(count);
        for (Path scenario : scenarios) {
            Command.succeed("run", scenario, "--out", folder.resolve("out"));
            assertThat(Command.rows(folder.resolve("out/fits.csv")))
                    .isNotEmpty()
                    .allMatch(fit -> fit.get("status").matches("ok|not-converged"));
        }
    }

    @Test
    void theStratifiedExamplesRunWithoutAWarningAndHaveTheirTextbookNumbers() throws IOException {
        List<Path> scenarios = write("strata.md");
        List<String> findings = List.of("R0", "R0_local", "R0", "R0");
        double[] expected = {
            0.04 / 0.25 * (15 + Math.sqrt(15 * 15 - 4 * 36.5)) / 2,
            0.4 / 0.2,
            Math.sqrt((0.25 * 2 * 5) * 0.5 * (0.25 / 0.1)),
            0.04 * (90 + Math.sqrt(90 * 90 - 4 * 1460)) / 2
        };
        assertThat(scenarios).hasSize(expected.length);
        for (int i = 0; i < expected.length; i++) {
            Path out = folder.resolve("out" + i);
            assertThat(Command.succeed("run", scenarios.get(i), "--out", out).err())
                    .doesNotContain("warning");
            String finding = findings.get(i);
            assertThat(Command.rows(out.resolve("findings.csv")).stream()
                            .filter(row -> row.get("finding").equals(finding))
                            .map(row -> Double.parseDouble(row.get("value")))
                            .findFirst()
                            .orElseThrow())
                    .isCloseTo(expected[i], withinPercentage(1e-4));
        }
    }

    @Test
    void theJavaProgramRunsAScenarioAndGetsWhatTheFilesHold() throws Exception {
        Path scenario = write("scenarios.md").get(0);
        Matcher block =
                Pattern.compile("(?s)```java\n(.*?)```").matcher(Files.readString(ROOT.resolve("docs/scenarios.md")));
        assertThat(block.find()).isTrue();
        Path source = Files.writeString(folder.resolve("NextWeek.java"), block.group(1));
        Process program = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        source.toString())
                .directory(scenario.getParent().toFile())
                .redirectErrorStream(true)
                .start();
        String said = new String(program.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(program.waitFor()).as(said).isZero();
        Matcher wis = Pattern.compile("WIS of sird: (\\S+)").matcher(said);
        assertThat(wis.find()).as(said).isTrue();
        assertThat(Command.rows(folder.resolve("out/leaderboard.csv")))
                .filteredOn(row ->
                        row.get("model_id").equals("sird") && row.get("sample").equals("forecast"))
                .singleElement()
                .satisfies(row -> assertThat(Double.parseDouble(row.get("wis")))
                        .isCloseTo(Double.parseDouble(wis.group(1)), withinPercentage(1e-6)));
    }

    @Test
    void everyLinkLeadsToAFile() throws IOException {
        for (Path page : pages()) {
            Pattern.compile("]\\(([\\w./-]+)[#)]")
                    .matcher(Files.readString(page))
                    .results()
                    .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                            .as(page.toString())
                            .exists());
        }
    }

    @Test
    void everyLinkToASectionLeadsToAHeading() throws IOException {
        for (Path page : pages()) {
            for (MatchResult link : Pattern.compile("]\\(([\\w./-]*)#([^)]+)\\)")
                    .matcher(Files.readString(page))
                    .results()
                    .toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(anchors(target)).as("%s in %s", link.group(), page).contains(link.group(2));
            }
        }
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.walk(ROOT.resolve("docs"))) {
            return Stream.concat(
                            Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
                            docs.filter(file -> file.toString().endsWith(".md")))
                    .toList();
        }
    }

    /** Returns the anchors that GitHub gives a page's headings. */
    private static List<String> anchors(Path page) throws IOException {
        return Files.readAllLines(page).stream()
                .filter(line -> line.startsWith("#"))
                .map(line -> line.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .strip()
                        .replace(' ', '-'))
                .toList();
    }

    @Test
    void theResultsDateTheirCurvesAndNameTheirLevels() throws IOException {
        Results results =
                Epiloom.scenario(write("scenarios.md").get(0)).plugins(folder).run(folder.resolve("out"));

        // Training is the last 30 days up to the last origin, 2020-12-31.
        assertThat(results.curveStart("sird")).isEqualTo("2020-12-02");
        assertThat(results.period()).isEqualTo(Period.DAY);
        assertThat(results.levels()).hasSize(23).startsWith(0.01).endsWith(0.99);
        assertThat(results.failedModels()).isEmpty();
    }
}
