package org.epiloom.benchmarks;

import com.google.common.io.MoreFiles;
import com.google.common.io.RecursiveDeleteOption;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.IntStream;
import org.epiloom.api.data.History;
import org.epiloom.api.data.Series;
import org.epiloom.api.model.Forecast;
import org.epiloom.api.option.Node;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.trial.Trial;
import org.epiloom.fixtures.Trials;
import org.epiloom.runner.scenario.OutsidePlugins;
import org.epiloom.scripts.ScriptPlugin;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** Times whole fits of models that do no work, which leaves what a call costs beyond the model's own time. */
@Command(name = "scripts", description = "Call a model in Python and in R with 1,000 days of 3 signals, 28 days ahead.")
final class ScriptsCommand implements Callable<Integer> {
    private static final int DAYS = 1000;
    private static final int HORIZON = 28;
    private static final int CALLS = 500;

    private static final String PYTHON = """
            def forecast(history, horizon, levels, samples):
                return {"quantiles": [levels] * horizon} if samples == 0 else {"trajectories": [[0.5] * horizon] * samples}
            """;
    private static final String R = """
            forecast <- function(history, horizon, levels, samples) {
              if (samples > 0) return(list(trajectories = matrix(0.5, samples, horizon)))
              list(quantiles = matrix(levels, horizon, length(levels), byrow = TRUE))
            }
            """;

    @Option(names = "--seconds", description = "How long each case warms up, and is then measured. Default: 3.")
    private int seconds = 3;

    @Override
    public Integer call() throws IOException {
        double[] counts = IntStream.range(0, DAYS).mapToDouble(day -> 100 + day).toArray();
        History history = Trials.history(
                1e6,
                Map.of(
                        "cases",
                        Series.ofCounts(counts),
                        "deaths",
                        Series.ofTotals(counts),
                        "active",
                        Series.ofLevels(counts)));

        for (String gives : List.of("quantiles", "trajectories")) {
            measure("python", "model.py", PYTHON, gives, history);
            measure("r", "model.R", R, gives, history);
        }
        return 0;
    }

    private void measure(String language, String script, String source, String gives, History history)
            throws IOException {
        Path folder = Files.createTempDirectory("epiloom-benchmark-");
        Files.writeString(folder.resolve(script), source);
        Files.writeString(
                folder.resolve(ScriptPlugin.MANIFEST),
                "{id: idle, summary: Does no work., language: " + language + ", script: " + script + ", gives: " + gives
                        + "}");
        Catalog catalog = OutsidePlugins.catalog(List.of(folder), System.err::println);
        try {
            Trial trial = Trial.of(catalog, new Node.Text("idle"), history, "cases", HORIZON);
            Runnable fit = () -> requireMade(trial.run(1).get(0));
            FigurePrinter figures = new FigurePrinter();
            figures.print(
                    language + "_" + gives + "_ms",
                    1e3 * Cost.of(fit, Duration.ofSeconds(seconds)).seconds());
            long before = processorNanos();
            IntStream.range(0, CALLS).forEach(call -> fit.run());
            figures.print(language + "_" + gives + "_cpu_ms", (processorNanos() - before) / 1e6 / CALLS);
        } finally {
            catalog.endProcesses();
            MoreFiles.deleteRecursively(folder, RecursiveDeleteOption.ALLOW_INSECURE);
        }
    }

    /** Returns the processor time of this thread and of the workers, which other programs disturb less than the clock. */
    private static long processorNanos() {
        return ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime()
                + ProcessHandle.current()
                        .children()
                        .mapToLong(worker -> worker.info()
                                .totalCpuDuration()
                                .orElse(Duration.ZERO)
                                .toNanos())
                        .sum();
    }

    private static void requireMade(Forecast forecast) {
        if (!forecast.isMade()) {
            throw new IllegalStateException("the fit failed: " + forecast.notes());
        }
    }
}
