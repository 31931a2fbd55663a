package org.epiloom.runner.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Problems;
import org.epiloom.data.dataset.DataCheck;
import org.epiloom.data.dataset.DataReader;
import org.epiloom.data.dataset.ReportedData;
import org.epiloom.data.guess.InferredSource;
import org.epiloom.data.input.Inputs;
import org.epiloom.runner.scenario.ScenarioFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code epiloom data}. */
@Command(
        name = "data",
        description = "Print the data as it is read, as CSV, with warnings about it.",
        footer = {"  epiloom data scenarios/new-york.yaml", "  epiloom data all-states-history.csv --set period=week"})
final class DataCommand implements Callable<Integer> {
    private static final Pattern SCENARIO_NAME = Pattern.compile("(?i).*\\.(ya?ml|json)(\\.txt)?");

    @Spec
    private CommandSpec command = CommandSpec.create();

    @Parameters(
            paramLabel = "SCENARIO|FILE",
            description = "A .yaml scenario, or a table or its URL, read as new scenario would.")
    private String file = "";

    @Option(
            names = "--sums",
            description = "Give each value's first and last day, and add the sums over gaps in running totals.")
    private boolean sums;

    @Mixin
    private DataOptions options = new DataOptions();

    @Override
    public Integer call() throws IOException {
        PrintWriter err = command.commandLine().getErr();
        Problems problems = new Problems();
        boolean isScenario = SCENARIO_NAME.matcher(file).matches() && !Inputs.isAddress(file);
        Node.Mapping scenario = options.override(
                isScenario ? ScenarioFile.read(Path.of(file), problems) : DataOptions.scenarioOf(file), problems);
        if (scenario.find("data").isEmpty()) {
            problems.error(scenario.position(), "this scenario has no 'data' to show");
            problems.throwIfAny();
        }
        Inputs inputs = options.inputs(err);
        if (!isScenario && problems.errors().isEmpty() && InferredSource.needsGuessing(scenario, inputs)) {
            Interview interview = Interview.onTerminal(err);
            InferredSource guessed = interview.infer(scenario, inputs);
            Warnings.print(guessed.warnings(), DataCheck.warnings(guessed.data()), err);
            DataRows.write(guessed.data(), sums, command.commandLine().getOut());
            command.commandLine().getOut().flush();
            interview.explain(guessed);
            return 0;
        }
        Optional<ReportedData> read = DataReader.reported(scenario, inputs, problems);
        problems.throwIfAny();
        Warnings.print(problems.warnings(), DataCheck.warnings(read.orElseThrow()), err);
        DataRows.write(read.orElseThrow(), sums, command.commandLine().getOut());
        return 0;
    }
}
