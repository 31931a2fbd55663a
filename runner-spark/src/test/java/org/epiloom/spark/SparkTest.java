package org.epiloom.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Random;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.epiloom.api.PluginProvider;
import org.epiloom.fixtures.Programs;
import org.epiloom.runner.cli.Main;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkTest {
    private static final String PLUGIN = """
            import java.util.List;
            import org.epiloom.api.*;
            import org.epiloom.api.fit.Parameter;
            import org.epiloom.api.model.*;

            public class Steady implements PluginProvider {
                public List<Plugin<Model>> models() {
                    return List.of(FlowModel.compartments("A").totalFlow("arrival", "", "A", "pace").observe("cases", "arrival")
                            .parameter(Parameter.fitted("pace", 10, 1, 1000)).plugin(Description.of("steady", "A constant count.")));
                }
            }""";

    @TempDir
    Path folder;

    private String run(int status, String... flags) {
        StringWriter err = new StringWriter();
        Stream<String> command = Stream.of(
                "run",
                folder.resolve("s.yaml").toString(),
                "--plugins",
                folder.resolve("plugins").toString());
        assertThat(Main.run(
                        new PrintWriter(Writer.nullWriter()),
                        new PrintWriter(err),
                        Stream.concat(command, Stream.of(flags)).toArray(String[]::new)))
                .as(err.toString())
                .isEqualTo(status);
        return err.toString();
    }

    @BeforeEach
    void write() throws IOException {
        Random random = new Random(1);
        Files.writeString(
                folder.resolve("d.csv"),
                IntStream.range(0, 120)
                        .mapToObj(i ->
                                "p" + i / 60 + "," + LocalDate.of(2020, 3, 1).plusDays(i % 60) + ","
                                        + (40 + i + random.nextInt(20)) + "\n")
                        .collect(Collectors.joining("", "place,date,cases\n", "")));
        Path models = Files.createDirectory(folder.resolve("my models"));
        Files.writeString(models.resolve("d.csv"), "1,2\n3,4\n");
        Files.writeString(models.resolve("mixing.yaml"), "{use: sir, groups: {a: 1, b: 1}, contacts: d.csv}");
        Files.writeString(folder.resolve("s.yaml"), """
                data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}}}
                population: 100000
                horizon: 5
                train: {last: 21}
                backtest: {from: 2020-04-12, every: 7}
                models: [steady, my models/mixing.yaml, sird, ensemble]
                what_if: {less: {parameter: beta, multiply: 0.5}}
                """);
        Path source = Files.writeString(folder.resolve("Steady.java"), PLUGIN);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(
                                null,
                                null,
                                null,
                                "-proc:none",
                                "-cp",
                                System.getProperty("java.class.path"),
                                source.toString()))
                .isZero();
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(
                Files.createDirectory(folder.resolve("plugins")).resolve("steady.jar")))) {
            jar.putNextEntry(new JarEntry("Steady.class"));
            Files.copy(folder.resolve("Steady.class"), jar);
            jar.putNextEntry(new JarEntry("META-INF/services/" + PluginProvider.class.getName()));
            jar.write("Steady".getBytes(StandardCharsets.UTF_8));
        }
    }

    @Test
    void givesTheBytesOfALocalRunWithAnOutsidePluginAndAModelFile() throws IOException {
        Path here = folder.resolve("here");
        Path there = folder.resolve("there");
        run(0, "--out", here.toString());
        assertThat(run(0, "--out", there.toString(), "--spark", "local[2]")).doesNotContain("Reused");
        assertThat(there.resolve("forecasts.csv")).content().contains("steady,p1", "mixing,p0", "ensemble,p0");
        try (Stream<Path> files = Files.list(here)) {
            files.filter(Files::isRegularFile).forEach(file -> assertThat(there.resolve(file.getFileName()))
                    .hasSameBinaryContentAs(file));
        }
    }

    @Test
    void shipsAScriptsFolderAndEndsItsWorkers() throws IOException {
        Programs.assume("python");
        Path script =
                Files.createDirectories(folder.resolve("plugins/noisy/tables")).getParent();
        Files.writeString(script.resolve("tables/height.txt"), "70");
        Files.writeString(
                script.resolve("epiloom-plugin.yaml"),
                "{id: noisy, summary: Noise., language: python, script: model.py, gives: points}");
        Files.writeString(script.resolve("model.py"), """
                import random
                height = float(open("tables/height.txt").read())
                def forecast(horizon):
                    return {"points": [height + random.random() for _ in range(horizon)]}
                """);
        String[] only = {"models=[noisy]", "what_if={}"};
        run(
                0,
                "--set",
                only[0],
                "--set",
                only[1],
                "--out",
                folder.resolve("here").toString());
        run(
                0,
                "--set",
                only[0],
                "--set",
                only[1],
                "--out",
                folder.resolve("there").toString(),
                "--spark",
                "local[2]");
        assertThat(folder.resolve("there/forecasts.csv"))
                .hasSameBinaryContentAs(folder.resolve("here/forecasts.csv"))
                .content()
                .contains("noisy,p1", ",70.");
        assertThat(ProcessHandle.current().children())
                .noneMatch(child -> child.info().commandLine().orElse("").contains("epiloom_worker"));
    }

    @Test
    void refusesAMasterThatIsNone() {
        assertThat(run(2, "--out", folder.resolve("out").toString(), "--spark", "nonsense"))
                .contains("--spark: Spark could not start on 'nonsense'");
    }
}
