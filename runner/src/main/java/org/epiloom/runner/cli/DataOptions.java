package org.epiloom.runner.cli;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.input.Inputs;
import org.epiloom.runner.scenario.Overrides;
import org.epiloom.runner.scenario.StudyReader;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What the commands that read data share: where files come from, and keys given as flags. */
final class DataOptions {

    @Option(
            names = "--set",
            paramLabel = "KEY=VALUE",
            description = "Set a key, as in period=week, data.level=county or models.gpcp.fitter=cma-es. Repeatable.")
    private List<String> overrides = new ArrayList<>();

    @Option(
            names = "--data-dir",
            paramLabel = "DIR",
            description = "Take files that are given as URLs from here, by name.")
    private @Nullable Path dataDir;

    /** Returns the scenario that names a data file and nothing else. */
    static Node.Mapping scenarioOf(String file) {
        return Node.Mapping.EMPTY.with("data", Node.Mapping.EMPTY.with("file", file));
    }

    List<String> overrides() {
        return List.copyOf(overrides);
    }

    Inputs inputs(PrintWriter err) {
        return new Inputs(Optional.ofNullable(dataDir), err);
    }

    Node.Mapping override(Node.Mapping scenario, Problems problems) {
        Node.Mapping changed = Overrides.apply(scenario, overrides, problems);
        changed.allowOnly(StudyReader.KEYS, problems);
        return changed;
    }
}
