package org.epiloom.data.dataset;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShortfallTest {
    @TempDir
    Path folder;

    private String warnings(int step, int... counts) throws IOException {
        String table = IntStream.range(0, counts.length)
                .mapToObj(i -> LocalDate.of(2020, 3, 1).plusDays((long) step * i) + "," + counts[i])
                .collect(Collectors.joining(";", "date,cases;", ""));
        return Reading.of(folder, table, Reading.SIMPLE.formatted("new", "")).warnings();
    }

    @Test
    void aLastWeekFarBelowSteadyOnesIsNamed() throws IOException {
        assertThat(warnings(7, 100, 104, 100, 100, 104, 104, 22))
                .contains("far below", "22 against 104 a week before, on 2020-04-12", "delete its row");
    }

    @ParameterizedTest
    @CsvSource({
        "growth, 10 20 40 80 160 320 90, true",
        "decline, 6400 3200 1600 800 400 200 100, false",
        "noise, 100 30 150 60 200 110 25, false",
        "small counts, 4 4 4 4 4 4 1, false",
        "after a spike, 100 104 98 101 99 600 100, false",
        "too short, 100 104 22, false"
    })
    void theSeriesOwnWaysDecide(String way, String counts, boolean warned) throws IOException {
        int[] weeks =
                Arrays.stream(counts.split(" ")).mapToInt(Integer::parseInt).toArray();

        assertThat(warnings(7, weeks).contains("far below")).as(way).isEqualTo(warned);
    }

    @Test
    void aDayIsComparedWithItsWeekday() throws IOException {
        int[] endsOnSunday = IntStream.range(0, 29)
                .map(day -> day % 7 == 0 ? 20 : 200 + day % 3)
                .toArray();
        int[] lowMonday =
                IntStream.concat(Arrays.stream(endsOnSunday), IntStream.of(20)).toArray();

        assertThat(warnings(1, endsOnSunday)).doesNotContain("far below");
        assertThat(warnings(1, lowMonday)).contains("far below");
    }
}
