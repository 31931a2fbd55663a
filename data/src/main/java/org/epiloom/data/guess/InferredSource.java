package org.epiloom.data.guess;

import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.data.Period;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problem;
import org.epiloom.api.option.Problems;
import org.epiloom.data.cell.DateHabits;
import org.epiloom.data.cell.Spelling;
import org.epiloom.data.dataset.DataReader;
import org.epiloom.data.dataset.ReportedData;
import org.epiloom.data.input.Inputs;
import org.epiloom.data.profile.Column;
import org.epiloom.data.profile.Profile;
import org.epiloom.data.profile.Vocabulary;
import org.epiloom.data.source.CrossTable;
import org.epiloom.data.source.Provenance;
import org.epiloom.data.source.SourceReader;
import org.epiloom.data.table.Header;
import org.epiloom.data.table.Row;
import org.epiloom.data.table.TableFile;

/**
 * A data file that has been read, and the keys that read it.
 *
 * @param keys the scenario's keys so far: {@code data}, and any that the user set
 * @param publisher whose public layout the file has; without one, the keys under {@code data} are guesses
 * @param totals the regions that are left out because they are sums of others
 * @param unused the columns of numbers that the keys do not read
 * @param guesses how the table is read where it could be read otherwise, in words
 * @param excerpt the first and last values, with their rows
 * @param warnings what was doubtful in reading it
 */
