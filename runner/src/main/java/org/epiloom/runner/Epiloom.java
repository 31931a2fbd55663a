package org.epiloom.runner;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Problem;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.task.Progress;
import org.epiloom.runner.run.Run;
import org.epiloom.runner.scenario.OutsidePlugins;
import org.epiloom.runner.scenario.Scenario;

/**
 * A run of a scenario, as {@code epiloom run} would make it. Each method matches the flag of that name.
 *
 * <pre>{@code
 * Results results = Epiloom.scenario(Path.of("new-york.yaml")).set("horizon", "7").run(Path.of("results"));
 * }</pre>
 */
public final class Epiloom {
    private final Path file;
    private final List<String> overrides = new ArrayList<>();
    private final List<Path> plugins = new ArrayList<>();
    private Optional<Path> dataDir = Optional.empty();
    private int threads = Runtime.getRuntime().availableProcessors();

    private Epiloom(Path file) {
        this.file = file;
    }

    /** Starts from a scenario's YAML file. */
    public static Epiloom scenario(Path file) {
        return new Epiloom(file);
    }

    /** Overrides a key, such as {@code train.last}, with a value in YAML. */
    public Epiloom set(String key, String value) {
        overrides.add(key + "=" + value);
        return this;
    }

    /**
     * Loads the plugins in a folder, or one jar, or the folder of one model in Python or R. They are trusted code.
     * Plugins on the program's class path are found without this, but those in an installation's {@code plugins} folder
     * are not.
     */
    public Epiloom plugins(Path folder) {
        plugins.add(folder);
        return this;
    }

    /** Takes the files that the scenario gives as URLs from a folder. */
    public Epiloom dataDir(Path folder) {
        dataDir = Optional.of(folder);
        return this;
    }

    /** Sets how many fits run at once. The default is one for each core. */
    public Epiloom threads(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("a run needs at least 1 thread, not " + count);
        }
        threads = count;
        return this;
    }

    /**
     * Runs the scenario, and writes the result files and the report into a folder. It prints nothing but what
     * a script prints, on standard error. It returns even if some models failed: see {@link Results#failedModels()}.
     *
     * @throws InvalidInputException with every problem of the scenario and its data, or if the folder cannot be used
     * @throws IOException if the results cannot be written
     */
    public Results run(Path out) throws IOException {
        Catalog catalog = OutsidePlugins.catalog(OutsidePlugins.in(plugins), System.err::println);
        try {
            return run(catalog, out);
        } finally {
            catalog.endProcesses();
        }
    }

    private Results run(Catalog catalog, Path out) throws IOException {
        Inputs inputs = new Inputs(dataDir, new PrintWriter(Writer.nullWriter()));
        Scenario scenario = Scenario.read(file, List.copyOf(overrides), catalog, inputs);
        Run run = Run.into(out, scenario, Run.locally(scenario, threads), Progress.SILENT);
        List<String> warnings = Stream.of(
                        scenario.warnings().stream().map(Problem::toString).toList(),
                        scenario.dataWarnings().get(),
                        run.mishaps().lines())
                .flatMap(List::stream)
                .toList();
        return new Results(scenario.study(), run, warnings);
    }
}
