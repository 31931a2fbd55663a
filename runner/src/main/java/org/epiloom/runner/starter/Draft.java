package org.epiloom.runner.starter;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.engine.study.Dataset;
import org.epiloom.runner.data.DataReader;
import org.epiloom.runner.input.Inputs;
import org.epiloom.runner.source.SourceReader;
import org.epiloom.runner.table.TableFile;

/**
 * A data file that has been read, and the keys that read it.
 *
 * @param keys the scenario's keys so far: {@code data}, and any that the user set
 * @param publisher whose public layout the file has; without one, the keys under {@code data} are guesses
 * @param warnings what was doubtful in reading it
 */
public record Draft(Node.Mapping keys, Optional<String> publisher, Dataset data, List<Problem> warnings) {
    /** Completes a scenario whose {@code data} may give no more than a file, and reads the file to prove it. */
    public static Draft of(Node.Mapping scenario, Inputs inputs) {
        Node.Mapping given = scenario.get("data").asMapping();
        TableFile table = TableFile.open(given, inputs, new Problems());
        Optional<String> publisher = SourceReader.publisher(table);
        if (publisher.isPresent()) {
            return read(scenario, publisher, inputs);
        }
        Node.Mapping guessed = SourceGuess.complete(given, table);
        Draft first = read(scenario.with("data", guessed), publisher, inputs);
        return given.find("signals").isPresent()
                ? first
                : read(scenario.with("data", KindGuess.revise(guessed, first.data())), publisher, inputs);
    }

    private static Draft read(Node.Mapping scenario, Optional<String> publisher, Inputs inputs) {
        Problems problems = new Problems();
        Optional<Dataset> data = DataReader.read(scenario, inputs, problems);
        if (!problems.errors().isEmpty()) {
            problems.error(Position.NONE, "A source's key can be given here as a flag, as in --set data.KEY=VALUE");
        }
        problems.throwIfAny();
        return new Draft(scenario, publisher, data.orElseThrow(), problems.warnings());
    }
}
