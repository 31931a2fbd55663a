package org.epiloom.data.cell;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.epiloom.api.option.Node;
import org.epiloom.api.option.Position;
import org.epiloom.api.option.Problems;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Seeded properties of the number and date parsers. */
class ParsersTest {
    private static final Spelling UNSAID = Spelling.read(Node.Mapping.EMPTY, DateHabits.UNKNOWN);
    private static final Position HERE = new Position("d.csv", 2, 1);
    private static final List<String> PIECES = List.of(
            "0",
            "1",
            "12",
            "31",
            "000",
            "2020",
            "99999999999",
            ".",
            ",",
            "-",
            "/",
            " ",
            ":",
            "e",
            "W",
            "T",
            "Mar",
            "x",
            "'",
            "−",
            "٣",
            "３",
            "年",
            "\0",
            "\ud83d",
            "yyyy",
            "MM",
            "dd",
            "[",
            "%d");

    private final Random random = new Random(1);

    private Node.Text arbitrary() {
        return new Node.Text(
                random.ints(1 + random.nextInt(7), 0, PIECES.size())
                        .mapToObj(PIECES::get)
                        .collect(Collectors.joining()),
                HERE);
    }

    @Test
    void anyTextGivesAValueOrALocatedMessage() {
        Problems refusals = new Problems();
        for (int i = 0; i < 10_000; i++) {
            Node.Text cell = arbitrary();
            refusals.check(() -> {
                NumberColumn numbers = new NumberColumn(UNSAID, random.nextBoolean());
                assertThat(numbers.read(cell)).isFinite();
                numbers.settle();
            });
            refusals.check(() -> {
                DateColumn dates = new DateColumn(UNSAID, random.nextBoolean());
                dates.add(cell);
                assertThat(dates.days()).hasSize(1);
            });
            refusals.check(() -> DatePattern.read(cell).parse(arbitrary().text()));
        }
        assertThat(refusals.errors()).isNotEmpty().allMatch(problem -> problem.position()
                .equals(HERE));
    }

    @ParameterizedTest
    @CsvSource({"en-US, POINT", "de-DE, COMMA", "fr-FR, COMMA", "de-CH, POINT"})
    void numbersThatTheJdkWritesAreReadBack(String language, Decimal mark) {
        for (int i = 0; i < 1000; i++) {
            double value = (random.nextInt() >> random.nextInt(30)) / 100.0;
            assertThat(mark.parse(String.format(Locale.forLanguageTag(language), "%,.2f", value)))
                    .isEqualTo(value);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "uuuu-MM-dd",
                "d/M/uuuu",
                "M/d/uu",
                "dd.MM.uu",
                "uu-MM-dd",
                "uuuuMMdd",
                "d-MMM-uu",
                "EEEE, MMMM d, uuuu"
            })
    void aRunOfDaysIsReadRightOrRefusedButNeverMisread(String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.ENGLISH);
        int read = 0;
        for (int i = 0; i < 200; i++) {
            int first = random.nextInt(25_000);
            int[] days = IntStream.range(first, first + 2 + random.nextInt(30)).toArray();
            DateColumn dates = new DateColumn(UNSAID, false);
            Arrays.stream(days)
                    .forEach(day -> dates.add(new Node.Text(format.format(LocalDate.ofEpochDay(day)), HERE)));
            Optional<int[]> found = new Problems().attempt(dates::days);
            found.ifPresent(values -> assertThat(values).isEqualTo(days));
            read += found.isPresent() ? 1 : 0;
        }
        assertThat(read).isGreaterThan(50);
    }
}
