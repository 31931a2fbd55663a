package org.epiloom.engine.store;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.io.MoreFiles;
import java.io.File;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import javax.tools.ToolProvider;
import org.epiloom.api.PluginProvider;
import org.epiloom.api.data.History;
import org.epiloom.engine.study.Studies;
import org.epiloom.engine.study.Study;
import org.epiloom.engine.task.Pipeline;
import org.epiloom.engine.task.Progress;
import org.epiloom.engine.task.ThreadRunner;
import org.epiloom.engine.task.Worker;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TaskStoreTest {
    private static final Map<String, double[]> CASES = Map.of("a", new double[] {10, 20, 30, 40});

    @TempDir
    Path folder;

    private final AtomicInteger tasksRun = new AtomicInteger();
    private long freed;

    private static Study study(ToDoubleFunction<History> model, Map<String, double[]> cases, int... origins) {
        return Studies.of(Studies.offering(Map.of("one", model)), cases, origins);
    }

    /** Returns the forecast from each origin. */
    private List<Double> run(Study study, boolean prunes) throws IOException {
        tasksRun.set(0);
        Worker worker = new Worker(study);
        ThreadRunner threads = new ThreadRunner(
                task -> {
                    tasksRun.incrementAndGet();
                    return worker.run(task);
                },
                2,
                Duration.ofMinutes(1));
        TaskStore store = new TaskStore(folder.resolve("store"), study, threads, prunes);
        List<Double> points = new ArrayList<>();
        Pipeline.run(
                study,
                store,
                Progress.SILENT,
                results -> points.add(results.forecasts().get("one").get(0).point(1)));
        freed = store.prune();
        return points;
    }

    @Test
    void aSecondRunGetsTheSameForecastsWithoutWork() throws IOException {
        assertThat(run(study(Studies::lastReport, CASES, 1, 2), false)).containsExactly(20.0, 30.0);
        assertThat(tasksRun).hasPositiveValue();

        assertThat(run(study(Studies::lastReport, CASES, 1, 2), false)).containsExactly(20.0, 30.0);
        assertThat(tasksRun).hasValue(0);
    }

    @Test
    void aFailureIsNotKept() throws IOException {
        run(study(history -> Double.NaN, CASES, 1), false);

        assertThat(run(study(Studies::lastReport, CASES, 1), false)).containsExactly(20.0);
    }

    @Test
    void aRecordThatWasCutOffIsMadeAgain() throws IOException {
        run(study(Studies::lastReport, CASES, 1), false);
        Path store = MoreFiles.listFiles(folder.resolve("store")).get(0);
        try (RandomAccessFile log =
                new RandomAccessFile(store.resolve("2021-01-02.log").toFile(), "rw")) {
            log.setLength(log.length() - 1);
        }

        assertThat(run(study(Studies::lastReport, CASES, 1), false)).containsExactly(20.0);
        assertThat(tasksRun).hasValue(1);
    }

    @Test
    void pruningKeepsExactlyWhatTheRunUsed() throws IOException {
        Study earlier = study(Studies::lastReport, CASES, 1, 2);
        Study revised = study(Studies::lastReport, Map.of("a", new double[] {10, 20, 35, 40}), 2);
        run(earlier, false);
        int all = tasksRun.get();
        assertThat(run(revised, false)).containsExactly(35.0);
        assertThat(freed).isZero();

        run(revised, true);
        assertThat(freed).isPositive();
        assertThat(run(revised, true)).containsExactly(35.0);
        assertThat(tasksRun).hasValue(0);
        assertThat(freed).isZero();
        run(earlier, false);
        assertThat(tasksRun).hasValue(all);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aClassPathPluginWhoseLibraryChangedMeetsNoStaleResult(boolean inAJar) throws Exception {
        library(1, inAJar);
        Path plugin = compile("Offer", """
                public class Offer implements org.epiloom.api.PluginProvider {
                    public java.util.List<org.epiloom.api.Plugin<org.epiloom.api.model.Model>> models() {
                        return java.util.List.of(org.epiloom.engine.study.Studies.plugin("one", history -> Library.level()));
                    }
                }""");

        assertThat(runOn(plugin, library(1, inAJar))).containsExactly(1.0);
        assertThat(runOn(plugin, library(1, inAJar))).containsExactly(1.0);
        assertThat(tasksRun).hasValue(0);
        assertThat(runOn(plugin, library(2, inAJar))).containsExactly(2.0);
    }

    private List<Double> runOn(Path plugin, Path library) throws Exception {
        URL[] path = {plugin.toUri().toURL(), library.toUri().toURL()};
        try (URLClassLoader loader = new URLClassLoader(path, getClass().getClassLoader())) {
            PluginProvider provider =
                    (PluginProvider) loader.loadClass("Offer").getConstructor().newInstance();
            return run(Studies.of(provider, CASES, 1), false);
        }
    }

    private Path library(int level, boolean inAJar) throws IOException {
        Path classes =
                compile("Library", "public class Library { public static double level() { return " + level + "; } }");
        if (!inAJar) {
            return classes;
        }
        try (JarOutputStream jar = new JarOutputStream(Files.newOutputStream(folder.resolve("library.jar")))) {
            jar.putNextEntry(new JarEntry("Library.class"));
            Files.copy(classes.resolve("Library.class"), jar);
        }
        return folder.resolve("library.jar");
    }

    private Path compile(String name, String source) throws IOException {
        Path classes = Files.createDirectories(folder.resolve(name));
        String path = System.getProperty("java.class.path") + File.pathSeparator + folder.resolve("Library");
        Path file = Files.writeString(folder.resolve(name + ".java"), source);
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", path, "-d", classes.toString(), file.toString()))
                .isZero();
        return classes;
    }
}
