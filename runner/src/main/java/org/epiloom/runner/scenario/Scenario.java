package org.epiloom.runner.scenario;

import com.google.common.base.Suppliers;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.epiloom.api.option.InvalidInputException;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.data.dataset.DataCheck;
import org.epiloom.data.input.Inputs;
import org.epiloom.engine.plugin.Catalog;
import org.epiloom.engine.study.Study;

/**
 * A scenario that passed every check.
 *
 * @param tree the scenario as written, with its overrides
 * @param timeLimit how long one task may run
 * @param warnings what is doubtful in the scenario, as opposed to its data
 * @param dataWarnings what is doubtful in its data, worked out when first asked for
 */
public record Scenario(
        Path file,
        List<String> overrides,
        Node.Mapping tree,
        Study study,
        Duration timeLimit,
        Inputs inputs,
        Catalog catalog,
        List<Problem> warnings,
        Supplier<List<String>> dataWarnings) {
    /** The version of the scenario format that this release writes and reads. */
    public static final int FORMAT = 1;

    /** Reads a scenario and its data, or throws {@link InvalidInputException} with every problem that can be found. */
    public static Scenario read(Path file, List<String> overrides, Catalog catalog, Inputs inputs) {
        Problems problems = new Problems();
        Optional<Node.Mapping> tree =
                problems.attempt(() -> Overrides.apply(ScenarioFile.read(file, problems), overrides, problems));
        Optional<Study> study =
                tree.flatMap(scenario -> new StudyReader(scenario, catalog, inputs, problems).read(file));
        Optional<Duration> limit = tree.flatMap(
                scenario -> problems.attempt(() -> timeLimit(scenario).orElse(Duration.ofMinutes(10))));
        problems.throwIfAny();
        return new Scenario(
                file,
                overrides,
                tree.orElseThrow(),
                study.orElseThrow(),
                limit.orElseThrow(),
                inputs,
                catalog,
                problems.warnings(),
                Suppliers.memoize(() -> DataCheck.warnings(study.orElseThrow().data())));
    }

    static Optional<Duration> timeLimit(Node.Mapping scenario) {
        return scenario.find("time_limit").map(node -> Duration.ofSeconds(node.asInteger(1, 1_000_000)));
    }
}
