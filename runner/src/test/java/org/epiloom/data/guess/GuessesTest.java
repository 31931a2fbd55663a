package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.runner.Command;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code new scenario} says of the guesses that would change the numbers. */
class GuessesTest {
    private static final LocalDate FIRST = LocalDate.of(2021, 1, 2);

    @TempDir
    Path folder;

    @Test
    void aListOfCasesIsNotDatedByBirth() throws IOException {
        Command made = guess(
                "Date of birth,Date of onset,Date reported,Classification",
                row -> FIRST.minusDays(400L * row) + "," + FIRST.plusDays(row / 2) + "," + FIRST.plusDays(row / 2 + 3)
                        + (row % 5 == 0 ? ",Discarded" : ",Confirmed"));

        assertThat(made.out()).contains("date: Date of onset");
        assertThat(made.err())
                .contains(
                        "not by 'Date of birth', 'Date reported'",
                        "incomplete for the last days",
                        "'Classification', add 'where'");
    }

    @Test
    void countsTakenForTotalsShowWhatThatMakesOfThem() throws IOException {
        assertThat(guess("date,cases", row -> FIRST.plusDays(row) + "," + (row + 1) * (row + 1))
                        .err())
                .contains("running totals, so the latest count is 39", "kind: new");
    }

    @Test
    void aTotalShowsThatTheOtherColumnsAreRegions() throws IOException {
        Command made = guess(
                "date,Ward 3,Ward 7,ICU,All wards",
                row -> FIRST.plusDays(row) + "," + row % 3 + "," + row % 4 + ",1," + (row % 3 + row % 4 + 1));

        assertThat(made.err()).contains("'Ward 3', 'Ward 7', 'ICU' with each column a region", "Not read: 'All wards'");
    }

    @Test
    void numberedWeeksNameTheirCalendarAndADenominatorIsNoRegion() throws IOException {
        Command made = guess(
                "Year,Week,ILI consultations,Practices reporting",
                row -> "2021," + (row + 1) + "," + (50 + row % 7) + "," + (30 + row % 2));

        // MMWR week 1 of 2021 ends on 9 January.
        assertThat(made.err())
                .contains(
                        "end on " + LocalDate.of(2021, 1, 9).plusWeeks(19),
                        "week_ends: sunday",
                        "Not read: 'Practices reporting'")
                .doesNotContain("Set period");
    }

    private Command guess(String header, IntFunction<String> row) throws IOException {
        String table = IntStream.range(0, 20).mapToObj(row).collect(Collectors.joining("\n", header + "\n", "\n"));
        return Command.succeed("new", "scenario", Files.writeString(folder.resolve("d.csv"), table));
    }
}
