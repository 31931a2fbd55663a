package org.epiloom.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The archive as a user has it: unpacked under a path with spaces, with no checkout near. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
    @TempDir
    static Path folder;

    private static Path home;
    private static Path link;

    private record Output(String out, String err) {}

    @BeforeAll
    static void unpack() throws IOException {
        home = folder.resolve("my tools");
        try (FileSystem zip = FileSystems.newFileSystem(Path.of(System.getProperty("epiloom.archive")));
                Stream<Path> entries = Files.walk(zip.getPath("/"))) {
            for (Path entry : entries.filter(Files::isRegularFile).toList()) {
                Path copy = home.resolve(entry.subpath(1, entry.getNameCount()).toString());
                Files.createDirectories(copy.getParent());
                Files.copy(entry, copy);
            }
        }
        assertThat(home.resolve("epiloom").toFile().setExecutable(true)).isTrue();
        link = Files.createSymbolicLink(folder.resolve("epi"), Path.of("my tools", "epiloom"));
    }

    private static Output epiloom(String... arguments) throws IOException, InterruptedException {
        Path out = folder.resolve("out.txt");
        Path err = folder.resolve("err.txt");
        ProcessBuilder command = new ProcessBuilder(Stream.concat(Stream.of(link.toString()), Stream.of(arguments))
                        .toList())
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        command.environment().put("JAVA_HOME", System.getProperty("java.home"));
        int status = command.start().waitFor();
        assertThat(status).as(Files.readString(err)).isZero();
        return new Output(Files.readString(out), Files.readString(err));
    }

    @Test
    void runsTheBundledScenarioThroughASymlink() throws Exception {
        Output run = epiloom("run", "my tools/scenarios/new-york.yaml");
        assertThat(run.out()).contains("gpcp", "rlim", "sird", "auto", "flat");
        assertThat(run.err()).doesNotContain("WARNING", "\u001b", "\r");
        assertThat(folder.resolve("results/new-york/report.html")).isNotEmptyFile();
    }

    @Test
    void startsAPluginProject() throws Exception {
        epiloom("new", "plugin", "my-model");
        assertThat(folder.resolve("my-model/pom.xml")).content().doesNotContain("target/lib");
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
