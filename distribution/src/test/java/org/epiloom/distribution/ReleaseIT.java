package org.epiloom.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;

/** What was compiled against the earlier release, or stored by it, works the same with this build. */
@EnabledIfSystemProperty(
        named = "epiloom.earlier",
        matches = ".+",
        disabledReason = "needs the release's jars: see .ci/run")
class ReleaseIT {
    private static final String EARLIER = System.getProperty("epiloom.earlier") + File.separator + "*";
    private static final String CURRENT = System.getProperty("java.class.path");
    private static final String MAIN = "org.epiloom.runner.cli.Main";

    /** These hold wording or effort, which may change. */
    private static final Set<String> UNPROMISED = Set.of("message", "note", "evaluations");

    @TempDir
    static Path folder;

    @BeforeAll
    static void compileAgainstTheRelease() throws IOException {
        for (String name : List.of("Offer.java.txt", "Program.java.txt", "scenario.yaml")) {
            try (InputStream source = ReleaseIT.class.getResourceAsStream("release/" + name)) {
                Files.copy(source, folder.resolve(name.replace(".txt", "")));
            }
        }
        Files.writeString(
                folder.resolve("weekly.csv"),
                IntStream.range(0, 2 * 14)
                        .mapToObj(i -> (i < 14 ? "TX," : "OK,")
                                + LocalDate.of(2024, 10, 5).plusWeeks(i % 14) + "," + (40 + 3 * i + i * i % 7) + "\n")
                        .collect(Collectors.joining("", "state,week,cases\n", "")));
        compile("Offer");
        compile("Program");
        Path services = Files.createDirectories(folder.resolve("Offer/META-INF/services"));
        Files.writeString(services.resolve("org.epiloom.api.PluginProvider"), "Offer");
        tool("jar", "cf", folder.resolve("offer.jar"), "-C", folder.resolve("Offer"), ".");
    }

    @Test
    void itsPluginsGiveTheSameResultsInItsOwnFolder() throws Exception {
        String[] run = {MAIN, "run", "scenario.yaml", "--plugins", "offer.jar", "--out", "results"};
        // Without a target of its own the export is for FluSight, which takes only whole numbers.
        String[] export = {MAIN, "export-hub", "results", "--model", "line", "--hub-target", "wk inc cases"};
        java(EARLIER, run);
        Map<Path, List<Map<String, String>>> stored = new LinkedHashMap<>();
        try (Stream<Path> files = Files.list(folder.resolve("results"))) {
            for (Path file :
                    files.filter(file -> file.toString().endsWith(".csv")).toList()) {
                stored.put(file, rows(file));
            }
        }
        assertThat(java(CURRENT, export)).contains("quantile").isEqualTo(java(EARLIER, export));

        java(CURRENT, run);

        assertThat(stored).hasSize(10);
        for (Map.Entry<Path, List<Map<String, String>>> table : stored.entrySet()) {
            List<Map<String, String>> now = rows(table.getKey());
            table.getValue().stream()
                    .findFirst()
                    .ifPresent(old -> now.forEach(row -> row.keySet().retainAll(old.keySet())));
            assertThat(now).as(table.getKey().toString()).containsAll(table.getValue());
        }
    }

    @Test
    void itsProgramPrintsTheSame() throws Exception {
        String program = File.pathSeparator + folder.resolve("Program");

        assertThat(java(CURRENT + program, "Program", "program"))
                .contains("line ", "1 problem")
                .isEqualTo(java(EARLIER + program, "Program", "earlier-program"));
    }

    @Test
    void itsCommandsAndFlagsAreAllStillThere() throws Exception {
        assertKept("completion", "_picocli_epiloom\\w*|--[a-z][a-z-]+");
    }

    @Test
    void itsScenarioKeysIdsAndOptionsAreAllStillThere() throws Exception {
        assertKept("schema", "\"[a-z]\\w*\"(?= ?:)|(?<=\"const\" ?: )\"[\\w-]+\"");
    }

    private static void assertKept(String command, String names) throws Exception {
        Set<String> promised = found(names, java(EARLIER, MAIN, command));

        assertThat(promised).hasSizeGreaterThan(20);
        assertThat(found(names, java(CURRENT, MAIN, command))).containsAll(promised);
    }

    private static Set<String> found(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    /** Numbers are rounded, since a sum in another order changes their last digits. */
    private static List<Map<String, String>> rows(Path file) throws IOException {
        try (CsvReader<NamedCsvRecord> reader = CsvReader.builder().ofNamedCsvRecord(file)) {
            List<Map<String, String>> rows = new ArrayList<>();
            for (NamedCsvRecord record : reader) {
                Map<String, String> row = new LinkedHashMap<>(record.getFieldsAsMap());
                row.keySet().removeAll(UNPROMISED);
                row.replaceAll((column, cell) -> cell.matches("-?\\d+\\.\\d+")
                        ? new BigDecimal(cell)
                                .round(new MathContext(6))
                                .stripTrailingZeros()
                                .toPlainString()
                        : cell);
                rows.add(row);
            }
            return rows;
        }
    }

    private static void compile(String name) throws IOException {
        try (Stream<Path> jars = Files.list(Path.of(System.getProperty("epiloom.earlier")))) {
            String path = jars.map(Path::toString).collect(Collectors.joining(File.pathSeparator));
            tool("javac", "-proc:none", "-cp", path, "-d", folder.resolve(name), folder.resolve(name + ".java"));
        }
    }

    private static void tool(String name, Object... arguments) {
        String[] words = Stream.of(arguments).map(String::valueOf).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .isZero();
    }

    /** Returns the standard output of a program that must succeed. */
    private static String java(String classPath, String... arguments) throws IOException, InterruptedException {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                classPath));
        words.addAll(List.of(arguments));
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        int status = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start()
                .waitFor();
        assertThat(status).as(Files.readString(err)).isZero();
        return Files.readString(out);
    }
}
