package org.epiloom.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The archive as a user has it: unpacked under a path with spaces, with no checkout near. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "it starts the Unix launcher through a symbolic link")
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path link;

    private record Output(String out, String err) {}

    @BeforeAll
    static void unpack() throws IOException {
        home = folder.resolve("my tools");
        try (FileSystem zip = FileSystems.newFileSystem(
                        Path.of(System.getProperty("epiloom.archive")), Map.of("enablePosixFileAttributes", true));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path copy = home.resolve(entry.subpath(1, entry.getNameCount()).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(entry, copy);
                Files.setPosixFilePermissions(copy, Files.getPosixFilePermissions(entry));
            }
        }
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(home.resolve("epiloom"))))
                .isEqualTo("rwxr-xr-x");
        link = Files.createSymbolicLink(folder.resolve("epi"), Path.of("my tools", "epiloom"));
    }

    private static Output epiloom(String... arguments) throws IOException, InterruptedException {
        return execute(
                Stream.concat(Stream.of(link.toString()), Stream.of(arguments)).toList());
    }

    private static Output execute(List<String> words) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder command = new ProcessBuilder(words)
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        int status = command.start().waitFor();
        assertThat(status).as(Files.readString(out) + Files.readString(err)).isZero();
        return new Output(Files.readString(out), Files.readString(err));
    }

    @Test
    void runsTheBundledScenarioThroughASymlink() throws Exception {
        Output run = epiloom("run", "my tools/scenarios/new-york.yaml");
        assertThat(run.out()).contains("gpcp", "rlim", "sird", "auto", "flat");
        assertThat(run.err()).doesNotContain("WARNING", "\u001b", "\r");
        assertThat(folder.resolve("results/new-york/report.html")).isNotEmptyFile();
    }

    @ParameterizedTest
    @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LANG=C.UTF-8 LC_TIME=xx_XX.UTF-8", "LANG=C"})
    @EnabledOnOs(OS.LINUX)
    void opensAFileWhoseNameIsNotAsciiWhateverTheLocale(String locale) throws Exception {
        // The shell spells the name, since this JVM's own locale may not be able to.
        String script = "name=$'donn\\303\\251es.yaml'; cp 'my tools/scenarios/sird-constants.yaml' $name; "
                + "env -u LC_ALL -u LC_CTYPE " + locale + " ./epi check $name; status=$?; rm $name; exit $status";

        assertThat(execute(List.of("bash", "-c", script)).err()).isEmpty();
    }

    /** Builds a project, and returns the summary of its tests. */
    private static String build(String name) throws IOException, InterruptedException {
        execute(List.of(
                "mvn",
                "-B",
                "-q",
                "-Dmaven.repo.local=" + System.getProperty("epiloom.repository"),
                "-f",
                name + "/pom.xml",
                "package"));
        try (Stream<Path> reports = Files.list(folder.resolve(name).resolve("target/surefire-reports"))) {
            return Files.readString(reports.filter(file -> file.toString().endsWith(".txt"))
                    .findFirst()
                    .orElseThrow());
        }
    }

    /** Saves each class of the manual under its name, and puts the manual's methods into the provider. */
    private static void followTheManual(Path sources) throws IOException {
        Path provider = sources.resolve("MyModelPlugins.java");
        Matcher example = Pattern.compile("(?s)```java\n(.*?)```")
                .matcher(Files.readString(home.resolve("docs/writing-a-plugin.md")));
        while (example.find()) {
            String code = example.group(1);
            Matcher type = Pattern.compile("final class (\\w+)").matcher(code);
            if (type.find()) {
                Files.writeString(sources.resolve(type.group(1) + ".java"), code);
            } else {
                Files.writeString(
                        provider,
                        Files.readString(provider)
                                .replaceFirst("import java", "import org.epiloom.api.score.Metric;\n$0")
                                .replaceFirst("(?s) +@Override.*", Matcher.quoteReplacement(code + "}\n")));
            }
        }
    }

    private static void addASecondProvider(Path main) throws IOException {
        try (InputStream source = ArchiveIT.class.getResourceAsStream("Methods.java.txt")) {
            Files.copy(source, main.resolve("java/mymetric/Methods.java"));
        }
        Files.writeString(
                main.resolve("resources/META-INF/services/org.epiloom.api.PluginProvider"),
                "mymetric.Methods",
                StandardOpenOption.APPEND);
    }

    @Test
    void newPluginsBuildAndJoinTheLeaderboard() throws Exception {
        assertThat(epiloom("new", "plugin", "my-model").out()).contains("mvn -q -f my-model/pom.xml package");
        followTheManual(folder.resolve("my-model/src/main/java/mymodel"));
        assertThat(build("my-model")).as("7 rules for each of 5 plugins").contains("Tests run: 35, Failures: 0");
        epiloom("new", "plugin", "my-metric", "--kind", "metric");
        addASecondProvider(folder.resolve("my-metric/src/main"));
        assertThat(build("my-metric")).contains("Tests run: 7, Failures: 0, Errors: 0, Skipped: 0");
        assertThat(epiloom("test-plugin", "my-metric/target/my-metric.jar").out())
                .contains("my-metric", "heun", " 0 failed");

        assertThat(epiloom("run", "my-metric/scenario.yaml", "--plugins", "my-metric/target")
                        .out())
                .containsPattern("my-metric\\S* +mae")
                .containsPattern("(?m)^\\d +renewal ");
        assertThat(epiloom("run", "my-model/scenario.yaml", "--plugins", "my-model/target")
                        .out())
                .containsPattern("(?m)^\\d +my-model ")
                .containsPattern("(?m)^\\d +gpcp ");
        Output run = epiloom(
                "run",
                "my-model/scenario.yaml",
                "--plugins",
                "my-model/target",
                "--plugins",
                "my-metric/target",
                "--set",
                "models=[{use: my-model, integrator: heun, fitter: compass}, growth, {use: waning, days: 90}]",
                "--set",
                "metrics=[my-metric, worst, near]");
        assertThat(run.err()).contains("my-model.jar", "my-metric.jar").doesNotContain("failed");
        assertThat(run.out())
                .containsPattern("my-metric +worst +near")
                .containsPattern("(?m)^\\d +my-model ")
                .containsPattern("(?m)^\\d +waning ")
                .containsPattern("(?m)^\\d +growth ");
    }

    @Test
    void holdsWhatAPluginAuthorAndAnAuditorNeed() {
        assertThat(home.resolve("epiloom.cmd")).content().contains("\r\n");
        assertThat(home.resolve("plugins")).isDirectory();
        assertThat(home.resolve("licenses/THIRD-PARTY.txt"))
                .content()
                .contains("guice", "echarts")
                .doesNotContain("Unknown license");
        for (String module : List.of("api", "testkit", "runner")) {
            assertThat(home.resolve("sdk"))
                    .isDirectoryContaining("glob:**/epiloom-" + module + "-*-sources.jar")
                    .isDirectoryContaining("glob:**/epiloom-" + module + "-*-javadoc.jar");
        }
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**/{spark,junit}*");
    }
}
