package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.option.Node;
import org.epiloom.data.input.Inputs;
import org.epiloom.fixtures.Entries;

/** An invented table, and the scenario that so far names only its file. */
record Sample(Node.Mapping scenario) {
    static final int DAYS = 30;

    /** Writes the rows for each of 30 days. A bar parts rows, and @ stands for the date. */
    static Sample of(Path folder, String header, IntFunction<String> rows) {
        return of(
                folder,
                IntStream.range(0, DAYS)
                        .mapToObj(k -> rows.apply(k).replace("@", day(k).toString()))
                        .collect(Collectors.joining("|", header + "|", "")));
    }

    static Sample of(Path folder, String table) {
        try {
            Path file = Files.writeString(folder.resolve("d.csv"), table.replace('|', '\n') + "\n");
            return new Sample(Node.Mapping.EMPTY.with("data", Node.Mapping.EMPTY.with("file", file.toString())));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static LocalDate day(int k) {
        return LocalDate.of(2023, 1, 1).plusDays(k);
    }

    /** Returns a count that is its base on the first day, and then wanders in a way of its own. */
    static int count(int base, int k) {
        return base + Math.floorMod(k * k * (base + 3) + 5 * k, 11 + base / 4);
    }

    static String row(Object... cells) {
        return Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(","));
    }

    Sample with(String key, String yaml) {
        return new Sample(Choice.Assignment.ofSource(key, Entries.parse(yaml)).applyTo(scenario));
    }

    InferredSource read() {
        return InferredSource.of(scenario, new Inputs(Optional.empty(), new PrintWriter(new StringWriter())));
    }

    Choice question() {
        Choice.Unanswered open = catchThrowableOfType(Choice.Unanswered.class, this::read);
        assertThat(open).as("a question").isNotNull();
        return open.choice();
    }

    List<String> answers() {
        return question().answers().stream().map(Choice.Answer::label).toList();
    }

    /** Gives the answer whose label starts with some words. */
    Sample answer(String start) {
        return new Sample(question().answers().stream()
                .filter(answer -> answer.label().startsWith(start))
                .findFirst()
                .orElseThrow(() -> new AssertionError(start + " is not among " + answers()))
                .applyTo(scenario));
    }

    double[] values(String region, String signal) {
        return read().data().latest(region).signal(signal).orElseThrow().values();
    }

    double first(String region, String signal) {
        return values(region, signal)[0];
    }

    List<String> regions() {
        return read().data().regions();
    }

    String notes() {
        return String.join("\n", read().guesses());
    }
}
