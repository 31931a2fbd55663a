package org.epiloom.runner.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A user's plugin keeps its names, and costs only its own results whatever it does. */
class BadPluginsTest {
    private static final String SOURCE = """
            import java.util.*;
            import org.epiloom.api.*;
            import org.epiloom.api.fit.*;
            import org.epiloom.api.model.*;
            import org.epiloom.api.option.Option;
            import org.epiloom.api.score.*;

            public class Offer implements PluginProvider {
                static final Option<Integer> TRAIN = Option.integer("train", "What it forecasts.", 0, 99).orElse(42);
                static final List<long[]> KEPT = Collections.synchronizedList(new ArrayList<>());

                static <T> T never() {
                    while (true) { java.util.concurrent.locks.LockSupport.parkNanos(1_000_000_000); Thread.interrupted(); }
                }
                static Forecaster filling(java.util.function.Supplier<List<long[]>> list) {
                    return context -> { for (List<long[]> all = list.get(); ; ) { all.add(new long[1 << 14]); } };
                }
                static Description.Builder own(String id) { return Description.of(id, "A user's own."); }

                public List<Plugin<Model>> models() {
                    return List.of(
                        Plugin.of(own("flat").options(TRAIN), options -> (Forecaster) context ->
                            List.of(Forecast.of(context.history().region().name()).points(options.get(TRAIN)).build())),
                        Plugin.of(own("unmade"), options -> never()),
                        Plugin.of(own("hog"), options -> filling(ArrayList::new)),
                        Plugin.of(own("leak"), options -> filling(() -> KEPT)));
                }
                public List<Plugin<Fitter>> fitters() {
                    return List.of(Plugin.of(own("levenberg-marquardt"), options -> (objective, random) -> {
                        throw new IllegalStateException("the user's fitter");
                    }));
                }
                public List<Plugin<Metric>> metrics() {
                    return List.of(
                        Plugin.of(own("mae"), options -> prediction -> -1),
                        Plugin.of(own("endless"), options -> prediction -> Offer.<Double>never()));
                }
            }""";

    @TempDir
    static Path inputs;

    @TempDir
    Path out;

    @BeforeAll
    static void write() throws IOException {
        Path classes = Files.createDirectories(inputs.resolve("classes/META-INF/services"))
                .getParent()
                .getParent();
        Files.writeString(classes.resolve("META-INF/services/org.epiloom.api.PluginProvider"), "Offer");
        Path source = Files.writeString(classes.resolve("Offer.java"), SOURCE);
        tool("javac", "-proc:none", "-cp", System.getProperty("java.class.path"), source.toString());
        tool("jar", "cf", inputs.resolve("mine.jar").toString(), "-C", classes.toString(), ".");
        Files.writeString(
                inputs.resolve("d.csv"),
                IntStream.range(0, 6 * 20)
                        .mapToObj(i -> "r%d,2020-03-%02d,%d%n".formatted(i / 20, 1 + i % 20, 10 + i % 20))
                        .collect(Collectors.joining("", "place,date,cases\n", "")));
        Files.writeString(inputs.resolve("s.yaml"), """
                data: {file: d.csv, region: place, date: date, signals: {cases: {column: cases, kind: new}}}
                population: 100000
                train: {to: 2020-03-19}
                horizon: 1
                uncertainty: none
                models: [sir]""");
    }

    private static void tool(String name, String... arguments) {
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, arguments))
                .isZero();
    }

    private List<String> arguments(String... settings) {
        List<String> words = new ArrayList<>(List.of(
                "run",
                inputs.resolve("s.yaml").toString(),
                "--plugins",
                inputs.resolve("mine.jar").toString(),
                "--out",
                out.toString()));
        List.of(settings).forEach(setting -> words.addAll(List.of("--set", setting)));
        return words;
    }

    private Map<String, String> byModel(String file, String column) throws IOException {
        return Command.rows(out.resolve(file)).stream()
                .filter(row -> !"fit".equals(row.get("sample")))
                .collect(Collectors.toMap(
                        row -> row.get("model_id"),
                        row -> row.get(column),
                        (one, other) -> one.equals(other) ? one : "mixed"));
    }

    @Test
    void itsNamesWinAndTheDefaultsAreStillOurs() throws IOException {
        String said = Command.succeed(arguments("models=[sir, {use: flat, train: 5}, {name: other, use: flat}]")
                        .toArray())
                .err();

        assertThat(byModel("latest.csv", "median")).containsEntry("flat", "5").containsEntry("other", "42");
        assertThat(byModel("fits.csv", "status")).containsEntry("epiloom/flat", "ok");
        assertThat(byModel("fits.csv", "status").get("sir")).isIn("ok", "not-converged");
        assertThat(byModel("leaderboard.csv", "mae"))
                .containsEntry("flat", "24")
                .containsEntry("other", "13");
        assertThat(said)
                .containsOnlyOnce("'flat' means this model")
                .containsOnlyOnce("'mae' means this metric")
                .containsOnlyOnce("'levenberg-marquardt' means this fitter")
                .containsOnlyOnce("'train' means its own option");
    }

    @Test
    void aMetricTakesTheNameOfAColumnOfOurs() throws IOException {
        String said = Command.succeed(arguments("metrics=[rmse, {use: mae, name: rank}, {use: mae, name: horizon}]")
                        .toArray())
                .err();

        assertThat(byModel("leaderboard.csv", "rank").values()).containsOnly("-1");
        assertThat(byModel("leaderboard.csv", "epiloom_rank").values()).containsOnly("1", "2");
        assertThat(byModel("scores.csv", "epiloom_horizon").values()).containsOnly("1");
        assertThat(said).containsOnlyOnce("epiloom_rank").containsOnlyOnce("epiloom_horizon");
    }

    @Test
    void aFactoryAndAMetricThatNeverReturn() throws IOException {
        Command run = Command.run(arguments("time_limit=5", "models=[unmade]", "metrics=[endless, rmse]")
                .toArray());

        assertThat(run.status()).as(run.err()).isEqualTo(1);
        assertThat(run.err()).contains("the model 'unmade' did not return within 5 s (Offer.java:");
        assertThat(run.out() + run.err()).containsPattern("metric endless[^.]*did not\\s+return");
        assertThat(byModel("fits.csv", "status")).isEqualTo(Map.of("unmade", "failed", "flat", "ok"));
        assertThat(byModel("leaderboard.csv", "rmse").get("flat")).isNotEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"hog", "leak"})
    void aModelThatFillsTheHeapOnSeveralThreads(String model) throws Exception {
        List<String> words = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+UseParallelGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()));
        words.addAll(arguments("models=[" + model + ", sir]"));
        words.addAll(List.of("--threads", "8"));
        Path said = inputs.resolve(model + ".txt");
        int status = new ProcessBuilder(words)
                .redirectErrorStream(true)
                .redirectOutput(said.toFile())
                .start()
                .waitFor();

        assertThat(said)
                .content()
                .contains(model + ": 6 of 6 fits failed", "memory")
                .doesNotContain("sir: ", "flat: ");
        assertThat(status).isEqualTo(1);
        assertThat(byModel("fits.csv", "status")).containsEntry("flat", "ok").containsEntry("sir", "ok");
    }
}
