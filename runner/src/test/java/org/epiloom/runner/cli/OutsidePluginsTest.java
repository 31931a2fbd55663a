package org.epiloom.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.epiloom.api.PluginProvider;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OutsidePluginsTest {
    private static final String SERVICE = "META-INF/services/" + PluginProvider.class.getName();

    /** A model that forecasts whatever its library says. */
    private static final String SOURCE = """
            import java.util.*;
            import org.epiloom.api.*;
            import org.epiloom.api.model.*;

            public class Offer implements PluginProvider {
                static final Library LIBRARY = new Library();

                public List<Plugin<Model>> models() {
                    Forecaster model = context -> List.of(Forecast.of(context.history().region().name())
                            .points(LIBRARY.level(context.history().region().name())).build());
                    return List.of(Plugin.of(Description.of("%s", "A model."), options -> model));
                }
            }

            class Library {
                double level(String region) { %s }
            }""";

    @TempDir
    Path folder;

    private Path plugins;

    @BeforeEach
    void write() throws IOException {
        plugins = Files.createDirectory(folder.resolve("plugins"));
        Files.writeString(
                folder.resolve("d.csv"),
                "place,date,cases\na,2020-03-13,5\na,2020-03-14,6\nb,2020-03-13,5\nb,2020-03-14,7\n");
        Files.writeString(folder.resolve("s.yaml"), """
                data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}}}
                horizon: 1
                uncertainty: none
                models: [one]""");
    }

    private Path jar(String name, String id, String body, Consumer<Map<String, byte[]>> damage) throws IOException {
        Path source = Files.writeString(folder.resolve("Offer.java"), SOURCE.formatted(id, body));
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
        Map<String, byte[]> entries = new TreeMap<>(Map.of(SERVICE, "Offer".getBytes(StandardCharsets.UTF_8)));
        for (String type : List.of("Offer.class", "Library.class")) {
            entries.put(type, Files.readAllBytes(folder.resolve(type)));
        }
        damage.accept(entries);
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(plugins.resolve(name)))) {
            for (Map.Entry<String, byte[]> entry : entries.entrySet()) {
                jar.putNextEntry(new JarEntry(entry.getKey()));
                jar.write(entry.getValue());
            }
        }
        return plugins.resolve(name);
    }

    private Path jar(String id, String body) throws IOException {
        return jar(id + ".jar", id, body, entries -> {});
    }

    private Command run(String setting) {
        return Command.succeed(
                "run",
                folder.resolve("s.yaml"),
                "--plugins",
                plugins,
                "--out",
                folder.resolve("out"),
                "--set",
                setting);
    }

    private List<String> column(String file, String model, String column) throws IOException {
        return Command.rows(folder.resolve("out").resolve(file)).stream()
                .filter(row -> row.get("model_id").equals(model))
                .map(row -> row.get(column))
                .toList();
    }

    @Test
    void twoJarsKeepTheirOwnVersionsOfALibraryAndAreNamed() throws IOException {
        jar("one", "return 1;");
        jar("two", "return 2;");
        assertThat(run("models=[one, two]").err()).contains("one.jar", "two.jar");
        assertThat(column("forecasts.csv", "one", "value")).containsExactly("1", "1");
        assertThat(column("forecasts.csv", "two", "value")).containsExactly("2", "2");
    }

    @Test
    void aScenarioAloneLoadsNothing() throws IOException {
        jar("one", "return 1;");
        assertThat(Command.refusal("check", folder.resolve("s.yaml"))).contains("unknown model 'one'");
    }

    @Test
    void aChangedJarMeetsNoStaleResult() throws IOException {
        jar("one", "return 1;");
        run("seed=1");
        jar("one", "return 3;");
        run("seed=1");
        assertThat(column("forecasts.csv", "one", "value")).containsExactly("3", "3");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            throw new IllegalStateException("no luck");                             | no luck
            return Double.NaN;                                                      | returned NaN
            return level(region);                                                   | StackOverflowError
            while (!Thread.interrupted()) { Thread.onSpinWait(); } return 1;        | time limit of 2 s
            return org.yaml.snakeyaml.Yaml.class.hashCode();                        | needs code that is not here
            """)
    void aFaultCostsOnlyItsOwnFit(String fault, String message) throws IOException {
        jar("one", "if (region.equals(\"b\")) { return 1; } " + fault);
        assertThat(run("time_limit=2").err()).contains("one: 1 of 2 fits failed", message);
        assertThat(column("fits.csv", "one", "status")).containsExactly("failed", "ok");
        assertThat(column("fits.csv", "flat", "status")).containsExactly("ok", "ok");
    }

    @Test
    void aModelThatFailsEverywhereEndsWithStatusOneAndFailsTheContract() throws IOException {
        Path jar = jar("one", "return Double.NaN;");
        assertThat(Command.run("run", folder.resolve("s.yaml"), "--plugins", plugins, "--out", folder.resolve("out"))
                        .status())
                .isEqualTo(1);
        assertThat(column("fits.csv", "flat", "status")).containsExactly("ok", "ok");
        Command contract = Command.run("test-plugin", jar);
        assertThat(contract.status()).isEqualTo(1);
        assertThat(contract.out())
                .contains("failed   model one emits what it declares", "passed   model one is documented");
    }

    @Test
    void aRepeatedIdNamesBothJars() throws IOException {
        jar("one", "return 1;");
        jar("copy.jar", "one", "return 2;", entries -> {});
        assertThat(Command.refusal("list", "--plugins", plugins))
                .containsPattern("'one' is offered by both .*copy\\.jar and .*one\\.jar");
    }

    @Test
    void aJarThatCannotWorkGetsAPlainMessage() throws IOException {
        Map<String, Consumer<Map<String, byte[]>>> damages = Map.of(
                "offers no plugin", entries -> entries.remove(SERVICE),
                "cannot be made", entries -> entries.remove("Offer.class"),
                "A library is missing", entries -> entries.remove("Library.class"),
                "compiled for a newer Java", entries -> entries.get("Offer.class")[7] = 120,
                "built for a newer Epiloom",
                        entries -> entries.compute(
                                "Offer.class", (name, code) -> new String(code, StandardCharsets.ISO_8859_1)
                                        .replace("api/Description", "api/Descriptive")
                                        .getBytes(StandardCharsets.ISO_8859_1)));
        for (Map.Entry<String, Consumer<Map<String, byte[]>>> damage : damages.entrySet()) {
            jar("one.jar", "one", "return 1;", damage.getValue());
            assertThat(Command.refusal("list", "--plugins", plugins))
                    .contains("one.jar: this plugin cannot be loaded", damage.getKey());
        }
        Files.writeString(plugins.resolve("one.jar"), "no jar");
        assertThat(Command.refusal("list", "--plugins", plugins)).contains("cannot be read as a jar");
    }
}
