package org.epiloom.data.guess;

import java.util.List;
import java.util.Optional;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.dataset.DataReader;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.source.SourceReader;
import org.epiloom.data.table.TableFile;
import org.epiloom.engine.study.Dataset;

/**
 * A data file that has been read, and the keys that read it.
 *
 * @param keys the scenario's keys so far: {@code data}, and any that the user set
 * @param publisher whose public layout the file has; without one, the keys under {@code data} are guesses
 * @param unused the columns of numbers that the keys do not read
 * @param guesses how the table is read where it could be read otherwise, in words
 * @param warnings what was doubtful in reading it
 */
public record InferredSource(
        Node.Mapping keys,
        Optional<String> publisher,
        Dataset data,
        List<String> unused,
        List<String> guesses,
        List<Problem> warnings) {
    private static final int ROWS_TO_GUESS_KEYS = 200_000;
    private static final int ROWS_TO_SEE_NUMBERS = 1000;

    /** Completes a scenario whose {@code data} may give no more than a file, and reads the file to prove it. */
    public static InferredSource of(Node.Mapping scenario, Inputs inputs) {
        Node.Mapping given = scenario.get("data").asMapping();
        TableFile table = TableFile.open(given, inputs, new Problems());
        Optional<String> publisher = SourceReader.publisher(table);
        Profile profile = Profile.of(
                table.likeliestHeader(),
                Spelling.read(given, DateHabits.UNKNOWN),
                publisher.isPresent() ? ROWS_TO_SEE_NUMBERS : ROWS_TO_GUESS_KEYS);
        Node.Mapping source = publisher.isPresent() ? given : SourceGuess.complete(given, profile);
        if (publisher.isEmpty() && given.find("signals").isEmpty()) {
            source = KindGuess.revise(source, read(scenario.with("data", source), inputs, new Problems()));
        }
        Node.Mapping keys = scenario.with("data", source);
        Problems problems = new Problems();
        Dataset data = read(keys, inputs, problems);
        if (data.period() == Period.WEEK && keys.find("period").isEmpty()) {
            // The scenario will say so, and must not be told to.
            problems = new Problems();
            data = read(keys.with("period", "week"), inputs, problems);
        }
        List<String> unused = profile.figuresBeside(SourceReader.columns(source, table));
        List<String> guesses = publisher.isPresent() ? List.of() : new Guesses(keys, profile, data, unused).lines();
        return new InferredSource(keys, publisher, data, unused, guesses, problems.warnings());
    }

    private static Dataset read(Node.Mapping scenario, Inputs inputs, Problems problems) {
        Optional<Dataset> data = DataReader.read(scenario, inputs, problems);
        if (!problems.errors().isEmpty()) {
            problems.error(Position.NONE, "A source's key can be given here as a flag, as in --set data.KEY=VALUE");
        }
        problems.throwIfAny();
        return data.orElseThrow();
    }
}
