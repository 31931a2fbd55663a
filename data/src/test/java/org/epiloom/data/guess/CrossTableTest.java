package org.epiloom.data.guess;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.epiloom.data.guess.Sample.count;
import static org.epiloom.data.guess.Sample.row;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Tables of years against months or weeks. */
class CrossTableTest {
    private static final String MONTHS = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec";

    @TempDir
    Path folder;

    private static String join(int from, int to, String by, IntFunction<Object> part) {
        return IntStream.range(from, to).mapToObj(part).map(String::valueOf).collect(Collectors.joining(by));
    }

    private static double[] counts(int base, int size) {
        return IntStream.range(0, size).mapToDouble(k -> count(base, k)).toArray();
    }

    private static String years(String district, int base) {
        return row(district, 2021, join(0, 12, ",", k -> count(base, k)), 9999) + "|"
                + row(district, 2022, join(12, 24, ",", k -> k < 19 ? count(base, k) : ""), 8888);
    }

    @Test
    void aRowForEachYearIsReadWithoutItsTotalOrTheMonthsToCome() {
        Sample table =
                Sample.of(folder, "Dengue|District,Year," + MONTHS + ",Total|" + years("A", 40) + "|" + years("B", 90));

        assertThat(table.values("A", "cases")).containsExactly(counts(40, 19));
        assertThat(table.values("B", "cases")).containsExactly(counts(90, 19));
        assertThat(table.read().data().lastDate()).isEqualTo(LocalDate.of(2022, 7, 31));
    }

    @Test
    void aColumnForEachYearIsReadInOrderOfTime() {
        List<String> months = List.of(MONTHS.split(","));
        String byMonth = join(0, 12, "|", k -> row(months.get(k), count(40, k), count(40, k + 12)));
        assertThat(Sample.of(folder, "Mes,2021,2022|" + byMonth + "|Total,1,2").values("all", "cases"))
                .containsExactly(counts(40, 24));

        String byWeek = join(0, 53, "|", k -> row(k + 1, count(40, k), k < 52 ? count(40, k + 53) : ""));
        assertThat(Sample.of(folder, "Week,2020,2021|" + byWeek).values("all", "cases"))
                .containsExactly(counts(40, 105));
    }

    @Test
    void seasonsAndSerialNumbersAreNoCalendar() {
        String numbers = join(0, 12, ",", k -> count(40, k));
        for (String table : List.of(
                "Year,Jul,Aug,Sep,Oct,Nov,Dec,Jan,Feb,Mar,Apr,May,Jun|2021," + numbers + "|2022," + numbers,
                "Week,2021,2022|" + join(39, 91, "|", k -> row(k % 52 + 1, count(40, k), count(70, k))),
                "No,2021,2022|" + join(0, 20, "|", k -> row(k + 1, count(40, k), count(70, k))))) {
            assertThatThrownBy(Sample.of(folder, table)::read).hasMessageContaining("no column seems to hold dates");
        }
    }

    @Test
    void aRowWhoseCellsHaveSlippedIsRefused() {
        String numbers = join(0, 12, ",", k -> count(400, k));

        assertThatThrownBy(Sample.of(folder, "Year," + MONTHS + "|2021," + numbers + "|2022,1," + numbers)::read)
                .hasMessageContaining("d.csv:3")
                .hasMessageContaining("more cells");
    }
}
