package org.epiloom.runner.compare;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A small hub in a folder. What is reported for a date is 100 plus its days since week 0, so a forecast that is put on
 * the wrong date gets the wrong score.
 */
final class MadeUpHub {
    static final String LEVELS = "[0.25, 0.5, 0.75]";
    static final String QUANTILES = "'quantile': {'output_type_id': {'required': " + LEVELS
            + "}, 'is_required': true, 'value': {'type': 'double', 'minimum': 0}}";

    private final Desk desk;

    MadeUpHub(Path folder) {
        desk = new Desk(folder);
    }

    Path root() {
        return desk.folder().resolve("hub");
    }

    static long truth(LocalDate date) {
        return 100 + ChronoUnit.DAYS.between(Desk.FIRST_WEEK, date);
    }

    /** Returns a task id's values. */
    static String optional(Object... values) {
        return "{'required': null, 'optional': "
                + Arrays.stream(values)
                        .map(value -> value instanceof Integer ? value.toString() : "'" + value + "'")
                        .toList()
                + "}";
    }

    /** Returns a task id of the dates that are some days after the ends of weeks. */
    static String dates(int fromWeek, int toWeek, int daysAfter) {
        return optional(IntStream.rangeClosed(fromWeek, toWeek)
                .mapToObj(week -> Desk.week(week).plusDays(daysAfter))
                .toArray());
    }

    static String task(String target, String unit, String ids, String outputs) {
        return "{'task_ids': {'target': " + optional(target) + ", " + ids + "}, 'output_type': {" + outputs
                + "}, 'target_metadata': [{'target_id': '" + target + "', 'target_keys': {'target': '" + target
                + "'}, 'is_step_ahead': true, 'time_unit': '" + unit + "'}]}";
    }

    /** Writes tasks.json from tasks in which apostrophes stand for quotation marks. */
    MadeUpHub tasks(String roundId, int due, String... tasks) throws IOException {
        return write(
                "hub-config/tasks.json",
                ("{'rounds': [{'round_id_from_variable': true, 'round_id': '" + roundId + "',\n'model_tasks': ["
                                + String.join(",\n", tasks) + "],\n'submissions_due': {'relative_to': '" + roundId
                                + "', 'start': -6, 'end': " + due + "}}]}")
                        .replace('\'', '"'));
    }

    /** Writes a table with rows for each of weeks 0 to 12. */
    MadeUpHub weekly(String name, String header, Function<LocalDate, String> rows) throws IOException {
        return write(
                name,
                header + "\n"
                        + IntStream.rangeClosed(0, 12)
                                .mapToObj(Desk::week)
                                .map(rows)
                                .collect(Collectors.joining("\n")));
    }

    /** Writes a team's file. */
    MadeUpHub submit(String team, LocalDate round, String header, String... rows) throws IOException {
        return write(
                "model-output/" + team + "/" + round + "-" + team + ".csv",
                header + ",output_type,output_type_id,value\n" + String.join("", rows));
    }

    /** Returns the rows of a forecast whose WIS is an error. */
    static String quantiles(String task, LocalDate end, int error) {
        return Stream.of(0.25, 0.5, 0.75)
                .map(level -> task + ",quantile," + level + "," + (truth(end) + error) + "\n")
                .collect(Collectors.joining());
    }

    MadeUpHub write(String name, String text) throws IOException {
        desk.write("hub/" + name, text);
        return this;
    }

    /** Asks for a scenario, with flat as the user's own model. */
    Desk.Outcome scenario(String... settings) {
        return desk.command(Stream.concat(
                        Stream.of("new", "scenario", root().toString(), "--set=models=[flat]"),
                        Arrays.stream(settings).map(setting -> "--set=" + setting))
                .toArray(String[]::new));
    }

    Desk.Outcome run(String... settings) throws IOException {
        Desk.Outcome written = scenario(settings);
        assertThat(written.status()).as(written.err()).isZero();
        return desk.run(written.out());
    }

    Desk.Outcome export(Desk.Outcome run, String... flags) {
        assertThat(run.status()).as(run.err()).isZero();
        return desk.command(Stream.concat(
                        Stream.of(
                                "export-hub", run.results().toString(), "--model", "flat", "--hub", root().toString()),
                        Arrays.stream(flags))
                .toArray(String[]::new));
    }
}