public record InferredSource(
        Node.Mapping keys,
        Optional<String> publisher,
        ReportedData data,
        List<String> totals,
        List<String> unused,
        List<String> guesses,
        List<String> excerpt,
        List<Problem> warnings) {
    private static final int ROWS_TO_SEE_NUMBERS = 1000;

    /** Returns whether a scenario's file can be read only by guessing some of its keys. */
    public static boolean needsGuessing(Node.Mapping scenario, Inputs inputs) {
        if (!(scenario.get("data") instanceof Node.Mapping given)) {
            return false;
        }
        boolean described = SignalGuess.areGiven(given)
                && (given.find("date").isPresent() || given.find("layout").isPresent());
        return !described
                && publisher(scenario, TableFile.open(given, inputs, new Problems()), inputs)
                        .isEmpty();
    }

    /**
     * Completes a scenario whose {@code data} may give no more than a file, and reads the file to prove it.
     *
     * @throws Choice.Unanswered where the table can be read in several ways
     */
    public static InferredSource of(Node.Mapping scenario, Inputs inputs) {
        Node.Mapping given = scenario.get("data").asMapping();
        TableFile table = TableFile.open(given, inputs, new Problems());
        Spelling spelling = Spelling.read(given, DateHabits.UNKNOWN);
        Optional<String> publisher = publisher(scenario, table, inputs);
        return publisher.isPresent()
                ? published(scenario, publisher, table, spelling, inputs)
                : guessed(scenario, table, spelling, inputs);
    }

    /** Many tables have a hub's three columns. One that has others, or cannot be read as a hub's, is guessed. */
    private static Optional<String> publisher(Node.Mapping scenario, TableFile table, Inputs inputs) {
        Header header = table.likeliestHeader();
        boolean generic = header.has("location")
                && header.has("value")
                && !header.has("target")
                && !header.has("signal")
                && !header.has("output_type")
                && !header.has("quantile");
        return SourceReader.publisher(table).filter(name -> {
            Problems problems = new Problems();
            return !generic
                    || (DataReader.read(scenario, inputs, problems).isPresent()
                            && problems.errors().isEmpty());
        });
    }

    private static InferredSource published(
            Node.Mapping scenario, Optional<String> publisher, TableFile table, Spelling spelling, Inputs inputs) {
        Problems problems = new Problems();
        ReportedData data = readAsWritten(scenario, inputs, problems);
        Provenance provenance = provenance(scenario, table, data);
        Row names = table.likeliestHeader().row();
        Profile top = Profile.of(
                table.likeliestHeader(),
                spelling,
                IntStream.range(0, names.size()).filter(i -> names.text(i).matches("\\p{L}.*")),
                row -> true,
                ROWS_TO_SEE_NUMBERS);
        List<Column> figures = top.columns(column ->
                column.holdsNumbers() && !Vocabulary.CODE.isIn(column.name()) && !Vocabulary.CONTEXT.is(column.name()));
        List<String> unused =
                unread(figures, provenance).stream().map(Column::name).toList();
        List<String> excerpt = new Excerpt(data, provenance).lines();
        return new InferredSource(
                scenario, publisher, data, List.of(), unused, List.of(), excerpt, problems.warnings());
    }

    private static InferredSource guessed(Node.Mapping given, TableFile table, Spelling spelling, Inputs inputs) {
        Optional<Header> crossed = CrossTable.in(table);
        Header header = crossed.orElseGet(() -> HeaderGuess.of(table, spelling));
        GuessedKeys keys =
                new GuessedKeys(given.get("data").asMapping(), header.row().position());
        if (table.candidates().stream().anyMatch(row -> !row.sheet().equals(header.sheet()))) {
            header.sheet()
                    .name()
                    .ifPresent(sheet -> keys.note(
                            "Only the sheet " + Row.quote(sheet) + " is read. The key 'sheet' chooses another."));
        }
        if (crossed.isPresent()) {
            keys.note(
                    "The table sets years against months or weeks. Each of its cells is read as a row, under 'value'.");
        }
        SourceGuess guess = SourceGuess.complete(header, spelling, keys);
        Node.Mapping trial = given.without(List.of("repair")).with("data", withLevels(keys.all()));
        Problems refusals = new Problems();
        Optional<ReportedData> tried = refusals.attempt(() -> read(trial, inputs, new Problems()));
        if (tried.isEmpty()) {
            new SpellingGuess(guess.table(), keys, trial, inputs).askIfOpen();
            refusals.throwIfAny();
        }
        ReportedData asLevels = tried.orElseThrow();
        new KindGuess(asLevels, keys, new SignalNamer(guess.table(), keys).sharedMeasures()).complete();
        Node.Mapping scenario =
                given.with("data", keys.all().without(List.of("signals")).with("signals", keys.under("signals")));
        List<String> totals = given.find("regions").isPresent() ? List.of() : TotalRegions.of(asLevels, keys);
        if (!totals.isEmpty()) {
            keys.note("Left out, as the total of other regions: " + GuessedKeys.listed(totals)
                    + ". The key 'regions' chooses.");
        }
        Problems problems = new Problems();
        ReportedData data = readAsWritten(
                totals.isEmpty()
                        ? scenario
                        : scenario.with("regions", Node.Mapping.EMPTY.with("except", keys.list(totals))),
                inputs,
                problems);
        Provenance provenance = provenance(scenario, table, data);
        List<String> notes = new ArrayList<>(new ReadingNotes(scenario, data).lines());
        notes.addAll(keys.notes());
        List<Column> unused = unread(guess.figures().with(Role::isMeasured), provenance);
        notes.addAll(guess.figures().describe(unused));
        return new InferredSource(
                scenario,
                Optional.empty(),
                data,
                totals,
                unused.stream().map(Column::name).toList(),
                notes,
                new Excerpt(data, provenance).lines(),
                problems.warnings());
    }

    /** Returns a source that reads each signal of no known kind as a level, whose numbers stay as they are written. */
    private static Node.Mapping withLevels(Node.Mapping source) {
        Node.Mapping signals = source.get("signals").asMapping();
        for (Node.Entry signal : signals.entries()) {
            Node.Mapping own = signal.value().asMapping();
            signals = signals.with(signal.key(), own.find("kind").isPresent() ? own : own.with("kind", "current"));
        }
        return source.without(List.of("absent_rows")).with("signals", signals);
    }

    private static List<Column> unread(List<Column> figures, Provenance provenance) {
        Set<String> read = provenance.columns().stream()
                .map(name -> Header.key(name.asText()))
                .collect(Collectors.toSet());
        return figures.stream()
                .filter(column -> !read.contains(Header.key(column.name())))
                .toList();
    }

    private static Provenance provenance(Node.Mapping scenario, TableFile table, ReportedData data) {
        Optional<DayOfWeek> weekEnds = scenario.find("week_ends")
                .map(day -> DayOfWeek.valueOf(day.asText().toUpperCase(Locale.ROOT)));
        return new Provenance(
                scenario.get("data").asMapping(),
                new DateHabits(Optional.of(data.period()), weekEnds, Optional.empty()),
                table);
    }

    /** Reads the data as the written scenario will, which names its period and must not be told to. */
    private static ReportedData readAsWritten(Node.Mapping scenario, Inputs inputs, Problems problems) {
        Problems first = new Problems();
        ReportedData data = read(scenario, inputs, first);
        if (data.period() != Period.DAY && scenario.find("period").isEmpty()) {
            return read(scenario.with("period", data.period().name().toLowerCase(Locale.ROOT)), inputs, problems);
        }
        first.warnings().forEach(warning -> problems.warning(warning.position(), warning.message()));
        return data;
    }

    private static ReportedData read(Node.Mapping scenario, Inputs inputs, Problems problems) {
        Optional<ReportedData> data = DataReader.reported(scenario, inputs, problems);
        if (!problems.errors().isEmpty()) {
            problems.error(Position.NONE, "A source's key can be given here as a flag, as in --set data.KEY=VALUE");
        }
        problems.throwIfAny();
        return data.orElseThrow();
    }
}
