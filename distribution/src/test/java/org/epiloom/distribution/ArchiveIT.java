package org.epiloom.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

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

    /** Writes a project, puts a further provider into it, and builds it, which runs the contract on its model. */
    private static void buildPlugin(String name, String provider, String source)
            throws IOException, InterruptedException {
        assertThat(epiloom("new", "plugin", name).out()).contains("mvn -q -f " + name + "/pom.xml package");
        Path main = folder.resolve(name).resolve("src/main");
        Files.writeString(main.resolve("java/" + provider.replace('.', '/') + ".java"), source);
        Files.writeString(
                main.resolve("resources/META-INF/services/org.epiloom.api.PluginProvider"),
                provider,
                StandardOpenOption.APPEND);
        execute(List.of(
                "mvn",
                "-B",
                "-q",
                "-Dmaven.repo.local=" + System.getProperty("epiloom.repository"),
                "-f",
                name + "/pom.xml",
                "package"));
        assertThat(folder.resolve(name).resolve("target/surefire-reports")).isNotEmptyDirectory();
        assertThat(epiloom("test-plugin", name + "/target/" + name + ".jar").out())
                .contains(" 0 failed");
    }

    @Test
    void newPluginsBuildAndJoinTheLeaderboard() throws Exception {
        String tutorial = Files.readString(home.resolve("docs/writing-a-plugin.md"));
        buildPlugin("my-model", "mymodel.Growth", tutorial.replaceFirst("(?s).*?```java\n(.*?)```.*", "$1"));
        try (InputStream source = ArchiveIT.class.getResourceAsStream("Methods.java.txt")) {
            buildPlugin("my-methods", "mymethods.Methods", new String(source.readAllBytes(), StandardCharsets.UTF_8));
        }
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
                "my-methods/target",
                "--set",
                "models=[{use: my-model, integrator: heun, fitter: compass}, growth, gpcp]",
                "--set",
                "metrics=[shortfall, worst]");
        assertThat(run.err()).contains("my-model.jar", "my-methods.jar").doesNotContain("failed");
        assertThat(run.out())
                .containsPattern("shortfall +worst")
                .containsPattern("(?m)^\\d +my-model ")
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
        for (String jar : List.of("api-*-sources", "api-*-javadoc", "testkit-*-sources", "testkit-*-javadoc")) {
            assertThat(home.resolve("sdk")).isDirectoryContaining("glob:**/epiloom-" + jar + ".jar");
        }
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**/{spark,junit}*");
    }
}
